#include "geometry/edge_index.hpp"

namespace windrow {

bool is_cut(const EdgeIndex& edges, Pixel pixel) {
  const Box square{pixel.x * kFine, pixel.y * kFine, (pixel.x + 1) * kFine, (pixel.y + 1) * kFine};
  return edges.any_near(square, [&](int, const FineSegment& edge) {
    int on_left = 0;
    int on_right = 0;
    for (const Coord x : {square.x0, square.x1}) {
      for (const Coord y : {square.y0, square.y1}) {
        on_left += leftness(edge, {x, y}) > 0 ? 1 : 0;
        on_right += leftness(edge, {x, y}) < 0 ? 1 : 0;
      }
    }
    const Box box = box_round(edge.from, edge.to);
    const bool shares_x = box.x0 < square.x1 && box.x1 > square.x0;
    const bool shares_y = box.y0 < square.y1 && box.y1 > square.y0;
    if (on_left == 0) return on_right == 2 && (shares_x || shares_y);
    return on_right > 0 && shares_x && shares_y;
  });
}

}  // namespace windrow
