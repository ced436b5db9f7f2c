// What a sweep does with the snow that lies on its way to a pass.
#pragma once

#include "planners/fitted/loads.hpp"
#include "planners/fitted/router.hpp"

namespace windrow::pixels {

/// The throw that upsets the sweep least when the machine enters a snowy pixel.
PricedThrow least_upsetting_throw(const Board& board, const SweepMap& map, const Loads& loads, Spot spot,
                                  Heading heading);

}  // namespace windrow::pixels
