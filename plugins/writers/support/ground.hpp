// What the pictures make of the replay on the true ground. Both take it from here, so that they agree.
#pragma once

#include <vector>

#include "support/task.hpp"

namespace windrow::writers {

using Marks = std::vector<windrow_mark>;

/// Null for a tour that is too long to replay.
const windrow_ground* ground_of(const windrow_plan& plan);

/// Null for a tour on the grid, and for a mower's.
const windrow_off_grid* off_grid_of(const windrow_plan& plan);

/// The marks of each symbol, the largest first. Each list keeps the sum of its snow.
struct GroundMarks {
  Marks gone;
  Marks at_walls;
  /// The two parts of what is left: what would need a shovel, and the rest.
  Marks heaps;
  Marks crumbs;
  Marks packed;
  /// About how far apart the marks of `gone` are, in metres.
  double gone_spacing = 0;
  Marks in_no_throw;
};

/// Marks of one symbol that are closer than `spacing` metres become one, at the place of the largest.
GroundMarks marks_of(const windrow_plan& plan, const windrow_ground& ground, double spacing);

/// What is left, a width apart. Without a replay on the true ground, the middles of the plan's leftovers.
Marks left_marks(const Task& task);

/// The plan's leftovers, but for those that the edge laps clear after all. All of them if `ground` is null.
std::vector<windrow_leftover> true_leftovers(const windrow_plan& plan, const windrow_ground* ground);

/// A place in local metres as a place on the grid, in pixels.
windrow_point in_pixels(const windrow_plan& plan, windrow_point metres);

}  // namespace windrow::writers
