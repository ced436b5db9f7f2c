// A face of the drainage map, and its parts.
#pragma once

#include "lattice/trapezoid.hpp"

namespace windrow {

/// A linear function of the pixel. Doubles resolve a hundred-thousandth of a pixel on the largest grid.
struct Plane {
  double x = 0;
  double y = 0;
  double constant = 0;

  double at(Pixel p) const { return x * p.x + y * p.y + constant; }
  /// Those of the places in a lane at which it is at least zero.
  Range not_negative(Axis axis, Coord lane, Range places) const;
  Plane times(double factor) const { return {x * factor, y * factor, constant * factor}; }
  Plane minus(const Plane& other) const { return {x - other.x, y - other.y, constant - other.constant}; }
};

/// Parallel lanes with one origin: the lines that end at a shore, or the teeth of a comb, which end at a
/// lane of another face, the handle.
struct Face {
  Heading drain = Heading::south;
  /// The places on the way to the cliff, this one included, to within half a place.
  Plane distance;
  /// The shore of a face of lines; -1 for a comb.
  int shore = -1;
  /// On the way to the cliff.
  int bends = 0;
};

/// Part of a face.
struct Patch {
  Trapezoid shape;
  int face = 0;
  /// That of the deepest drift that its places touch; 0 if a sweep clears them.
  int depth = 1;
};

}  // namespace windrow
