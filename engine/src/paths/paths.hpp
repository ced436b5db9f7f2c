// Tours and parts of tours that are free of the pixel grid. docs/mowing.md describes them.
#pragma once

#include <string>
#include <vector>

#include "drainage/lot.hpp"
#include "planning/cut_off.hpp"

namespace windrow {

/// Edge laps and straight rows for a mulching machine, with at least one lap. Fills the whole plan but for
/// the replay, and tells `cut_off` of the ground behind necks. The tour has glides only.
Plan plan_mowing(const Site& site, const Machine& machine, const PlanOptions& options, CutOff& cut_off);

struct EdgeLaps {
  /// Declares `edge_laps()`, which starts and ends at the garage and must run after the pixel tour. Its
  /// other names start with `lap_`. Empty if there is nothing to drive.
  std::string procedures;
  /// What they cost, in closed form.
  Tally tally;
  double unreached_m2 = 0;
  std::vector<std::string> warnings;
};

/// Laps that take the fringe which the pixel tour misses; with a `count` of 0, only the unreached area.
/// Reads the plan's outline, machine and garage, and its report's pixels, pixels left and leftovers.
EdgeLaps plan_edge_laps(const Plan& plan, const Lot& lot, int count, const Progress& progress = {});

}  // namespace windrow
