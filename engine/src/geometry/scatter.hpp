// Where a grain of a scattered throw comes down.
#pragma once

#include "windrow/plane.hpp"

namespace windrow {

/// An even draw from the disc of radius 1, for a generator of at least 30 bits. Drawing from the square until
/// the disc is hit takes a fraction of the time of a sine.
template <class Generator>
Point in_unit_disc(Generator& random) {
  for (;;) {
    const auto bits = random();
    const auto coordinate = [](auto part) {
      return (static_cast<double>(part & 0x7fffU) + 0.5) * 0x1p-14 - 1;
    };
    const Point point{coordinate(bits), coordinate(bits >> 15U)};
    if (dot(point, point) <= 1) return point;
  }
}

}  // namespace windrow
