#include "planners/implicit/gauge.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace windrow {
namespace {

/// The gauge with at most so many lanes, which must be even.
Gauge gauge_of(const Carrier& carrier, bool one_handed, Coord lanes) {
  Coord stride = std::min(carrier.reach, lanes);
  if (stride % 2 == 1 && 2 * stride > lanes) --stride;
  return {lanes - lanes % std::lcm<Coord>(stride, 2), stride, carrier.capacity, carrier.reach, one_handed};
}

}  // namespace

Haul Haul::and_leg(Leg leg, Coord reach) const {
  Haul longer = *this;
  longer.jumps[static_cast<std::size_t>(axis_of(leg.heading))] +=
      static_cast<double>(ceil_div(leg.length, reach));
  longer.length += static_cast<double>(leg.length);
  longer.legs += leg.length > 0 ? 1 : 0;
  return longer;
}

SweepCost Gauge::of_clearing(Axis axis, Coord from, Coord to, Coord width, bool opens,
                             const Haul& haul) const {
  if (from >= to) return {};
  const auto side = static_cast<double>(lanes), layer = static_cast<double>(stride);
  const double drives = one_handed ? 2 : 1;
  const double band = std::floor(static_cast<double>(capacity) / (opens ? 2 : 1)) * layer;
  const double bands = std::ceil(static_cast<double>(to - from) / band);
  const double blocks = std::ceil(bands * layer / side);
  const double rows = bands * layer;
  const double last_rows = rows - (blocks - 1) * side;

  // Each band is swept from its top to its layer of the block.
  const auto stacking = [&](double stacked) { return stacked * (stacked / layer + 1) / 2; };
  const double gathering = bands * (static_cast<double>(to) + side + 1) - band * bands * (bands - 1) / 2 -
                           (blocks - 1) * stacking(side) - stacking(last_rows);
  // The slope of the shore is not known here.
  const double dumping = bands * (0.75 * side + 1);
  const double along = haul.jumps[static_cast<std::size_t>(axis)];
  const double sideways = haul.jumps[static_cast<std::size_t>(across(axis))];
  const double thrown_rows = rows + (one_handed ? 0 : std::fmod(last_rows, 2));
  const double turning = 4 - drives;

  SweepCost total;
  total.passes = gathering + dumping + along * thrown_rows + sideways * side * blocks;
  total.moves = (gathering + dumping) * (drives * static_cast<double>(width) + 2) +
                along * thrown_rows * (drives * side + turning) +
                sideways * side * (drives * thrown_rows + turning * blocks) +
                blocks * (2 * haul.length + side * haul.legs);
  // With a band more or less, which the samples of a comb's teeth may miss.
  total.error = 2 * dumping * (drives * side + 2) + blocks * side * haul.legs + total.moves / bands;
  return total;
}

std::optional<Gauge> best_gauge(const Carrier& carrier, bool one_handed, double breadth, Coord widest) {
  // A convoy opens its road by throwing that snow onto the next lane's.
  if (carrier.capacity < 2) return std::nullopt;
  const double drives = one_handed ? 2 : 1;
  const double trips = carrier.strategy.trip_cost * static_cast<double>(carrier.reach) / drives;
  std::optional<Gauge> best;
  for (Coord lanes = 2; lanes <= std::min(widest, kWidestConvoy); lanes += 2) {
    Gauge gauge = gauge_of(carrier, one_handed, lanes);
    const auto side = static_cast<double>(gauge.lanes);
    const double shortened = static_cast<double>(gauge.reach) / static_cast<double>(gauge.stride);
    gauge.cost = shortened * (1 + (4 - drives) / drives / side) + kFringeShare * trips * (side + 2) / breadth;
    if (gauge.cost < (best ? best->cost : trips)) best = gauge;
  }
  return best;
}

}  // namespace windrow
