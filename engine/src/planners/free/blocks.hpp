// Cuts the inside of the innermost lap into blocks of rows, and decides which row ends are linked.
#pragma once

#include <vector>

#include "geometry/contours.hpp"

namespace windrow {

/// The lines that rows lie on. They run east, and both values are whole fine units.
struct RowLines {
  double first = 0;
  double spacing = 1;

  double y(Coord row) const { return first + static_cast<double>(row) * spacing; }
};

/// Moves the edges that lie along a row's line just clear of it, so that no row drives over a lap.
void nudge_off_rows(std::vector<Ring>& rings, const RowLines& lines);

/// One side of a block.
struct Flank {
  std::size_t edge = 0;
  /// Whether the lowest row's end is linked to what lies above it on the lap. Row ends take turns.
  bool links_up = false;
};

/// The rows from `low` to `high`, all of which run from one edge to another.
struct Block {
  Coord low = 0;
  Coord high = 0;
  Flank west;
  Flank east;

  bool links_up(const Flank& flank, Coord row) const { return flank.links_up == ((row - low) % 2 == 0); }
};

/// Where a row's line meets an edge.
Station crossing(const Contours& laps, std::size_t edge, double y);

/// The blocks inside the first `rings` rings; there are no more than edges. Round each ring, every second gap
/// between row ends is a link. Of the two ways to choose them the shorter is taken, so links add up to at
/// most half of the ring, and rows and links together form closed circuits.
std::vector<Block> linked_blocks(const Contours& laps, std::size_t rings, const RowLines& lines);

}  // namespace windrow
