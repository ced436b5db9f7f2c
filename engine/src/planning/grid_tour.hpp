// A tour on the grid: the candidates, the choice among them, and its edge laps.
#pragma once

#include "drainage/drainage.hpp"
#include "tour/draft.hpp"

namespace windrow {

/// Throws `InputError`, with the first planner's reason, if all that are asked refuse.
Draft grid_tour(const DrainedSurvey& survey, const std::vector<Strategy>& strategies, Planner planner,
                int laps);

}  // namespace windrow
