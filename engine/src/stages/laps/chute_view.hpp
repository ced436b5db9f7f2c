// The edge of the ground as a chute sees it: where snow goes over a cliff, and where it would meet a wall.
#pragma once

#include <optional>
#include <vector>

#include "geometry/contours.hpp"

namespace windrow::edge_laps {

/// A straight part of a lap. The ground lies on its left.
struct Portion {
  Segment path;
  bool beside_cliff = false;
};

/// How far parallel lines run until they leave the ground.
struct EdgeAhead {
  double nearest = 0;
  double farthest = 0;
};

class ChuteView {
 public:
  /// The ground must outlive this.
  ChuteView(const Outline& outline, const Contours& ground, const Machine& machine);

  /// Cuts a lap that runs `depth` from the edge wherever what lies on its right changes.
  std::vector<Portion> portions(const Ring& lap, double depth) const;

  /// For the lines from all of `base` along the unit vector `way`, if each leaves the ground squarely and
  /// within `most`. `nearest` is that of the two outer lines. What lies beyond is for `has_room` to say.
  std::optional<EdgeAhead> edge_ahead(const Segment& base, Point way, double most) const;

  /// Whether all that the machine takes along `path` may be thrown so far along the unit vector `way`: it
  /// meets no wall, and no more ground once it has left the ground.
  bool has_room(const Segment& path, Point way, double distance) const;

 private:
  /// The parts of `base` that face a wall or the far side of a cliff within `depth`.
  Intervals spoilt_parts(const Segment& base, Point way, double depth) const;
  /// The parts of a lap's edge, `depth` from the outline, from which a throw to the right meets no wall and
  /// has room to land.
  Intervals open_parts(const Segment& edge, double depth) const;

  const Contours& ground_;
  Contours obstacles_;
  Contours cliffs_;
  Contours walls_;
  Edge outside_;
  /// The shortest throw that a lap can make to the side; 0 for a machine that throws nothing.
  double least_throw_ = 0;
};

}  // namespace windrow::edge_laps
