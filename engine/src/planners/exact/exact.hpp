// The planner `exact`: A* over all states of a tiny lot.
#pragma once

#include "drainage/drainage.hpp"
#include "tour/draft.hpp"

namespace windrow {

/// Refuses a lot that is too large, and with a proof one that no tour clears.
Proposal plan_exact(const DrainedSurvey& survey);

/// A shortest tour that clears the lot, or nothing if there is none. Throws `InputError` if it is too large.
std::optional<std::vector<Run>> shortest_tour(const Raster& lot, Pixel garage, const SnowRule& rule,
                                              const Progress& progress);

}  // namespace windrow
