// The laps that follow a tour on the grid, and take the fringe that it misses. docs/internals/mowing.md
// describes them.
#pragma once

#include "ground/lot.hpp"
#include "tour/draft.hpp"
#include "windrow/progress.hpp"

namespace windrow {

struct EdgeLaps {
  /// From the garage and back. The names that it declares start with `lap_`.
  Script script;
  double unreached_m2 = 0;
  std::vector<std::string> warnings;
};

/// With a `count` of 0, only the unreached area. Reads the plan's outline, machine and garage, and its
/// report's pixels, pixels left and leftovers.
EdgeLaps plan_edge_laps(const Plan& plan, const Lot& lot, int count, const Progress& progress = {});

Draft with_edge_laps(Draft draft, EdgeLaps laps);

}  // namespace windrow
