// Gives each cell of a grid one of the four headings, at the least total cost that can be found quickly.
#pragma once

#include <array>
#include <vector>

#include "windrow/grid.hpp"

namespace windrow::pixels {

using ByHeading = std::array<float, 4>;

struct LabelCosts {
  struct Cell {
    /// Of each label.
    ByHeading own{};
    /// `change[h][label]`: of having the label while the neighbour towards `h` has another.
    std::array<ByHeading, 4> change{};
    bool used = false;
  };
  int columns = 0;
  /// Row by row. No cell on the rim is used.
  std::vector<Cell> cells;
};

/// By sequential tree-reweighted message passing (Kolmogorov's TRW-S).
std::vector<Heading> cheapest_labels(const LabelCosts& costs);

}  // namespace windrow::pixels
