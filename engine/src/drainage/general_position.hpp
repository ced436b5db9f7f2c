// Prepares segments for CGAL's L-infinity diagram, which gives wrong vertices, or aborts, on the ties and
// touching edges that drawings are full of.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "drainage/voronoi.hpp"

namespace windrow {

/// Segments that meet only at shared ends, with no two points in a special position.
struct GeneralPosition {
  /// In pixels, each moved at random by less than a thousandth of one.
  std::vector<Point> points;
  /// Pairs of points. The last four are a frame far round the others, which makes their faces bounded.
  std::vector<std::pair<std::size_t, std::size_t>> segments;
  /// The number in the input of each segment but those four.
  std::vector<std::size_t> numbers;
};

/// The same seed gives the same result.
GeneralPosition in_general_position(const std::vector<FineSegment>& segments, unsigned seed);

}  // namespace windrow
