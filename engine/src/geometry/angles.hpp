// The angle between two directions, which need not be unit vectors.
#pragma once

#include <numbers>

#include "windrow/plane.hpp"

namespace windrow {

/// Counter-clockwise, from -π to π.
inline double angle_between(Point from, Point to) { return std::atan2(cross(from, to), dot(from, to)); }

/// The shorter way round. A machine that has no heading yet turns for free.
inline double quarter_turns(Point from, Point to) {
  return from == Point{} ? 0 : std::abs(angle_between(from, to)) * 2 / std::numbers::pi;
}

}  // namespace windrow
