// Boxes and edges in the grid's whole numbers, and the way between those and floating point.
//
// Metres reach the grid only through a `Frame`, as a `FinePoint`. A `Point` that is made from one is in
// pixels, and so is every `Point` in the layers that never see a `Site`.
#pragma once

#include <algorithm>
#include <cmath>

#include "geometry/few.hpp"
#include "windrow/box_index.hpp"
#include "windrow/plan.hpp"

namespace windrow {

inline Coord to_fine(double pixels) { return std::llround(pixels * kFine); }
inline FinePoint to_fine(Point point) { return {to_fine(point.x), to_fine(point.y)}; }
inline double to_pixels(Coord fine) { return static_cast<double>(fine) / kFine; }
inline Point to_pixels(FinePoint point) { return {to_pixels(point.x), to_pixels(point.y)}; }
inline Pixel pixel_at(Point point) {
  return {static_cast<Coord>(std::floor(point.x)), static_cast<Coord>(std::floor(point.y))};
}

struct FineSegment {
  FinePoint from;
  FinePoint to;
};

/// Calls `visit(from, to)`, ring by ring.
template <typename Visit>
void for_each_edge(const FineArea& area, Visit visit) {
  for (const FineRing& ring : area) {
    for (std::size_t i = 0; i < ring.size(); ++i) visit(ring[i], ring[(i + 1) % ring.size()]);
  }
}

/// It holds its corners.
struct Box {
  Coord x0 = 0;
  Coord y0 = 0;
  Coord x1 = 0;
  Coord y1 = 0;

  /// Doubles hold every coordinate of the grid exactly.
  operator Extent() const {
    return {{static_cast<double>(x0), static_cast<double>(y0)},
            {static_cast<double>(x1), static_cast<double>(y1)}};
  }
};

/// The least box round two pixels or two fine points.
template <typename Place>
Box box_round(Place a, Place b, Coord margin = 0) {
  return {std::min(a.x, b.x) - margin, std::min(a.y, b.y) - margin, std::max(a.x, b.x) + margin,
          std::max(a.y, b.y) + margin};
}

/// For `BoxIndex::meeting` in an inner loop.
using Numbers = Few<int, 32>;

}  // namespace windrow
