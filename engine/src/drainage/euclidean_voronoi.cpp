#include "drainage/euclidean_voronoi.hpp"

#include <CGAL/Gmpq.h>
#include <CGAL/Segment_Delaunay_graph_2.h>
#include <CGAL/Segment_Delaunay_graph_filtered_traits_2.h>
#include <CGAL/Simple_cartesian.h>

#include "drainage/general_position.hpp"

namespace windrow {
namespace {

using Kernel = CGAL::Simple_cartesian<double>;
using Graph =
    CGAL::Segment_Delaunay_graph_2<CGAL::Segment_Delaunay_graph_filtered_traits_without_intersections_2<
        Kernel, CGAL::Field_with_sqrt_tag, CGAL::Simple_cartesian<CGAL::Gmpq>,
        CGAL::Integral_domain_without_division_tag>>;

constexpr int kChords = 12;

Point point_of(const Kernel::Point_2& point) { return {point.x(), point.y()}; }

/// A point is a segment of no length.
Segment site_of(Graph::Vertex_handle vertex) {
  const Graph::Site_2 site = vertex->site();
  return site.is_point() ? Segment{point_of(site.point()), point_of(site.point())}
                         : Segment{point_of(site.source()), point_of(site.target())};
}

/// Whether the edge between two sites is: one is a point, and the other a segment that does not end there.
bool is_parabola(const Segment& one, const Segment& other) {
  return (one.a == one.b) != (other.a == other.b) && distance(one, other) > 1e-6;
}

/// The place so far along an edge.
Point along(const Segment& chord, const Segment& one, const Segment& other, double part) {
  if (!is_parabola(one, other)) return chord.at(part);
  const Point focus = one.a == one.b ? one.a : other.a;
  const Segment& line = one.a == one.b ? other : one;
  const double height = dot(focus - line.a, line.left()), aside = dot(chord.at(part) - focus, line.forward());
  if (std::abs(height) < 1e-6) return chord.at(part);
  return focus + line.forward() * aside + line.left() * (aside * aside / (2 * height) - height / 2);
}

/// Calls `visit(chord, one, other)` with the ends and the two sites of each edge.
void for_each_voronoi_edge(const std::vector<FineSegment>& segments, const auto& visit) {
  const GeneralPosition input = in_general_position(segments, 0);
  std::vector<Kernel::Point_2> points;
  points.reserve(input.points.size());
  for (const Point point : input.points) points.emplace_back(point.x, point.y);
  Graph graph;
  graph.insert_segments(points, input.segments.begin(), input.segments.end());

  for (auto edge = graph.finite_edges_begin(); edge != graph.finite_edges_end(); ++edge) {
    const auto [face, corner] = *edge;
    if (graph.is_infinite(face) || graph.is_infinite(face->neighbor(corner))) continue;
    visit(Segment{point_of(graph.primal(face)), point_of(graph.primal(face->neighbor(corner)))},
          site_of(face->vertex(Graph::cw(corner))), site_of(face->vertex(Graph::ccw(corner))));
  }
}

}  // namespace

std::vector<Polyline> voronoi_edges(const std::vector<FineSegment>& segments, double least_angle) {
  std::vector<Polyline> lines;
  for_each_voronoi_edge(segments, [&](const Segment& chord, const Segment& one, const Segment& other) {
    bool goes_on = false;
    for (int k = 0; k < kChords; ++k) {
      const double i = k;
      const Segment piece{along(chord, one, other, i / kChords), along(chord, one, other, (i + 1) / kChords)};
      const Point middle = along(chord, one, other, (i + 0.5) / kChords);
      const Point u = one.at(one.nearest_part(middle)) - middle,
                  v = other.at(other.nearest_part(middle)) - middle;
      // Rounding may lose a vertex, and that shows in the distances.
      const bool is_kept = norm(u) > 0.01 && dot(u, v) < std::cos(least_angle) * norm(u) * norm(v) &&
                           std::abs(norm(u) - norm(v)) < 0.1 + 1e-3 * norm(u);
      if (is_kept && !goes_on) lines.push_back({piece.a});
      if (is_kept) lines.back().push_back(piece.b);
      goes_on = is_kept;
    }
  });
  return lines;
}

std::vector<Polyline> voronoi_diagram(const std::vector<FineSegment>& segments) {
  std::vector<Polyline> lines;
  for_each_voronoi_edge(segments, [&](const Segment& chord, const Segment& one, const Segment& other) {
    Polyline line{chord.a};
    if (is_parabola(one, other)) {
      for (const double part : {0.25, 0.5, 0.75}) line.push_back(along(chord, one, other, part));
    }
    line.push_back(chord.b);
    for (Point& point : line) point = {std::round(point.x), std::round(point.y)};
    // Rounding may lose a vertex.
    if (std::isfinite(length_of(line)) && line.front() != line.back()) lines.push_back(std::move(line));
  });
  put_in_order(lines);
  return lines;
}

void put_in_order(std::vector<Polyline>& lines) {
  const auto is_before = [](Point a, Point b) { return std::pair{a.x, a.y} < std::pair{b.x, b.y}; };
  for (Polyline& line : lines) {
    if (is_before(line.back(), line.front())) std::ranges::reverse(line);
  }
  std::ranges::sort(lines, [&](const Polyline& a, const Polyline& b) {
    return std::ranges::lexicographical_compare(a, b, is_before);
  });
}

}  // namespace windrow
