// Divides the snow along the drains into loads, and keeps the list of passes that can be driven next.
#pragma once

#include <vector>

#include "planners/fitted/drains.hpp"

namespace windrow::pixels {

/// A straight drive across neighbouring lanes that moves each one's load a stride.
struct Pass {
  /// Its ends. It may be driven from either, if the rule allows.
  Spot low = kNowhere;
  Spot high = kNowhere;
  Heading aim = Heading::south;
  /// Whether some of its snow lands in another lane, which may have no room.
  bool feeds = false;

  /// From its low end to its high end.
  Heading along() const { return is_vertical(aim) ? Heading::east : Heading::north; }
};

/// A *chain* is the pixels of a straight lane that lie whole strides apart. Its snow is cut into loads from
/// the far end, and leaves load by load, the nearest first. The far pixel of that load is the chain's *head*.
/// Neighbouring chains move loads of equal *rank* together, as one windrow.
///
///     . . . . .      depth 1, rank 1: waits
///     0 0 0 0 0
///     2 2 2 2 2   <- heads, rank 2: a pass throws them on the row below
///     1 1 1 1 1
///     ~ ~ ~ ~ ~
class Loads {
 public:
  Loads(const Board& board, const SweepMap& map, const Variant& variant, const Drains& drains);

  bool is_drained(Spot spot) const { return cells_[spot].chain >= 0; }
  bool is_head(Spot spot) const { return is_drained(spot) && chains_[cells_[spot].chain].head == spot; }
  /// The throw along the drain of a drained pixel.
  Throw drain(Spot spot) const {
    const Chain& chain = chains_[cells_[spot].chain];
    return spot == chain.last ? chain.outlet : Throw{chain.aim, stride_, spot + chain.step};
  }
  /// How much snow the next load to cross a drained pixel can still take along.
  int room(Spot spot) const { return cells_[spot].room; }

  /// The throws that take a pixel's snow along the drains and over a cliff; 0 if it has no drain.
  std::int64_t throws_left(Spot spot) const { return cells_[spot].throws_left; }

  /// To be called after each move that threw snow from `spot`.
  void note_throw(Spot spot, Spot landing);
  /// To be called when a pixel's depth has changed in any other way.
  void note_change(Spot spot);
  void note_changes_everywhere();
  /// Takes the chain of a pixel out of the sweep, so that no pass waits for it.
  void abandon(Spot spot);

  /// The passes whose heads all stand in line: no load of their rank is still on its way beside them.
  const std::vector<Pass>& ready_passes();
  /// The index of the ready pass that a pixel belongs to, or -1. Valid after `ready_passes`.
  int pass_at(Spot spot) const { return cells_[spot].pass; }

 private:
  struct Chain {
    Spot first;
    Spot last;
    Spot head;
    int step;
    Heading aim;
    bool stale;
    Throw outlet;
  };
  struct Cell {
    int chain = -1;
    /// Of the next load to cross this pixel; 0 if none will.
    int rank = 0;
    int room = 0;
    int throws_left = 0;
    int pass = -1;
    /// The last call of `ready_passes` that looked for a pass here.
    int looked = 0;
    Heading aim = Heading::east;
    bool road = false;
  };

  void add_chain(Spot first, const SweepMap& map, const Drains& drains);
  void count_throws();
  void set_head(Chain& chain, Spot head);
  void make_stale(int chain);
  void divide(Chain& chain);
  void touch(Spot spot);
  void drop_pass(int index);
  void look_for_pass(Spot head);
  /// The rank of a pixel as its neighbour sees it: 0 unless they can be in one pass.
  int rank_beside(const Cell& cell, Spot spot) const {
    return cells_[spot].aim == cell.aim && cells_[spot].road == cell.road ? cells_[spot].rank : 0;
  }

  const Board& board_;
  Variant variant_;
  int stride_;
  std::vector<Cell> cells_;
  std::vector<Chain> chains_;
  std::vector<int> stale_;
  /// Pixels whose passes may have come or gone.
  std::vector<Spot> touched_;
  std::vector<Pass> passes_;
  int looks_ = 0;
};

}  // namespace windrow::pixels
