// Follows a line as closely as a machine can steer: it rounds the gentle corners, and bridges the others with
// the manoeuvre that drives and misses the least.
#pragma once

#include "drainage/motion/navigator.hpp"

namespace windrow {

/// Where the machine can drive without a stop. A closed one may be entered anywhere.
struct Followed {
  Track track;
  bool is_closed = false;
};

struct Guide {
  /// For the tool's centre. A closed one ends with its first point.
  Polyline line;
  /// Whether the edge of the ground is on its left, and how much farther off than a lap along it would be.
  bool has_edge_on_left = false;
  double spare = 0;
  /// In widths of drive, for each square width that is missed.
  double price = 0;
};

std::vector<Followed> follow(const Guide& guide, const Navigator& navigator);

/// The lap from the place that is cheapest to get to, or the whole of an open one.
Track entered(const Followed& lap, Pose from, const Navigator& navigator);

}  // namespace windrow
