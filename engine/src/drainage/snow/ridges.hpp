// Where two sides of a level come within two widths, the next level has no room, and a sliver is left between
// them. It lies along the edge of the Voronoi diagram that parts the two sides.
#pragma once

#include "drainage/snow/swaths.hpp"

namespace windrow::snow {

/// Covers the slivers within `front`. One that starts at a corner of the `next` level's swaths is driven from
/// there and back, and any other is added as a swath of its own.
void add_ridges(const std::vector<Polyline>& front, int level, const Contours& ground,
                std::vector<Swath>& next);

}  // namespace windrow::snow
