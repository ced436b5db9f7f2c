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

/// Parallel lines that cross the ground and leave it over a cliff.
struct Beam {
  /// How far the first line and the last one run to the edge.
  double first = 0;
  double last = 0;
  /// The cosine of the widest angle between a line and the edge's normal.
  double squareness = 1;
};

class ChuteView {
 public:
  /// The ground must outlive this.
  ChuteView(const Outline& outline, const Contours& ground, const Machine& machine);

  /// Cuts a lap that runs `depth` from the edge wherever what lies on its right changes.
  std::vector<Portion> portions(const Ring& lap, double depth) const;

  /// Where a line along the unit vector `way` leaves the ground, if it does so within `most`, squarely
  /// enough, and not plainly at a wall.
  std::optional<Station> edge_ahead(Point from, Point way, double most, double least_squareness) const;

  /// The lines from all of `base` along the unit vector `way`, if each goes over a cliff within `most`, and
  /// squarely enough.
  std::optional<Beam> beam(const Segment& base, Point way, double most, double least_squareness) const;

  /// Whether all that the machine takes along `path` may be thrown so far along the unit vector `way`: it
  /// meets no wall, and no more ground once it has left the ground.
  bool has_room(const Segment& path, Point way, double distance) const;

 private:
  /// The parts of `base` that face a wall or the far side of a cliff within `depth`.
  Intervals spoilt_parts(const Segment& base, Point way, double depth) const;
  /// The parts of `base` from which a throw that leaves the ground after `depth` meets no wall. That of a
  /// lap must also have room to land.
  Intervals open_parts(const Segment& base, Point way, double depth, bool is_lap) const;

  const Contours& ground_;
  Contours obstacles_;
  Contours cliffs_;
  Contours walls_;
  Edge outside_;
  /// The shortest throw that a lap can make to the side; 0 for a machine that throws nothing.
  double least_throw_ = 0;
};

}  // namespace windrow::edge_laps
