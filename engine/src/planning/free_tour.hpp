// A tour off the grid: the free planner's part for each kind of machine, and the choice against the grid.
#pragma once

#include "drainage/drainage.hpp"
#include "tour/draft.hpp"

namespace windrow {

/// For a machine that throws. The survey is for the `typical` form of the machine.
/// Only with no `retries` may a convex lot get a plan in closed form.
Proposal free_tour(const DrainedSurvey& survey, const Machine& machine, int retries);
/// For one that mulches or has a bin. It lays its own grid, and tells `cut_off` of the ground behind necks.
Proposal free_tour(const Site& site, const Machine& machine, const PlanOptions& options, CutOff& cut_off);

/// Whether a judged tour off the grid is so plainly the better that the grid need not be asked.
bool is_beyond_compare(const Plan& free);
/// The quicker sound tour. Of two unsound ones, that which does no harm, and then that which leaves less.
Plan better_of(Plan free, Plan grid);

}  // namespace windrow
