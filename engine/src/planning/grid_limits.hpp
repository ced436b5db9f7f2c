// What the grid's four sides and its two kinds of edge can say of an envelope and of zones, and what they
// cannot.
#pragma once

#include "ground/cut_off.hpp"
#include "windrow/planning.hpp"

namespace windrow {

/// What no tour on the grid can plan for, or null if there is nothing.
const char* obstacle_to_grid(const Site& site, const Machine& machine);

/// Whether the free planner is asked for, or is the only one that can plan this. Throws `InputError`, with
/// the planner's name and the reason, if the options then ask for the grid.
bool needs_free_planner(const Site& site, const Machine& machine, const PlanOptions& options);

/// On the grid a no-throw zone is a wall, so no snow flies over it either.
Site with_zones_walled(Site site);

/// Drops the paths if they lead nowhere, or if the tour must lie on the grid. That takes only the part
/// nearest to the garage, and `lost` is told of the others.
Site without_idle_paths(Site site, double width, const PlanOptions& options, CutOff& lost);

}  // namespace windrow
