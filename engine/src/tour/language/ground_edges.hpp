// Answers the tour language's question about the outline.
#pragma once

#include "geometry/fine.hpp"
#include "windrow/plan.hpp"

namespace windrow {

class GroundEdges {
 public:
  explicit GroundEdges(const FineArea& ground);

  /// Whether an edge meets the inside of the pixel, or runs along it with the pixel on its right.
  bool cut(Pixel pixel) const;

 private:
  std::vector<std::pair<FinePoint, FinePoint>> edges_;
  BoxIndex index_;
};

}  // namespace windrow
