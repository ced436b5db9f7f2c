// Where a basin is cut into bands. A band costs a pass over each row below its top, however light it is.
#pragma once

#include "planners/implicit/basins.hpp"

namespace windrow {

/// Sets the basin's `first_band`, `band` and `rows_left` to the cheapest of a few choices.
void choose_bands(Basin& basin, const Carrier& carrier, SweepStyle style);

}  // namespace windrow
