// The search for a way from pixel to pixel. It moves no snow.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "drainage/raster/board_tour.hpp"
#include "tour/way.hpp"

namespace windrow::pixels {

/// Keeps its marks from search to search, so that each costs only what it visits.
class Walker {
 public:
  explicit Walker(const Board& board) : board_(board), marks_(board.size()) {}

  /// The nearest pixel that is `wanted`, by way of pixels that are `open`. `kNowhere` if there is none among
  /// the first `limit`.
  template <typename Open, typename Wanted>
  Spot nearest(Spot from, Open open, Wanted wanted, int limit = kFar) {
    begin(from);
    for (std::size_t next = 0; next < visited_.size() && std::ssize(visited_) < limit; ++next) {
      for (const Heading heading : kHeadings) {
        const Spot spot = board_.beside(visited_[next], heading);
        if (seen(spot) || !board_.is_lot(spot)) continue;
        const bool found = wanted(spot);
        if (!found && !open(spot)) continue;
        visit(spot, heading, marks_[visited_[next]].moves + 1);
        if (found) return spot;
      }
    }
    return kNowhere;
  }

  /// Looks for a shortest way to `goal` that is clear up to its last pixel. Returns the goal or, if that is
  /// not among the first `limit` pixels visited, the visited pixel nearest to it.
  Spot towards(Spot from, Spot goal, int limit = kFar);

  /// A shortest way over clear pixels.
  std::optional<Way> clear_way(Spot from, Spot to);

  /// The way to a `wanted` pixel that takes in the least snow, and then the fewest moves, if that is at most
  /// `most`.
  std::optional<std::vector<Move>> least_snow(Spot from, const std::function<bool(Spot)>& wanted,
                                              int most = kFar);

  /// The moves to a pixel that `nearest` or `towards` visited last: a shortest way, kept straight where it
  /// can be.
  std::vector<Move> way_to(Spot spot) const;

  /// The length of that way, or `kFar` for a pixel that was not visited.
  int moves_to(Spot spot) const { return seen(spot) ? marks_[spot].moves : kFar; }

  /// The pixels that the last search visited.
  const std::vector<Spot>& visited() const { return visited_; }

 private:
  struct Mark {
    std::int32_t moves : 30 = -1;
    std::uint32_t heading : 2 = 0;
  };

  bool seen(Spot spot) const { return marks_[spot].moves >= 0; }
  void begin(Spot from);
  void visit(Spot spot, Heading heading, int moves) {
    marks_[spot].moves = moves;
    marks_[spot].heading = slot(heading);
    visited_.push_back(spot);
  }

  const Board& board_;
  std::vector<Mark> marks_;
  std::vector<Spot> visited_;
};

/// False if snow is in the way.
bool drive_home(BoardTour& tour, Spot home);

}  // namespace windrow::pixels
