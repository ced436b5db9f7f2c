// What a sweep knows of a lot before it chooses any drain. Of the snow it knows only what is too deep to
// enter.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "drainage/raster/board.hpp"
#include "planners/fitted/tuning.hpp"

namespace windrow::pixels {

/// How far windrows are thrown: the longest throw to a side that allows all shorter ones. 0 if there is no
/// such side, and then the rule makes no windrows.
int windrow_stride(const Board& board);

class SweepMap {
 public:
  explicit SweepMap(const Board& board);

  int stride() const { return stride_; }
  /// Whether passes throw to one side only, so that each can be driven in one direction only.
  bool one_sided() const { return one_sided_; }
  /// What a throw adds to a `distance`. Short ones count extra, since they break up passes.
  int weight(int flight) const { return flight == stride_ ? flight : kShortThrowStrides * stride_ - flight; }
  /// A one-sided machine cannot break a full windrow, only start on it from a clear pixel at its end. So the
  /// pixels along walls are its roads: they are cleared once, and drains keep off them.
  bool is_road(Spot spot) const { return ground_[spot] != Ground::open; }
  bool may_land(Spot landing, Spot from) const {
    return !is_road(landing) || ground_[landing] < ground_[from];
  }
  /// The shortest way along drains to a cliff, in pixels, or `kFar`.
  int distance(Spot spot) const { return distances_[spot]; }
  bool reaches_cliff(Spot spot, Heading aim) const { return to_cliff(spot, aim) <= stride_; }

  /// Visits `(from, aim, flight)` for each drain that could land on a lot pixel.
  template <typename Visit>
  void for_each_drain_onto(const Board& board, Spot landing, Visit visit) const {
    for (const Heading aim : kHeadings) {
      for (const int flight : flights_) {
        const Spot from = landing - flight * board.offset(aim);
        if (flight <= room(landing, opposite(aim)) && can_drain(from, aim) && may_land(landing, from))
          visit(from, aim, flight);
      }
    }
  }

  /// The lot pixels in a straight line beyond a lot pixel.
  int room(Spot spot, Heading heading) const { return sights_[spot][slot(heading)].room; }
  /// How far it is to the cliff that ends that line, or `kFar` if a wall does.
  int to_cliff(Spot spot, Heading heading) const {
    const Sight sight = sights_[spot][slot(heading)];
    return sight.to_cliff ? static_cast<int>(sight.room) + 1 : kFar;
  }
  /// Whether the machine can enter the pixel so that it may throw a full stride towards `aim`.
  bool can_drain(Spot spot, Heading aim) const { return sights_[spot][slot(aim)].can_drain; }

 private:
  enum class Ground : std::uint8_t {
    open,
    road,
    /// A road from which no throw reaches open ground or a cliff. It drains onto the road beside it.
    inner_road,
  };
  struct Sight {
    std::uint32_t room : 30 = 0;
    std::uint32_t to_cliff : 1 = 0;
    std::uint32_t can_drain : 1 = 0;
  };

  void lay_roads(const Board& board);
  void look_along_lanes(const Board& board);
  void measure_distances(const Board& board);

  int stride_;
  /// The lengths of throw that drains use: the stride, then halves of it for where it does not fit.
  std::vector<int> flights_;
  bool one_sided_;
  std::vector<Ground> ground_;
  std::vector<int> distances_;
  std::vector<std::array<Sight, 4>> sights_;
};

/// Visits the lot's pixels so that each comes after its neighbour towards `heading`.
template <typename Visit>
void for_each_upstream(const Board& board, Heading heading, Visit visit) {
  const int step = board.offset(heading) > 0 ? -1 : 1;
  for (Spot spot = step > 0 ? 0 : board.size() - 1; board.holds(spot); spot += step)
    if (board.is_lot(spot)) visit(spot);
}

}  // namespace windrow::pixels
