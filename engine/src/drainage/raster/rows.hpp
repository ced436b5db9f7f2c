// Straight rows for a machine that throws nothing: it mulches, or fills a bin and carries it to a cliff.
#pragma once

#include <vector>

#include "drainage/raster/board_tour.hpp"
#include "windrow/progress.hpp"

namespace windrow::pixels {

/// One way to lay out the rows. The planner tries several.
struct RowVariant {
  /// East or north.
  Heading along = Heading::east;
  /// With no more than this part of the bin free, the machine empties it rather than head away from the
  /// cliff.
  double spare = 0;
};

/// Clears as many of `targets` as it can, and ends with an empty bin. All that it enters ends clear.
void mow_rows(BoardTour& tour, const std::vector<Spot>& targets, const RowVariant& variant,
              const Progress& progress);

}  // namespace windrow::pixels
