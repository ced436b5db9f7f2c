// The free planner for a machine that throws. docs/free-planner.md describes it.
#pragma once

#include "planners/free/straight.hpp"
#include "tour/draft.hpp"

namespace windrow {

/// The tour has glides only. The survey gives it the frame and the garage.
Proposal plan_blowing(const Survey& survey, const PixelPlanner& plan_pixels);

}  // namespace windrow
