// The free planner for a machine that throws. docs/internals/free-planner.md describes it.
#pragma once

#include "planners/free/straight.hpp"
#include "tour/draft.hpp"

namespace windrow {

/// The tour has glides only. The plan gives it the frame and the garage.
/// What it throws into `banks`, which are the plan's, is taken off them. Each of the `retries` lays
/// the grains otherwise. Among walls the blower is then careful, and from the second on it is wary anywhere.
Proposal plan_blowing(const Plan& blank, const Progress& progress, const PixelPlanner& plan_pixels,
                      std::vector<FineBank>* banks = nullptr, int retries = 0);

/// Throws what `plan_blowing` would refuse as an `InputError`.
std::shared_ptr<const snow::SwathMap> checked_swaths(const Plan& blank, const Progress& progress);
/// In pixels: the snow that is not worth fetching.
double may_leave_on(const snow::SwathMap& map);

}  // namespace windrow
