// Chooses where the grid lies.
#pragma once

#include <optional>

#include "windrow/grid.hpp"

namespace windrow {

/// With an angle, in degrees, the grid's lines pass through the site's origin. Without one, the grid is
/// turned to the direction of the edges that makes the outline cheapest to follow, and laid along the longest
/// of them.
Frame frame_for(const Site& site, double width, std::optional<double> angle);

}  // namespace windrow
