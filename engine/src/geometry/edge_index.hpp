// The edges of an area on the grid, for questions that need exact answers. `Contours` answers the others.
#pragma once

#include <vector>

#include "geometry/fine.hpp"

namespace windrow {

/// Twice the area of the triangle, and positive if the point lies to the left of the edge's line.
inline Count leftness(const FineSegment& edge, FinePoint point) {
  return Count{edge.to.x - edge.from.x} * (point.y - edge.from.y) -
         Count{edge.to.y - edge.from.y} * (point.x - edge.from.x);
}

inline std::vector<FineSegment> segments_of(const FineArea& area) {
  std::vector<FineSegment> edges;
  for_each_edge(area, [&](FinePoint from, FinePoint to) { edges.push_back({from, to}); });
  return edges;
}

class EdgeIndex {
 public:
  explicit EdgeIndex(const FineArea& area)
      : edges_(segments_of(area)),
        index_(edges_, [](const FineSegment& edge) { return box_round(edge.from, edge.to); }) {}

  /// Whether `test(number, edge)` holds for an edge whose box meets this one, in fine units. Edges are
  /// numbered through all the rings, and tried in no particular order.
  template <class Test>
  bool any_near(const Box& box, const Test& test) const {
    return index_.any_meeting(box, [&](int number) { return test(number, edges_[number]); });
  }

  template <class Visit>
  void for_each_near(const Box& box, const Visit& visit) const {
    any_near(box, [&](int number, const FineSegment& edge) { return visit(number, edge), false; });
  }

 private:
  std::vector<FineSegment> edges_;
  BoxIndex index_;
};

/// Whether an edge meets the inside of the pixel, or runs along it with the pixel on its right.
bool is_cut(const EdgeIndex& edges, Pixel pixel);

}  // namespace windrow
