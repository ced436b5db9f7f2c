// The two implicit planners. Both work on the drainage map, and neither visits the lot's pixels.
#pragma once

#include "drainage/drainage.hpp"
#include "planners/implicit/carrier.hpp"
#include "tour/draft.hpp"

namespace windrow {

/// The paper's tour.
Proposal plan_voronoi(const DrainedSurvey& survey, const Carrier& carrier, Count effort = kCountingEffort);

/// Windrows in the basins where they pay, and the paper's trips for the rest.
Proposal plan_sweep(const DrainedSurvey& survey, const Carrier& carrier, Count effort = kCountingEffort);

}  // namespace windrow
