// Where the piles of a batch are thrown. They keep to no drains, which would merge at each bend until only a
// few piles could pass at once.
#pragma once

#include <array>
#include <vector>

#include "planners/fitted/sweep_map.hpp"

namespace windrow::pixels {

class BatchThrows {
 public:
  /// Both must outlive this.
  BatchThrows(const Board& board, const SweepMap& map);

  bool has_way(Spot spot) const { return ways_[spot] < kFar; }
  /// On the shortest way to a cliff. A short throw counts less, down to a half, so that it gains something
  /// where a full one finds no room. It is 0 where there is no way.
  float throws_left(Spot spot) const {
    return has_way(spot) ? float(ways_[spot]) / float(2 * map_.stride()) : 0;
  }

  struct Choice {
    /// None if the pixel cannot be entered that way.
    Throw thrown;
    /// In moves: how much worse it is than the best of the other headings and of leaving the snow.
    float price = 0;
    /// Whether it takes the snow nearer to a cliff, or makes one pile of two.
    bool gains = false;
  };
  /// For a snowy pixel.
  Choice choice(Spot spot, Heading heading);
  /// To be called when snow has moved.
  void note_change() { ++changes_; }

  /// No throw will land on these, and no way leads over them.
  void shun(const std::vector<Spot>& landings);

  /// Visits the pixels on which a throw of up to a stride could put the snow of `spot`, if they had room.
  template <typename Visit>
  void for_each_landing(Spot spot, Visit visit) const {
    for (const Heading aim : kHeadings) {
      const int farthest = map_.can_drain(spot, aim) ? std::min(map_.stride(), map_.room(spot, aim)) : 0;
      for (int flight = 1; flight <= farthest; ++flight) visit(spot + flight * board_.offset(aim));
    }
  }

  std::int64_t steps_weighed() const { return steps_weighed_; }

 private:
  void find_ways();
  /// Its price is what it adds to the price of all snow, which is mostly negative.
  Choice cheapest(Spot spot, Heading heading);

  struct Choices {
    Spot spot = kNowhere;
    std::int64_t changes = 0;
    std::array<Choice, 4> by_heading;
  };

  const Board& board_;
  const SweepMap& map_;
  std::vector<bool> is_shunned_;
  /// Each throw counts a stride and its flight.
  std::vector<int> ways_;
  /// Of the pixels that were asked about last, by a hash.
  std::array<Choices, 256> known_;
  std::int64_t changes_ = 0;
  std::int64_t steps_weighed_ = 0;
};

}  // namespace windrow::pixels
