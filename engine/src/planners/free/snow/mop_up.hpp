// What the sweeps leave is taken by straight strokes at any angle, each of which lowers the snow's price.
#pragma once

#include "planners/free/snow/sweep.hpp"

namespace windrow::snow {

/// Takes each heap that holds `least_depth` in a square width, the nearest first, until only `may_leave`
/// pixels of snow lie on the lot.
void mop_up(Yard& yard, double least_depth, double may_leave);

}  // namespace windrow::snow
