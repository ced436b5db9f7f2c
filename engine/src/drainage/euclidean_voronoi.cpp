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

/// The place so far along an edge: a parabola between a point and a segment, and else straight.
Point along(const Segment& chord, const Segment& one, const Segment& other, double part) {
  if ((one.a == one.b) == (other.a == other.b)) return chord.at(part);
  const Point focus = one.a == one.b ? one.a : other.a;
  const Segment& line = one.a == one.b ? other : one;
  const double height = dot(focus - line.a, line.left()), aside = dot(chord.at(part) - focus, line.forward());
  if (std::abs(height) < 1e-6) return chord.at(part);
  return focus + line.forward() * aside + line.left() * (aside * aside / (2 * height) - height / 2);
}

}  // namespace

std::vector<Polyline> voronoi_edges(const std::vector<FineSegment>& segments, double least_angle) {
  const GeneralPosition input = in_general_position(segments, 0);
  std::vector<Kernel::Point_2> points;
  points.reserve(input.points.size());
  for (const Point point : input.points) points.emplace_back(point.x, point.y);
  Graph graph;
  graph.insert_segments(points, input.segments.begin(), input.segments.end());

  std::vector<Polyline> lines;
  for (auto edge = graph.finite_edges_begin(); edge != graph.finite_edges_end(); ++edge) {
    const auto [face, corner] = *edge;
    if (graph.is_infinite(face) || graph.is_infinite(face->neighbor(corner))) continue;
    const Segment chord{point_of(graph.primal(face)), point_of(graph.primal(face->neighbor(corner)))};
    const Segment one = site_of(face->vertex(Graph::cw(corner))),
                  other = site_of(face->vertex(Graph::ccw(corner)));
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
  }
  return lines;
}

}  // namespace windrow
