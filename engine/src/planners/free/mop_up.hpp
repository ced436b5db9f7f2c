// What the sweeps leave is taken by straight strokes at any angle, each of which lowers the snow's price.
#pragma once

#include "drainage/snow/yard.hpp"

namespace windrow::snow {

/// Takes all heaps, and then ever smaller crumbs until only `may_leave` pixels of snow lie on the lot.
void mop_up(Yard& yard, double may_leave);

}  // namespace windrow::snow
