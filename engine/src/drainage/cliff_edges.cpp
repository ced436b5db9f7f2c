#include "drainage/cliff_edges.hpp"

#include "geometry/contours.hpp"
#include "ground/walls.hpp"

namespace windrow {

std::vector<FineSegment> cliff_edges(const Outline& outline, double depth) {
  FineArea closed = walls_of(outline);
  closed.insert(closed.end(), outline.no_throw.begin(), outline.no_throw.end());
  const Contours ground(rings_of(outline.ground)), walls(rings_of(closed));
  std::vector<FineSegment> edges;
  for (std::size_t i = 0; i < ground.size(); ++i) {
    const Segment& edge = ground[i];
    Intervals walled = shadows(walls, edge.shifted(edge.left() * 0.1), edge.left() * -1, 0.1 + depth);
    walled.emplace_back(1, 1);
    std::ranges::sort(walled);
    double done = 0;
    for (const auto& [from, to] : walled) {
      if (from > done) edges.push_back({to_fine(edge.at(done)), to_fine(edge.at(from))});
      done = std::max(done, to);
    }
  }
  return edges;
}

}  // namespace windrow
