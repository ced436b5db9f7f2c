// How much of the ground outside the lot's pixels the edge laps leave.
#pragma once

#include "stages/laps/cleared_ground.hpp"

namespace windrow::edge_laps {

/// What the `worked` lines leave of `missed`, the area outside the lot's pixels. Most of that is the fringe,
/// which is sampled; any more lies behind necks.
double area_left(double missed, const Contours& ground, const ClearedGround& cleared, const Contours& worked);

}  // namespace windrow::edge_laps
