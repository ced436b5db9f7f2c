// Cuts the sites of a Voronoi diagram into districts, whose diagrams can be built side by side.
//
//     +-----------+       A district's diagram is of its own sites, and of those in a margin round them.
//     | +-------+ |       A vertex of it is one of the whole diagram if its empty circle lies within the
//     | |  own  | |       margin, since no other site can then be nearer.
//     | +-------+ |
//     +-----------+
#pragma once

#include "drainage/general_position.hpp"

namespace windrow {

struct District {
  /// It owns the points in here, and the segments that start at them. The upper sides are open.
  Extent own;
  /// It holds all the segments that meet this.
  Extent seen;

  bool owns(Point point) const {
    return own.low.x <= point.x && point.x < own.high.x && own.low.y <= point.y && point.y < own.high.y;
  }
};

inline constexpr Extent kWholePlane{{-kEndless, -kEndless}, {kEndless, kEndless}};

/// They cover the plane. Few sites make one district.
std::vector<District> districts_of(const GeneralPosition& input);

}  // namespace windrow
