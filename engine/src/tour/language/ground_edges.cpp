#include "tour/language/ground_edges.hpp"

#include <algorithm>

#include "geometry/fine.hpp"
#include "lattice/arithmetic.hpp"

namespace windrow {

GroundEdges::GroundEdges(const FineArea& ground) {
  std::vector<Box> boxes;
  for_each_edge(ground, [&](FinePoint from, FinePoint to) {
    if (from == to) return;
    edges_.emplace_back(from, to);
    boxes.push_back(box_round(from, to));
  });
  index_ = BoxIndex(boxes);
}

bool GroundEdges::cut(Pixel pixel) const {
  const Box square{pixel.x * kFine, pixel.y * kFine, (pixel.x + 1) * kFine, (pixel.y + 1) * kFine};
  return std::ranges::any_of(index_.meeting<Numbers>(square), [&](int number) {
    const auto [a, b] = edges_[number];
    int on_left = 0;
    int on_right = 0;
    for (const Coord x : {square.x0, square.x1}) {
      for (const Coord y : {square.y0, square.y1}) {
        const Wide side = Wide{b.x - a.x} * (y - a.y) - Wide{b.y - a.y} * (x - a.x);
        on_left += side > 0 ? 1 : 0;
        on_right += side < 0 ? 1 : 0;
      }
    }
    const Box edge = box_round(a, b);
    const bool shares_x = edge.x0 < square.x1 && edge.x1 > square.x0;
    const bool shares_y = edge.y0 < square.y1 && edge.y1 > square.y0;
    if (on_left == 0) return on_right == 2 && (shares_x || shares_y);
    return on_right > 0 && shares_x && shares_y;
  });
}

}  // namespace windrow
