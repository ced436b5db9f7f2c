// CGAL's diagram is for the L-infinity metric, and the map (x, y) -> (x + y, x - y) turns L1 distances into
// those.
#include "drainage/voronoi.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <optional>
#include <random>
#include <unordered_map>

#include <CGAL/Gmpq.h>
#include <CGAL/Segment_Delaunay_graph_Linf_2.h>
#include <CGAL/Segment_Delaunay_graph_Linf_filtered_traits_2.h>
#include <CGAL/Simple_cartesian.h>

#include "drainage/general_position.hpp"
#include "parallel.hpp"

namespace windrow {
namespace {

using Kernel = CGAL::Simple_cartesian<double>;
using Exact = CGAL::Simple_cartesian<CGAL::Gmpq>;
using Traits = CGAL::Segment_Delaunay_graph_Linf_filtered_traits_without_intersections_2<
    Kernel, CGAL::Field_with_sqrt_tag, Exact, CGAL::Integral_domain_without_division_tag>;
using Graph = CGAL::Segment_Delaunay_graph_Linf_2<Traits>;
using Turned = Kernel::Point_2;

constexpr unsigned kAttempts = 4;

Turned turned(Point p) { return {p.x + p.y, p.x - p.y}; }
Point turned_back(const Turned& p) { return {(p.x() + p.y()) / 2, (p.x() - p.y()) / 2}; }

void build(Graph& graph, const GeneralPosition& input) {
  std::vector<Turned> points;
  points.reserve(input.points.size());
  for (const Point point : input.points) points.push_back(turned(point));
  // CGAL takes the segments as they come, and the order of a ring can make that quadratic.
  auto segments = input.segments;
  std::mt19937 random;
  for (std::size_t i = segments.size(); i > 1; --i) std::swap(segments[i - 1], segments[random() % i]);
  graph.insert_segments(points, segments.begin(), segments.end());
}

/// In L1, the nearest point of a segment is an end, or lies straight along an axis.
double distance(Point p, const Graph::Site_2& site) {
  const Point a = turned_back(site.is_point() ? site.point() : site.source());
  const Point b = site.is_point() ? a : turned_back(site.target());
  double least = std::abs(p.x - a.x) + std::abs(p.y - a.y);
  for (const double t : {1.0, (p.x - a.x) / (b.x - a.x), (p.y - a.y) / (b.y - a.y)}) {
    if (t >= 0 && t <= 1) {
      least = std::min(least, std::abs(a.x + t * (b.x - a.x) - p.x) + std::abs(a.y + t * (b.y - a.y) - p.y));
    }
  }
  return least;
}

/// The Voronoi vertex of a Delaunay face, if it truly is equally far from its three sites.
std::optional<Point> checked_vertex(const Graph& graph, Graph::Face_handle face) {
  const Point vertex = turned_back(graph.primal(face));
  const auto from = [&](int corner) { return distance(vertex, face->vertex(corner)->site()); };
  const auto [least, most] = std::minmax({from(0), from(1), from(2)});
  if (most - least <= 0.1 + 1e-6 * least) return vertex;
  return std::nullopt;
}

/// Tells which faces a vertex of the diagram belongs to.
class FaceFinder {
 public:
  FaceFinder(const GeneralPosition& input, VoronoiFaces& faces)
      : input_(input), faces_(faces), point_at_(input.points.size()), starting_at_(input.points.size()) {
    for (std::size_t i = 0; i < input.points.size(); ++i) point_at_.emplace(turned(input.points[i]), i);
    for (std::size_t i = 0; i < input.numbers.size(); ++i) starting_at_[input.segments[i].first].push_back(i);
  }

  /// Null if the vertex lies on the right of a segment, or that segment is part of the frame.
  VoronoiFace* face_of(const Graph::Site_2& site, Point vertex) const {
    if (site.is_point()) return &faces_.corners[point_at_.at(site.point())];
    const std::size_t source = point_at_.at(site.source());
    const std::size_t target = point_at_.at(site.target());
    for (const auto& [from, to] : {std::pair{source, target}, std::pair{target, source}}) {
      for (const std::size_t i : starting_at_[from]) {
        if (input_.segments[i].second == to && is_left(input_.points[from], input_.points[to], vertex))
          return &faces_.sides[input_.numbers[i]];
      }
    }
    return nullptr;
  }

 private:
  struct Hash {
    std::size_t operator()(const Turned& point) const { return std::hash<double>{}(point.x()); }
  };

  static bool is_left(Point a, Point b, Point p) {
    return (b.x - a.x) * (p.y - a.y) - (b.y - a.y) * (p.x - a.x) >=
           -0.01 * (std::abs(b.x - a.x) + std::abs(b.y - a.y));
  }

  const GeneralPosition& input_;
  VoronoiFaces& faces_;
  std::unordered_map<Turned, std::size_t, Hash> point_at_;
  std::vector<Few<std::size_t, 2>> starting_at_;
};

/// Fills in the faces, and returns how many of the diagram's vertices failed the check.
std::size_t read_faces(const GeneralPosition& input, VoronoiFaces& faces) {
  faces.corners.resize(input.points.size());
  for (std::size_t i = 0; i < input.numbers.size(); ++i) {
    const auto [from, to] = input.segments[i];
    faces.ends[input.numbers[i]] = {static_cast<int>(from), static_cast<int>(to)};
  }
  const FaceFinder finder(input, faces);
  Graph graph;
  build(graph, input);
  std::vector<Graph::Face_handle> triangles;
  for (auto face = graph.finite_faces_begin(); face != graph.finite_faces_end(); ++face)
    triangles.emplace_back(face);

  std::atomic<std::size_t> wrong = 0;
  using Member = std::pair<VoronoiFace*, Point>;
  const auto add_members = [&](std::size_t i, std::vector<Member>& members) {
    const auto vertex = checked_vertex(graph, triangles[i]);
    if (!vertex) ++wrong;
    for (int corner = 0; vertex && corner < 3; ++corner) {
      if (VoronoiFace* face = finder.face_of(triangles[i]->vertex(corner)->site(), *vertex))
        members.emplace_back(face, *vertex);
    }
  };
  for (const std::vector<Member>& share : shared_out<Member>(triangles.size(), 512, add_members)) {
    for (const auto& [face, vertex] : share) face->push_back(vertex);
  }
  return wrong;
}

}  // namespace

VoronoiFaces voronoi_faces(const std::vector<FineSegment>& segments) {
  VoronoiFaces faces;
  for (unsigned attempt = 0; attempt < kAttempts; ++attempt) {
    faces = {};
    faces.sides.resize(segments.size());
    faces.ends.resize(segments.size(), {-1, -1});
    try {
      // A rare vertex is lost to rounding, and is left out. More of them mean that the diagram is wrong.
      if (read_faces(in_general_position(segments, attempt), faces) <= segments.size() / 100) break;
    } catch (const CGAL::Failure_exception&) {
      continue;  // One of CGAL's assertions failed. Another shift avoids the tie.
    }
  }
  return faces;
}

std::function<void()> bare_voronoi_diagram(const std::vector<FineSegment>& segments) {
  return [input = in_general_position(segments, 0)] {
    Graph graph;
    build(graph, input);
  };
}

}  // namespace windrow
