// The part of the tour that the page plays, and the box of the grid in which it keeps depths.
#pragma once

#include "html/packed.hpp"
#include "support/task.hpp"

namespace windrow::writers {

/// Pixels from (x, y) to the north-east.
struct Box {
  std::int64_t x = 0;
  std::int64_t y = 0;
  std::int64_t columns = 0;
  std::int64_t rows = 0;
};

/// A glide counts as one move here, as it does when a tour is resumed.
struct Stretch {
  /// The moves before the stretch, and in it.
  std::uint64_t first = 0;
  std::int64_t moves = 0;
  bool reaches_end = false;

  windrow_fine_point start{};
  /// For each step: its heading (4 for a glide) + 8 * working + 16 * (side + 1); the distance if it has a
  /// side; with details, the chute's angle in tenths of a degree and the speed in 0.1 mm/s; then a run's
  /// count, or a glide's way east and north in fine units.
  Packed steps;
  std::int64_t step_count = 0;

  Box box;
  /// The box as the stretch meets it: pairs of a cell and how often it repeats.
  Packed cells;
  std::int64_t load = 0;
  bool depths_known = false;
};

inline bool has_details(const Task& task) {
  return task.details.has_angles != 0 || task.details.has_speeds != 0 || task.details.reverses != 0;
}

/// At most `most` moves after the first `first`, and fewer if they range over more than a page can hold.
Stretch read_stretch(Task& task, std::uint64_t first, std::int64_t most);

}  // namespace windrow::writers
