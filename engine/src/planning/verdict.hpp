// Hands a draft to the judge.
#pragma once

#include "ground/aim.hpp"
#include "tour/draft.hpp"
#include "windrow/planning.hpp"

namespace windrow {

/// Builds the plan and, if that is quick, puts the replays' figures in place of the planner's. `aim` is that
/// of a tour on the grid, and helps to explain what it leaves. Throws `IllegalTour`, naming any model that is
/// to blame.
Plan judged(Draft draft, const PlanOptions& options, const Aim* aim = nullptr);

}  // namespace windrow
