// Polygons for things that are drawn as lines and points.
#pragma once

#include "shaping/terrain.hpp"

namespace windrow::formats {

/// A wall or a cliff that is drawn as lines.
struct Strip {
  /// Across the ground: a hair, just thick enough that no pixel can ignore it.
  Area across;
  /// Off the ground: a quarter width, so every pixel that sticks out there overlaps it. A line along the
  /// outline thus takes no ground. Where that line is a cliff, the strip is deep enough to take a throw.
  Area behind;
};

Strip strip_along(const std::vector<Polyline>& lines, Edge kind, const Area& ground, double width);

/// A cliff for each dump point, which some whole pixel of the ground adjoins at any angle of the grid.
/// Throws `InputError` for one that is far from the ground.
Area dump_sites(const std::vector<Point>& points, const Area& ground, const Scale& scale, Journal& journal);

}  // namespace windrow::formats
