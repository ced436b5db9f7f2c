#include <numbers>

#include "drainage/euclidean_voronoi.hpp"
#include "geometry/contours.hpp"
#include "ground/walls.hpp"
#include "windrow/diagram.hpp"
#include "windrow/linework.hpp"

namespace windrow {
namespace {

/// CGAL takes some seconds for so many.
constexpr std::size_t kMostEdges = 20'000;

/// The stretches of the ground's edges that have no wall and no no-throw zone within a width.
std::vector<FineSegment> cliff_edges(const Outline& outline) {
  FineArea closed = walls_of(outline);
  closed.insert(closed.end(), outline.no_throw.begin(), outline.no_throw.end());
  const Contours ground(rings_of(outline.ground)), walls(rings_of(closed));
  std::vector<FineSegment> edges;
  for (std::size_t i = 0; i < ground.size(); ++i) {
    const Segment& edge = ground[i];
    Intervals walled = shadows(walls, edge.shifted(edge.left() * 0.1), edge.left() * -1, 1.1);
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

}  // namespace

std::vector<Polyline> watersheds_of(const Plan& plan) {
  const std::vector<FineSegment> edges = cliff_edges(plan.outline);
  if (edges.empty() || edges.size() > kMostEdges) return {};
  std::vector<Polyline> lines = voronoi_edges(edges, std::numbers::pi / 6);
  // CGAL's order and directions differ from run to run, and a picture must not.
  const auto is_before = [](Point a, Point b) { return std::pair{a.x, a.y} < std::pair{b.x, b.y}; };
  for (Polyline& line : lines) {
    if (is_before(line.back(), line.front())) std::ranges::reverse(line);
    line = simplify(line, 0.02);
  }
  std::ranges::sort(lines, [&](const Polyline& a, const Polyline& b) {
    return std::ranges::lexicographical_compare(a, b, is_before);
  });
  lines = clip_lines(lines, polygons_of(plan.outline.ground));
  // The diagram of the outside touches the ground at each reflex corner.
  std::erase_if(lines, [](const Polyline& line) { return length_of(line) < 0.05; });
  for (Polyline& line : lines) {
    for (Point& point : line) point = plan.frame.to_metres(to_fine(point));
  }
  return lines;
}

}  // namespace windrow
