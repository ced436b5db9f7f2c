// A raster and a machine's rule in the form that the pixel planners' inner loops want.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstdlib>

#include "drainage/raster/tuning.hpp"
#include "ground/aim.hpp"

namespace windrow::pixels {

/// A pixel as its index in the raster.
using Spot = std::int32_t;
inline constexpr Spot kNowhere = -1;

/// Stands for a distance or a cost where there is no way. Two of them can be added.
inline constexpr int kFar = 1'000'000'000;

/// A throw, or the emptying of a bin. The default is none.
struct Throw {
  Heading aim = Heading::east;
  int distance = 0;
  /// `kNowhere` if the snow goes over a cliff.
  Spot landing = kNowhere;
};

struct Move {
  Heading heading = Heading::east;
  Throw thrown;
};

constexpr std::size_t slot(Heading heading) { return static_cast<std::size_t>(heading); }

/// A hash of two numbers below 2^32.
constexpr std::uint64_t mixed(std::uint64_t a, std::uint64_t b) {
  std::uint64_t x = (a << 32 ^ b) + 0x9e3779b97f4a7c15;
  x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
  x = (x ^ x >> 27) * 0x94d049bb133111eb;
  return x ^ x >> 31;
}

class Board {
 public:
  /// The raster must outlive the board, and so must a rule that closes cliffs.
  Board(Raster& lot, const SnowRule& rule)
      : lot_(lot),
        cells_(lot.cells.data()),
        closed_(rule.closed.empty() ? nullptr : rule.closed.data()),
        columns_(static_cast<int>(lot.columns)),
        offsets_{1, columns_, -1, -columns_},
        handling_(rule.machine.rule.handling),
        capacity_(static_cast<int>(std::min<Coord>(rule.machine.capacity, kFar))),
        fresh_depth_(rule.fresh_depth),
        steps_to_waste_(rule.may_leave ? kFewStepsWasted : kMostStepsWasted) {
    for (const Side side : kSides) {
      const ThrowRange range = rule.machine.range(side);
      if (range.least > range.most) continue;
      least_[static_cast<std::size_t>(side)] = static_cast<int>(std::clamp<Coord>(range.least, 1, kFar));
      most_[static_cast<std::size_t>(side)] = static_cast<int>(std::min<Coord>(range.most, kFar - 1));
    }
  }

  Spot size() const { return static_cast<Spot>(lot_.cells.size()); }
  int columns() const { return columns_; }
  Spot spot(Pixel pixel) const { return static_cast<Spot>(lot_.index(pixel)); }
  Pixel pixel(Spot spot) const { return {spot % columns_, spot / columns_}; }
  int offset(Heading heading) const { return offsets_[slot(heading)]; }
  Spot beside(Spot spot, Heading heading) const { return spot + offset(heading); }
  bool holds(Spot spot) const { return spot >= 0 && spot < size(); }
  /// The moves between two pixels if nothing is in the way.
  int apart(Spot a, Spot b) const {
    return std::abs(a % columns_ - b % columns_) + std::abs(a / columns_ - b / columns_);
  }

  /// Negative outside the lot.
  int depth(Spot spot) const { return cells_[spot]; }
  void set_depth(Spot spot, int depth) { cells_[spot] = depth; }
  bool is_lot(Spot spot) const { return cells_[spot] >= 0; }
  /// A pixel that is deeper than the capacity can only be thrown over.
  bool can_enter(Spot spot) const { return is_lot(spot) && cells_[spot] <= capacity_; }
  /// Whether it takes a throw that enters it towards `aim`.
  bool is_cliff(Spot spot, Heading aim) const {
    return cells_[spot] == Raster::kCliff && (closed_ == nullptr || (closed_[spot] >> slot(aim) & 1) == 0);
  }
  /// Whether it takes no throw from any lot pixel beside it.
  bool is_wall(Spot spot) const {
    if (cells_[spot] != Raster::kCliff) return cells_[spot] == Raster::kWall;
    return closed_ != nullptr && closed_[spot] != 0 && std::ranges::none_of(kHeadings, [&](Heading aim) {
             return holds(spot - offset(aim)) && is_lot(spot - offset(aim)) && is_cliff(spot, aim);
           });
  }

  /// Whether a throw of this much snow may end there.
  bool has_room(Spot landing, int load) const {
    return landing == kNowhere || cells_[landing] + load <= capacity_;
  }

  std::vector<Spot> snowy_spots() const {
    std::vector<Spot> spots;
    for (Spot spot = 0; spot < size(); ++spot)
      if (depth(spot) > 0) spots.push_back(spot);
    return spots;
  }

  Handling handling() const { return handling_; }
  int capacity() const { return capacity_; }
  /// The pixels of fresh snow that make a full load.
  int pixels_in_load() const { return capacity_ / fresh_depth_; }
  /// What failed searches for piles may take before the piles are given up.
  std::int64_t steps_to_waste() const { return steps_to_waste_; }
  int least(Side side) const { return least_[static_cast<std::size_t>(side)]; }
  /// 0 for a side that the machine does not throw to.
  int most(Side side) const { return most_[static_cast<std::size_t>(side)]; }
  bool allows(Heading heading, const Throw& thrown) const {
    const Side side = side_of(heading, thrown.aim);
    return least(side) <= thrown.distance && thrown.distance <= most(side);
  }
  int reach() const { return *std::ranges::max_element(most_); }

  /// Visits the throws to one side that meet no wall, the shortest first, whatever snow lies where they land.
  template <typename Visit>
  void for_each_throw(Spot from, Heading heading, Side side, Visit visit) const {
    const Heading aim = turned(heading, side);
    Spot landing = from;
    for (int distance = 1; distance <= most(side); ++distance) {
      landing += offset(aim);
      if (is_cliff(landing, aim)) visit(Throw{aim, std::max(distance, least(side)), kNowhere});
      if (!is_lot(landing)) return;
      if (distance >= least(side)) visit(Throw{aim, distance, landing});
    }
  }

 private:
  const Raster& lot_;
  Raster::Cell* cells_;
  const std::uint8_t* closed_;
  int columns_;
  std::array<int, 4> offsets_;
  Handling handling_;
  int capacity_;
  int fresh_depth_;
  std::int64_t steps_to_waste_;
  std::array<int, 4> least_{1, 1, 1, 1};
  std::array<int, 4> most_{};
};

}  // namespace windrow::pixels
