// Snow for a machine that steers or has a body, and snow in a garden of several plots.
#pragma once

#include "planners/free/garden.hpp"
#include "planners/free/straight.hpp"

namespace windrow {

/// Nothing if the machine cannot get from the garage to any pass and on to the finish. Throws `InputError`
/// for a plot that the free planner refuses.
std::optional<Draft> plan_steered_blowing(const Garden& garden, const PixelPlanner& plan_pixels);

}  // namespace windrow
