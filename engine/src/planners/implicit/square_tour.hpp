// The whole tour of a carrier that needs a square of four pixels. The squares may fall into several lots,
// with thin ground between and round them: the tour goes depth first through the lots and the parts that join
// them.
#pragma once

#include <deque>

#include "planners/implicit/lot_tour.hpp"
#include "planners/implicit/opening.hpp"

namespace windrow {

/// The drifts of which one step of the carrier would take more than a load.
FineArea drifts_too_deep(const Survey& survey, const Carrier& carrier);

/// The tours are those of the thin ground's lots, in their order. Also sets the report's pixels left and
/// leftovers. Returns the places that the carrier takes the errands' piles, in all.
double write_square_tour(const Survey& survey, std::deque<LotTour>& tours, ThinGround thin,
                         const std::optional<Opening>& opening, PlanData& data, Script& script,
                         Report& report);

}  // namespace windrow
