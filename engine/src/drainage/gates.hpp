// Where the machine goes from one catchment into the next.
#pragma once

#include "drainage/catchments.hpp"

namespace windrow {

/// In pixels: how far a catchment's tour reaches past its borders, and how far a gate keeps from the outline.
/// The pixel at a gate then lies wholly on pixels of both neighbours, which takes two diagonals.
inline constexpr double kCatchmentOverlap = 3;

struct Gate {
  /// The catchment that it leads from, or -1 for the garage.
  int from = -1;
  Point at;
  /// The machine has to dig its way from here to a cliff.
  double to_cliff = kEndless;
};

/// By the catchment that each leads into: the spanning tree from the garage whose gates are nearest to the
/// cliffs. It lacks those that only narrow ground leads to.
std::map<int, Gate> gates_of(const Catchments& catchments, const Contours& ground, Point garage);

}  // namespace windrow
