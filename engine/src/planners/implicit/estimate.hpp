// The length of a tour in closed form, for a lot whose lanes are too many to count one by one.
#pragma once

#include <span>

#include "planners/implicit/basins.hpp"

namespace windrow {

/// Sets the report's tally and its error. The cost of carrying is the strategy's, measured on one long lane,
/// times the distance of all the snow. What is left over is a few moves a pixel.
void estimate_tour(std::span<const Drainage* const> drainages, const Carrier& carrier,
                   std::optional<SweepStyle> style, Report& report);

}  // namespace windrow
