// Rows for a machine that steers, in an order that keeps its turns short.
//
//     0 ----->----+        A U-turn needs twice the radius, so rows that follow one another lie a *skip*
//     1 -----<--+ |        apart. The machine works its way across by one set of rows, and back by the
//     2 --+--<----+        next. The bulk of each set between two edges is one loop of the plan.
//     3 --|-->--+
#pragma once

#include "planners/free/route.hpp"

namespace windrow {

struct RowField {
  /// The rows' centres stay within this, which is the innermost lap or a part of it.
  Area area;
  /// A unit vector along them.
  Point east;
  double spacing = 1;
  /// The laps cut all ground that is this near to the outline.
  double lapped_depth = 1;
  bool may_loop = true;
  /// The first row lies this share of the spacing inside the area.
  double phase = 1;
};

/// Adds the rows to the route, so as to end near `towards`. Returns the stretches of row that are not driven.
std::vector<Segment> drive_rows(std::span<const RowField> fields, Point towards, Navigator& navigator,
                                Route& route);

/// Roughly, with their turns.
double length_of_rows(const RowField& field, const Navigator& navigator);

}  // namespace windrow
