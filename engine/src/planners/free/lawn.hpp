// A site as a mower meets it: the ground in pixels, and the laps round it.
#pragma once

#include <optional>
#include <vector>

#include "ground/cut_off.hpp"
#include "planners/free/rows.hpp"

namespace windrow {

/// In pixels from `origin`, along the site's own axes.
struct LappedGround {
  Point origin;
  std::vector<Ring> ground;
  /// The rings of the innermost lap come first.
  std::vector<Ring> laps;
  std::size_t innermost_rings = 0;
  double lapped_depth = 1;
  /// Between neighbouring laps, and between rows.
  double spacing = 1;
  /// The garage that the site asks for.
  std::optional<Point> garage;
  double reachable_area = 0;
};

/// Throws `InputError` if the machine fits nowhere.
LappedGround lap_ground(const Site& site, double width, const PlanOptions& options, CutOff& cut_off);

/// The directions that much of the outline follows, best first. Rows cost a turn for each end, and little
/// where they run along an edge.
std::vector<Point> promising_directions(const std::vector<Ring>& laps, std::size_t count);

/// Whether a pixel with that centre lies on the ground, if its centre does.
bool pixel_fits(const Contours& ground, Point centre);

/// The place nearest to `wish`, or by the outline's westmost corner, where a pixel fits on the ground.
Point place_garage(const Lawn& lawn, std::optional<Point> wish);

}  // namespace windrow
