// An outline as polygons in pixels, and all that stops snow in flight.
#pragma once

#include "windrow/plan.hpp"

namespace windrow {

/// Along the axis that meets an edge more squarely, at most two pixels are part ground. So a throw of three
/// clears the fringe, and a shorter one may come down on it.
inline constexpr Coord kClearingReach = 3;

/// Each ring that runs counter-clockwise begins a polygon, and those after it are its holes.
Area polygons_of(const FineArea& area);
FineArea to_fine(const Area& area);

/// The obstacles and, if the outside is a wall, whatever is neither ground nor cliff. They may overlap.
FineArea walls_of(const Outline& outline);

}  // namespace windrow
