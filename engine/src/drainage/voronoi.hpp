// The segment Voronoi diagram in the L1 metric, from CGAL.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "geometry/fine.hpp"

namespace windrow {

/// Its corners, in pixels.
using VoronoiFace = Few<Point, 6>;

struct VoronoiFaces {
  /// By segment: its face, on its left only, and the numbers of its two ends, which are -1 if it is left out.
  std::vector<VoronoiFace> sides;
  std::vector<std::array<int, 2>> ends;
  /// By the number of the end. Segments that meet share it.
  std::vector<VoronoiFace> corners;
};

/// Any input is taken, however degenerate. A segment is left out of the diagram if it touches another away
/// from their shared end, or is shorter than a hundredth of a pixel.
VoronoiFaces voronoi_faces(const std::vector<FineSegment>& segments);

/// For benchmarks: prepares the segments, and returns a function that builds CGAL's diagram and nothing more.
std::function<void()> bare_voronoi_diagram(const std::vector<FineSegment>& segments);

}  // namespace windrow
