// Valid areas from rings as people draw them.
#pragma once

#include <vector>

#include "shaping/journal.hpp"
#include "windrow/area.hpp"

namespace windrow::formats {

struct Surface {
  Area area;
  /// What was cut out of the area, and may overlap. A hole that reaches the outline leaves only a notch
  /// in the area, and is remembered here.
  std::vector<Polygon> holes;
};

/// The inside of a ring that may repeat points, run either way or cross itself. Empty if it has none.
Area repair_ring(Ring ring, Journal& journal);

/// A polygon whose rings may also touch, overlap or be in the wrong order.
Surface repair_polygon(Polygon polygon, Journal& journal);

}  // namespace windrow::formats
