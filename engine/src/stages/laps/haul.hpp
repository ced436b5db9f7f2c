// Writes the loop that takes the fringe of a straight wall to a cliff, a load at a time.
#pragma once

#include "tour/script.hpp"

namespace windrow::edge_laps {

struct Haul {
  Coord loads = 1;
  /// The unit vector along which the loads go, and where the machine stops with the first and the last.
  Point way;
  Segment stops;
  double length = 0;
  /// The one that takes a load over the edge.
  Coord last_throw = 1;
};

/// For the fringe along `path`, which has the ground on its `inward` side.
void write_haul(const Segment& path, Side inward, const Haul& haul, Script& script);

}  // namespace windrow::edge_laps
