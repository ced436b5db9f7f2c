#include "planners/implicit/estimate.hpp"

#include <cmath>
#include <map>

#include "tour/builder.hpp"
#include "tour/language/interpreter.hpp"

namespace windrow {
namespace {

/// The moves for a place at distance d of a lane are `carrying` * d + `taking`.
struct Rates {
  double carrying = 0;
  double taking = 0;
  /// Steps and turns for each place.
  double steps = 0;
  double steps_carrying = 0;
  double turns = 0;
  double turns_carrying = 0;
  /// The share of the moves that is made with the tool on.
  double working = 1;
};

Tally clear_one_lane(const Carrier& carrier, bool straight, int depth, Coord length) {
  Script script = library_for(carrier, 4);
  script.call("start");
  script.call("land", Heading::south);
  const Coord shared = carrier.footprint() == 2 ? length : 0;
  if (straight) {
    script.call("clear_line", Heading::north, length, shared, depth);
  } else {
    script.call("clear_ahead", Heading::north, length, shared, depth, carrier.capacity);
  }
  script.call("stop");
  return count_tour({}, program_of(script), Count{1} << 100).value();
}

/// Fits a * n^2 / 2 + b * n to lanes of n and 2 n places.
Rates rates_of(const Carrier& carrier, bool straight, int depth) {
  const Coord load = std::min<Coord>(carrier.capacity / depth, 1 << 16) * carrier.reach;
  const Coord n = std::min(64 * load, kMaxGridSize / 4);
  const Tally once = clear_one_lane(carrier, straight, depth, n);
  const Tally twice = clear_one_lane(carrier, straight, depth, 2 * n);
  const auto square = [&](Count Tally::*count) {
    return static_cast<double>(twice.*count - 2 * once.*count) / n / n;
  };
  const auto linear = [&](Count Tally::*count) {
    return static_cast<double>(4 * once.*count - twice.*count) / 2 / n;
  };
  return {square(&Tally::moves),
          linear(&Tally::moves),
          linear(&Tally::steps),
          square(&Tally::steps),
          linear(&Tally::turns),
          square(&Tally::turns),
          static_cast<double>(twice.working_moves) / static_cast<double>(twice.moves)};
}

}  // namespace

// Each band's passes go from its top to the cliff.
SweepCost cost_of(const Basin& basin, const Carrier& carrier, bool one_handed) {
  const double drives = one_handed ? 2 : 1;
  const auto band = static_cast<double>(basin.band);
  SweepCost cost;
  for (const Trapezoid& shape : basin.by_lanes) {
    const auto lanes = static_cast<double>(shape.lanes.size());
    const auto first = static_cast<double>(shape.places(shape.lanes.first).size());
    const auto last = static_cast<double>(shape.places(shape.lanes.last).size());
    const double places = lanes * (first + last) / 2;
    const double distance = lanes * (first * first + first * last + last * last) / 6;
    cost.moves += drives * std::max(places, distance / band + places / 2);
  }
  const auto rows = static_cast<double>(lanes_of(basin.by_rows).size());
  cost.passes = rows * (rows / band + 1) / 2;
  cost.moves += 2 * cost.passes;
  // The lanes that are opened for the bands, by trips at worst.
  cost.error = carrier.strategy.trip_cost * rows * rows * 2 / carrier.capacity;
  return cost;
}

void estimate_tour(const std::deque<LotTour>& tours, const Carrier& carrier, bool one_handed,
                   const SweepCost& others, Report& report) {
  std::map<std::pair<bool, int>, Rates> known;
  double moves = others.moves;
  double working = others.moves / (one_handed ? 2 : 1);
  double steps = others.passes * (one_handed ? 3 : 2);
  double turns = others.passes * (one_handed ? 4 : 2);
  double error = others.error;
  for (const LotTour& tour : tours) {
    const Drainage& drainage = tour.drainage();
    for (const Patch& patch : drainage.patches) {
      const auto places = static_cast<double>(count_pixels(patch.shape));
      const double distance = mean_distance(drainage, patch) * places;
      // The last, light, trip of each line; the walk along the shores and bridges; and, for each patch, the
      // two lanes at its sides, which may be no use to a square or a windrow.
      error += carrier.strategy.trip_cost * (places + patch.shape.lanes.size() * 2 * carrier.footprint());
      if (patch.depth == 0) continue;
      if (carrier.footprint() == 2)
        error += 2 * carrier.strategy.trip_cost * distance / patch.shape.lanes.size() / carrier.capacity;
      const std::pair key{drainage.face_of(patch).shore >= 0, patch.depth};
      if (!known.contains(key)) known[key] = rates_of(carrier, key.first, patch.depth);
      const Rates& rates = known[key];
      const double more = rates.carrying * distance + rates.taking * places;
      moves += more;

      working += more * rates.working;
      steps += rates.steps_carrying * distance + rates.steps * places;
      turns += rates.turns_carrying * distance + rates.turns * places;
    }
  }
  report.exact = false;
  report.tally = {};
  report.tally.moves = static_cast<Count>(moves);
  report.tally.working_moves = static_cast<Count>(std::min(working, moves));
  report.tally.steps = static_cast<Count>(std::max(steps, 1.0));
  report.tally.turns = report.tally.chute_changes = static_cast<Count>(std::max(turns, 0.0));
  report.moves_error = static_cast<Count>(error + moves * 1e-5);
}

}  // namespace windrow
