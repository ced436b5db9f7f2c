#include "planners/implicit/lot_tour.hpp"

#include <algorithm>

#include "parallel.hpp"

namespace windrow {

LotTour::LotTour(const Carrier& carrier, const Lot& lot, const Drainage& drainage, RootCalls sweeps)
    : carrier_(carrier), lot_(lot), drainage_(drainage), sweeps_(std::move(sweeps)), network_(drainage) {}

Pixel LotTour::write(Pixel start, PlanData& data, Script& script) {
  const auto add_pieces = [&] {
    std::vector<Piece> pieces = drainage_.pieces();
    for (Piece& piece : pieces) piece.face += data.faces;
    if (data.pieces.empty()) data.pieces.swap(pieces);
    data.pieces.insert(data.pieces.end(), pieces.begin(), pieces.end());
    data.faces += static_cast<int>(drainage_.faces.size());
  };
  Pixel end;
  side_by_side({[&] { end = write_calls(start, script); }, add_pieces});
  return end;
}

Pixel LotTour::write_calls(Pixel start, Script& script) {
  script.call("start");
  const bool sweeps = !sweeps_.empty();
  if (sweeps) script.assign("least_depth", 1);
  reach_cliff(start, script);
  Root root = network_.root_of(start);
  if (sweeps) {
    root = walk_shores(network_, root, Round::opening, std::move(sweeps_), script);
    script.assign("least_depth", 0);
  }
  root = walk_shores(network_, root, sweeps ? Round::closing : Round::only, {}, script);
  script.call("stop");
  return network_.shore(root.shore).root(root.lane);
}

void LotTour::reach_cliff(Pixel start, Script& script) const {
  const Way way = drain_of(start);
  const int deepest = std::max(1, std::ranges::max(drainage_.patches, {}, &Patch::depth).depth);
  const Coord snow_a_step = Coord{deepest} * carrier_.footprint();
  if (Wide{length_of(way)} * snow_a_step <= carrier_.capacity) return script.follow("dig", way);
  if (carrier_.strategy.handling == Handling::binned) {
    throw InputError("the bin would be full before the machine got from the garage to a cliff, " +
                     std::to_string(length_of(way)) +
                     " pixels away; move the garage or add a dump site near it");
  }
  // Crossing shifts the snow of the way back by a step, so it is dug out again from the cliff.
  script.follow("cross", way);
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
