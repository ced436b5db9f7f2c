// The ground to clear and what lies round it, in local metres.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace windrow {

/// A place in local metres: x east, y north.
struct Point {
  double x = 0;
  double y = 0;
  friend bool operator==(const Point&, const Point&) = default;
};

/// A closed outline. The first point is not repeated at the end.
using Ring = std::vector<Point>;

/// A valid polygon: `outer` runs counter-clockwise and the holes clockwise.
struct Polygon {
  Ring outer;
  std::vector<Ring> holes;
};

/// Polygons whose interiors do not overlap.
using Area = std::vector<Polygon>;

/// Ground whose snow starts at another depth than 1.
struct Drift {
  Area area;
  int depth = 1;
};

/// A cliff that holds only so much.
struct Bank {
  Area area;
  /// Of snow as it fell.
  double capacity_m3 = 0;
};

/// Ground whose rows have an angle of their own, in degrees counter-clockwise from east.
struct RowAngle {
  Area area;
  double degrees = 0;
};

/// What an edge of the lot does with snow: a cliff takes any amount, a wall none.
enum class Edge { cliff, wall };

/// How local metres relate to the coordinates of the input. Plain data; `formats` does the arithmetic.
struct Georeference {
  /// With no coordinate system, an input coordinate is local metres divided by this.
  double metres_per_unit = 1;
  /// The input's coordinate system and the local one, as PROJ reads them. Empty when unknown.
  std::string source_crs;
  std::string local_crs;
};

struct Site {
  std::string name;
  /// What is to be cleared. Obstacles and cliff areas are already cut out of it.
  Polygon ground;
  /// A pixel off the lot is a wall if it overlaps an obstacle, else a cliff if it overlaps a cliff
  /// area, else what `outside` says. Both areas count as far from the ground as the machine throws.
  Area obstacles;
  Area cliffs;
  Edge outside = Edge::cliff;
  /// A pixel takes the depth of the deepest drift that holds its centre.
  std::vector<Drift> drifts;
  /// Where the tour starts and ends. Without one, the planner chooses.
  std::optional<Point> garage;
  /// The input was pixels, one machine wide: the grid is not turned, and there is no edge lap.
  bool pixel_input = false;
  Georeference georeference;
  /// Those of the cliffs that only mark a place, however small, where snow may be heaped. The heap takes up
  /// every pixel that its mark overlaps.
  Area dumps = {};
  /// No snow may land here, on the ground or off it, though it may fly over.
  Area no_throw = {};
  /// They are cut out of the ground. Where two overlap, the first takes the snow.
  std::vector<Bank> banks = {};
  /// Driven with the tool off. They may overlap the ground, and no obstacle.
  Area paths = {};
  /// More ground, which the paths join to the rest.
  Area others = {};
  std::vector<RowAngle> angles = {};
};

}  // namespace windrow
