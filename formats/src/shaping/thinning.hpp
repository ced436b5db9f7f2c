// Dropping the points that an outline does not need.
#pragma once

#include "windrow/area.hpp"

namespace windrow::formats {

/// Moves no edge by more than `tolerance`, and keeps the area valid. A ring is thinned alike wherever it
/// starts and whichever way it runs, so a hole and the obstacle that fills it still match.
Area thin(const Area& area, double tolerance);

size_t count_vertices(const Area& area);

}  // namespace windrow::formats
