// Says why snow was left, from the shape of the ground round it.
#pragma once

#include "ground/aim.hpp"

namespace windrow {

/// Groups the snow that is still on `lot`, and says for each group why the machine left it.
std::vector<Leftover> explain_leftovers(const Raster& lot, const SnowRule& rule);

}  // namespace windrow
