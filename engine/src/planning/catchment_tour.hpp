// The free tour of a lot that is too large to follow its snow: a sweep of each catchment, on its own grid.
#pragma once

#include "drainage/drainage.hpp"
#include "tour/draft.hpp"

namespace windrow {

/// `whole` reports on the tour of the same site on the survey's one grid. Nothing if the lot is one
/// catchment, or if this tour would leave more.
std::optional<Draft> catchment_tour(const Site& site, const Survey& survey, const Report& whole,
                                    const std::vector<Strategy>& strategies, const PlanOptions& options);

}  // namespace windrow
