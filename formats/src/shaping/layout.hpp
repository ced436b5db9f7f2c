// The shapes of a drawing, gathered by role.
#pragma once

#include <map>
#include <vector>

#include "shaping/figure.hpp"

namespace windrow::formats {

/// A drawing by role, in local metres.
struct Layout {
  std::vector<Layer> layers;
  /// Not empty.
  Surface lot;
  Figure obstacles;
  Figure cliffs;
  /// By depth.
  std::map<int, Figure> drifts;
  std::vector<Point> garages;
  Figure no_throw;
  /// With their capacities. The polygons of one feature share theirs.
  std::vector<Bank> banks;
  Area paths;
  /// Lines are followed as they are drawn, also round a loop.
  std::vector<Polyline> path_lines;
  std::vector<RowAngle> angles;
};

/// Throws `InputError` if there is no lot, or its outline is open.
Layout lay_out(const Drawing& drawing, const ReadOptions& options, Journal& journal);

}  // namespace windrow::formats
