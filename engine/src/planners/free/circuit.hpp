// Splices the laps and the circuits of rows into one closed tour.
#pragma once

#include <optional>
#include <vector>

#include "planners/free/rows.hpp"

namespace windrow {

/// A glide, and the rows that are driven from its end.
struct Waypoint {
  Point to;
  std::optional<RowLoop> rows;
};

/// The tour from the garage and back, which drives each lap and each needed row once.
std::vector<Waypoint> circuit_of(const Lawn& lawn, const Rows& rows, Point garage);

}  // namespace windrow
