#include "planners/implicit/lot_tour.hpp"

#include <algorithm>

#include "parallel.hpp"
#include "planners/implicit/circuit.hpp"

namespace windrow {
namespace {

constexpr Coord kNumbersInStrip = 10;

/// Returns the number of the first strip after them.
Coord add_strips(const std::vector<Trapezoid>& shapes, std::vector<Coord>& table) {
  for (const Trapezoid& shape : shapes) {
    table.insert(table.end(), {shape.lanes.last, shape.lanes.first});
    for (const Line& line : {shape.low, shape.high.shifted(0, -1)}) {
      const Stair stair = stair_from(line, shape.lanes.first, shape.lanes.last);
      table.insert(table.end(), {stair.start, stair.rise, stair.phase, stair.run});
    }
  }
  return std::ssize(table) / kNumbersInStrip;
}

}  // namespace

LotTour::LotTour(const Carrier& carrier, const Lot& lot, const Drainage& drainage, std::vector<Basin> basins)
    : carrier_(carrier), lot_(lot), drainage_(drainage), basins_(std::move(basins)), network_(drainage) {}

Pixel LotTour::write(Pixel start, bool pile_behind, PlanData& data, Script& script) const {
  const auto add_pieces = [&] {
    std::vector<Piece> pieces = drainage_.pieces();
    for (Piece& piece : pieces) piece.face += data.faces;
    if (data.pieces.empty()) data.pieces.swap(pieces);
    data.pieces.insert(data.pieces.end(), pieces.begin(), pieces.end());
    data.faces += static_cast<int>(drainage_.faces.size());
  };
  Pixel end;
  side_by_side({[&] { end = write_calls(start, pile_behind, data.strips, script); }, add_pieces});
  return end;
}

Pixel LotTour::write_calls(Pixel start, bool pile_behind, std::vector<Coord>& strips, Script& script) const {
  RootCalls sweeps;
  for (const Basin& basin : basins_) {
    const Coord lanes = std::ssize(strips) / kNumbersInStrip;
    const Coord rows = add_strips(basin.by_lanes, strips);
    const Coord end = add_strips(basin.by_rows, strips);
    sweeps[{basin.root.shore, basin.root.lane}].call("sweep_basin", basin.drain, lanes, rows, end,
                                                     basin.root.lane, basin.entry.x, basin.entry.y,
                                                     basin.peak);
  }

  script.call("start");
  if (!sweeps.empty()) script.assign("least_depth", 1);
  reach_cliff(start, pile_behind, script);
  Root root = network_.root_of(start);
  if (!sweeps.empty()) {
    root = walk_shores(network_, root, Round::opening, sweeps, script);
    script.assign("least_depth", 0);
  }
  root = walk_shores(network_, root, sweeps.empty() ? Round::only : Round::closing, {}, script);
  script.call("stop");
  return network_.shore(root.shore).root(root.lane);
}

void LotTour::reach_cliff(Pixel start, bool pile_behind, Script& script) const {
  const Way way = drain_of(start);
  const int deepest = std::max(1, std::ranges::max(drainage_.patches, {}, &Patch::depth).depth);
  const Coord snow_a_step = Coord{deepest} * carrier_.footprint();
  if (!pile_behind && Wide{length_of(way)} * snow_a_step <= carrier_.capacity)
    return script.follow("dig", way);
  if (carrier_.strategy.handling == Handling::binned) {
    throw InputError("the bin would be full before the machine got from the garage to a cliff, " +
                     std::to_string(length_of(way)) +
                     " pixels away; move the garage or add a dump site near it");
  }
  // Crossing shifts the snow of the way back by a step, so it is dug out again from the cliff.
  Way ahead = way;
  if (pile_behind) --ahead.front().length;
  script.follow("cross", ahead);
  script.call("land", network_.shore(network_.root_of(start).shore).drain);
  Way back = reversed(way);
  const Heading last = back.back().heading;
  extend(back, opposite(last), 1);
  for (const Leg leg : back) script.call("advance", leg.heading, leg.length, deepest);
  script.call("advance", last, 1, carrier_.capacity / carrier_.footprint());
  script.call("unload");
  script.follow("travel", way);
}

}  // namespace windrow
