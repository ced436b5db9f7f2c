#include <numbers>

#include "drainage/cliff_edges.hpp"
#include "drainage/euclidean_voronoi.hpp"
#include "ground/walls.hpp"
#include "windrow/diagram.hpp"
#include "windrow/linework.hpp"

namespace windrow {
namespace {

/// CGAL takes some seconds for so many.
constexpr std::size_t kMostEdges = 20'000;

}  // namespace

std::vector<Polyline> watersheds_of(const Plan& plan) {
  const std::vector<FineSegment> edges = cliff_edges(plan.outline, 1);
  if (edges.empty() || edges.size() > kMostEdges) return {};
  std::vector<Polyline> lines = voronoi_edges(edges, std::numbers::pi / 6);
  put_in_order(lines);
  for (Polyline& line : lines) line = simplify(line, 0.02);
  lines = clip_lines(lines, polygons_of(plan.outline.ground));
  // The diagram of the outside touches the ground at each reflex corner.
  std::erase_if(lines, [](const Polyline& line) { return length_of(line) < 0.05; });
  for (Polyline& line : lines) {
    for (Point& point : line) point = plan.frame.to_metres(to_fine(point));
  }
  return lines;
}

}  // namespace windrow
