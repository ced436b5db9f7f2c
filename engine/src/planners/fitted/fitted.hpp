// The planner `pixel`: windrows that are fitted to the lot pixel by pixel. It serves any rule.
#pragma once

#include "drainage/drainage.hpp"
#include "tour/draft.hpp"

namespace windrow {

/// Refuses a lot that is too large, and names its limit.
Proposal plan_fitted(const DrainedSurvey& survey);

/// The most lot pixels that it takes for this machine.
Count pixel_planner_limit(const Machine& machine);

/// A short closed tour that clears all that it can. `lot` is left as the tour leaves it. Throws
/// `InputError` if the tour is too long to be written down move by move.
std::vector<Run> plan_pixels(Raster& lot, Pixel garage, const SnowRule& rule, const Progress& progress);

}  // namespace windrow
