// Straight passes, for snow that the swaths would focus or cannot hold. Parallel passes never focus it.
//
// A planner of the grid is given the snow as it lies, on the whole pixels and on those along the cliffs. Its
// passes are driven as they are, and its ways over cleared ground are pulled straight.
#pragma once

#include "drainage/snow/yard.hpp"
#include "ground/survey.hpp"
#include "ground/transport.hpp"

namespace windrow {

/// Gives a closed tour from a pixel, which clears what it can of the raster.
using PixelPlanner = std::function<std::vector<Run>(Raster&, Pixel, const SnowRule&, const Progress&)>;

namespace snow {

/// Leaves crumbs, and what lies against the walls. With `shares`, it clears the ground of one sink after
/// another.
void drive_straight(Yard& yard, const Plan& blank, const PixelPlanner& plan_pixels, const Transport* shares);

}  // namespace snow
}  // namespace windrow
