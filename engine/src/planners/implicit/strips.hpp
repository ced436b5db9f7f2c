// Shapes as windrows.tour sees them: lanes side by side, with rows that count away from the cliff.
#pragma once

#include <vector>

#include "lattice/trapezoid.hpp"

namespace windrow {

/// Trapezoids of columns in neighbouring lanes, in order.
using Strips = std::vector<Trapezoid>;

/// Between the grid's places and the strips' rows, either way.
Trapezoid upright(const Trapezoid& shape, Heading drain, Axis axis);

inline Range lanes_of(const Strips& strips) { return {strips.front().lanes.first, strips.back().lanes.last}; }
/// In one of their lanes.
Range places_in(const Strips& strips, Coord lane);

/// The table STRIPS of a program.
struct StripTable {
  std::vector<Coord> numbers;

  /// Returns the numbers that the strips get.
  Range add(const Strips& strips);
};

}  // namespace windrow
