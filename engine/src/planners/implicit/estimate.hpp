// The length of a tour in closed form, for a lot whose lanes are too many to count one by one.
#pragma once

#include <deque>

#include "planners/implicit/basins.hpp"
#include "planners/implicit/gauge.hpp"
#include "planners/implicit/lot_tour.hpp"

namespace windrow {

SweepCost cost_of(const Basin& basin, const Carrier& carrier, bool one_handed);

/// Sets the report's tally and its error. The cost of carrying is the strategy's, measured on one long lane,
/// times the distance of all the snow. What is left over is a few moves a pixel.
/// `others` is what the basins, the convoys and the errands cost.
void estimate_tour(const std::deque<LotTour>& tours, const Carrier& carrier, bool one_handed,
                   const SweepCost& others, Report& report);

}  // namespace windrow
