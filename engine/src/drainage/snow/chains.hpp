// The price of snow among walls: the cheapest *chain* of throws that takes it from each place to a cliff.
//
// The distance to the cliffs is a good price in the open. It does not know that a right-only chute cannot
// throw along a narrow passage, or that no throw leaves the tip of a corner. Here each throw is one that the
// machine can make, if the snow lets it get to the stroke.
#pragma once

#include "drainage/snow/swath_map.hpp"

namespace windrow::snow {

class Chains {
 public:
  Chains(const SwathMap& map, const Progress& progress);

  /// Whether the lot is small enough.
  static bool fit(const SwathMap& map);

  /// In throws, for a point on the ground.
  double price_at(Point point) const { return prices_[cell_at(point)]; }
  /// Whether no chain begins there. Such a place is dearer than any other.
  bool is_lost(Point point) const { return prices_[cell_at(point)] == lost_; }

  /// Whether no whole step that throws to a side can take the snow there.
  bool is_cramped(Point point) const { return is_cramped_[cell_at(point)]; }

 private:
  /// Cells to a width.
  static constexpr int kAcross = 2;

  /// A place in each cell, and the throws that take the snow there.
  class Sources;

  std::size_t cell_at(Point point) const {
    return static_cast<std::size_t>(point.y * kAcross) * columns_ +
           static_cast<std::size_t>(point.x * kAcross);
  }

  std::size_t columns_;
  std::vector<float> prices_;
  std::vector<bool> is_cramped_;
  float lost_ = 0;
};

}  // namespace windrow::snow
