// The geometry of a set of features, repaired.
#pragma once

#include <span>
#include <vector>

#include "drawing.hpp"
#include "shaping/chaining.hpp"
#include "shaping/repair.hpp"

namespace windrow::formats {

/// What is the same whichever role the features get.
struct Figure {
  /// One for each feature that has polygons.
  std::vector<Surface> surfaces;
  /// Those of the surfaces, as `figure_of` leaves them.
  std::vector<std::string> names;
  /// The insides of the rings that lines form.
  std::vector<Area> enclosed;
  std::vector<OpenRing> open;
  std::vector<Polyline> loose;
  std::vector<Point> points;
};

/// `closes_rings` says that a ring should end with its first point.
Figure figure_of(std::span<const Feature* const> features, double join, bool closes_rings, Journal& journal);

/// All that its polygons and rings cover.
Area covered_by(const Figure& figure);

/// The figure as ground, in which a ring inside another is a hole. So is a polygon inside another, unless
/// the file states that all are ground.
Surface as_ground(Figure figure, bool all_stated, Journal& journal);

}  // namespace windrow::formats
