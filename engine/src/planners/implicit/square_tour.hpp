// The whole tour of a carrier that needs a square of four pixels. The squares may fall into several lots,
// with thin ground between and round them: the tour goes depth first through the lots and the parts that join
// them.
#pragma once

#include <deque>

#include "ground/survey.hpp"
#include "planners/implicit/lot_tour.hpp"

namespace windrow {

/// The drifts of which one step of the carrier would take more than a load.
FineArea drifts_too_deep(const Survey& survey, const Carrier& carrier);

/// Also sets the report's pixels left and leftovers.
void write_square_tour(const Survey& survey, const Carrier& carrier, const std::deque<LotTour>& tours,
                       PlanData& data, Script& script, Report& report);

}  // namespace windrow
