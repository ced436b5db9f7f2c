// The size of a lot's convoys, and what convoys.tour costs with it.
#pragma once

#include <array>
#include <optional>

#include "planners/implicit/carrier.hpp"
#include "planners/implicit/strips.hpp"

namespace windrow {

/// In closed form. A pass is a drive along one row.
struct SweepCost {
  double moves = 0;
  double passes = 0;
  /// By which the moves may be off.
  double error = 0;

  void add(const SweepCost& other, double times = 1) {
    moves += other.moves * times;
    passes += other.passes * times;
    error += other.error * times;
  }
};

/// What a convoy's way to the cliff comes to.
struct Haul {
  /// By axis, the throws that take a block along it.
  std::array<double, 2> jumps{};
  double length = 0;
  double legs = 0;

  Haul and_leg(Leg leg, Coord reach) const;
};

struct Gauge {
  /// Of a block. It is even, and a multiple of the stride.
  Coord lanes = 2;
  /// The throw within a tooth. A block is thrown as far as the machine reaches.
  Coord stride = 1;
  Coord capacity = 2;
  Coord reach = 1;
  bool one_handed = false;
  /// Roughly, the moves for snow that goes by convoy, over those for a basin's windrows.
  double cost = 1;

  /// Of the square in which a block travels.
  int footprint() const { return static_cast<int>(lanes + 2); }

  /// Of `engine_clear`, for rows in lanes of this axis.
  SweepCost of_clearing(Axis axis, Coord from, Coord to, Coord width, bool opens, const Haul& haul) const;
};

/// The best gauge of at most `widest` lanes, unless trips are cheaper. A wide block wastes few moves on
/// turning, but leaves a wide fringe to the trips. `breadth` is the lot's area over its perimeter.
std::optional<Gauge> best_gauge(const Carrier& carrier, bool one_handed, double breadth, Coord widest);

}  // namespace windrow
