// Turns weighted borders into trapezoids, in time O((n + k) log n) for n borders that cross k times.
#pragma once

#include <vector>

#include "lattice/trapezoid.hpp"

namespace windrow {

/// In its lanes, it adds its weight to every pixel at or above the line.
struct Border {
  Range lanes;
  Line line;
  Coord weight = 0;
  /// For the caller to know it by.
  int tag = 0;
};

struct Cell {
  Trapezoid shape;
  int low_tag = 0;
  int high_tag = 0;
};

/// The pixels of positive weight, as trimmed trapezoids between neighbouring borders.
std::vector<Cell> overlay(Axis axis, std::span<const Border> borders);

/// Disjoint shapes with one axis, without the `holes` in them, as few trapezoids: shared borders are
/// dissolved.
std::vector<Trapezoid> dissolve(std::span<const Trapezoid> shapes, std::span<const Trapezoid> holes = {});
/// The same, into an empty list.
void dissolve(std::span<const Trapezoid> shapes, std::span<const Trapezoid> holes, Parts& out);

}  // namespace windrow
