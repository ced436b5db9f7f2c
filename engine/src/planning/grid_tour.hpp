// A tour on the grid: the candidates, the choice among them, and its edge laps.
#pragma once

#include "drainage/drainage.hpp"
#include "tour/draft.hpp"

namespace windrow {

/// The tour that clears the most, in the fewest moves, but none that is twice as long as another for the sake
/// of a five-hundredth of the lot. Among those within a hundredth of the fewest moves, and no longer than the
/// first, which is the paper's, it is the one with the fewest turns and chute changes.
Draft best_of(std::vector<Draft> drafts);

/// Its report has the bounds. Throws `InputError`, with the first planner's reason, if all that are asked
/// refuse.
Draft grid_tour(const DrainedSurvey& survey, const std::vector<Strategy>& strategies, Planner planner,
                int laps);

/// The same for `sweep` alone, with no bounds. Its tally is a closed form, unless it `may_count`.
Draft sweep_tour(const DrainedSurvey& survey, const std::vector<Strategy>& strategies, int laps,
                 bool may_count);

}  // namespace windrow
