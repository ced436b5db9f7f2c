// Chooses the direction in which each pixel's snow leaves it.
#pragma once

#include <vector>

#include "planners/fitted/sweep_map.hpp"

namespace windrow::pixels {

/// One way to lay out a sweep. The planner tries several.
struct Variant {
  /// Drains are chosen for squares of this many pixels a side, so that basins end in straight lines.
  int block = 4;
  /// Added to a pixel's column and row before they are divided by `block` or `band`.
  int shift_x = 0;
  int shift_y = 0;
  /// Loads are gathered within bands of this many rows, which line up across a basin. If it is 0, each lane
  /// counts its loads from its own far end.
  int band = 0;
  /// What the end of a pass is taken to cost, in moves. More gives fewer and wider basins.
  float pass_cost = 2;
  /// What a pixel of carrying is taken to cost once a load has left its lane, where a windrow costs 1.
  float trip_cost = 2;
  /// The moves of travel that a pass is worth for each pixel that it lies farther from the cliff. It keeps
  /// the machine from running ahead with a few piles while others lag.
  float upstream_pull = 0;

  /// Counts the rows across a drain in its direction. It is a multiple of `block` where one begins.
  int row(Pixel pixel, Heading aim) const {
    const auto place = static_cast<int>(is_vertical(aim) ? pixel.y + shift_y : pixel.x + shift_x);
    const bool rising = aim == Heading::east || aim == Heading::north;
    return rising ? place : kFar / 2 / block * block - 1 - place;
  }
};

struct Drain {
  Heading aim = Heading::east;
  /// 0 for a pixel that has no drain.
  int flight = 0;
};

/// For each pixel. Following them from any that has one leads over a cliff.
using Drains = std::vector<Drain>;

Drains choose_drains(const Board& board, const SweepMap& map, const Variant& variant);

}  // namespace windrow::pixels
