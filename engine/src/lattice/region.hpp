// A set of pixels as disjoint trapezoids that can be looked up by place.
#pragma once

#include <optional>
#include <vector>

#include "geometry/fine.hpp"
#include "lattice/overlay.hpp"

namespace windrow {

class Region {
 public:
  explicit Region(std::vector<Cell> cells = {});

  const std::vector<Cell>& cells() const { return cells_; }
  const Trapezoid& operator[](int cell) const { return cells_[static_cast<std::size_t>(cell)].shape; }

  const BoxIndex& index() const { return index_; }
  /// The cells whose boxes meet the box.
  Numbers near(const Box& box) const { return index_.meeting<Numbers>(box); }
  std::optional<int> find(Pixel pixel) const;

  /// The parts of the shape that lie inside the region, and outside it.
  std::vector<Trapezoid> inside(const Trapezoid& shape) const;
  std::vector<Trapezoid> outside(const Trapezoid& shape) const;

 private:
  std::vector<Cell> cells_;
  BoxIndex index_;
};

/// The box round some places of one lane.
inline Box lane_box(Axis axis, Coord lane, Range places) {
  return box_round(pixel_at(axis, lane, places.first), pixel_at(axis, lane, places.last));
}

}  // namespace windrow
