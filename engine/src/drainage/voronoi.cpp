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

#include "drainage/districts.hpp"
#include "parallel.hpp"

namespace windrow {
namespace {

using Kernel = CGAL::Simple_cartesian<double>;
using Exact = CGAL::Simple_cartesian<CGAL::Gmpq>;
using Traits = CGAL::Segment_Delaunay_graph_Linf_filtered_traits_without_intersections_2<
    Kernel, CGAL::Field_with_sqrt_tag, Exact, CGAL::Integral_domain_without_division_tag>;
using Graph = CGAL::Segment_Delaunay_graph_Linf_2<Traits>;
using Turned = Kernel::Point_2;

constexpr unsigned kAttempts = 5;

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

  /// Null if the vertex lies on the right of a segment, or that is part of the frame, or another district's.
  VoronoiFace* face_of(const Graph::Site_2& site, Point vertex, const District& district) const {
    if (site.is_point()) {
      const std::size_t point = point_at_.at(site.point());
      return district.owns(input_.points[point]) ? &faces_.corners[point] : nullptr;
    }
    const std::size_t source = point_at_.at(site.source());
    const std::size_t target = point_at_.at(site.target());
    for (const auto& [from, to] : {std::pair{source, target}, std::pair{target, source}}) {
      for (const std::size_t i : starting_at_[from]) {
        if (input_.segments[i].second == to && district.owns(input_.points[from]) &&
            is_left(input_.points[from], input_.points[to], vertex))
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

/// The segments that meet the box, and the frame.
GeneralPosition part_within(const GeneralPosition& input, const Extent& box) {
  GeneralPosition part;
  std::unordered_map<std::size_t, std::size_t> known;
  const auto point = [&](std::size_t number) {
    const auto [found, is_new] = known.try_emplace(number, part.points.size());
    if (is_new) part.points.push_back(input.points[number]);
    return found->second;
  };
  for (std::size_t i = 0; i < input.segments.size(); ++i) {
    const auto [from, to] = input.segments[i];
    if (i < input.numbers.size() && !box.meets(extent_of(input.points[from], input.points[to]))) continue;
    const std::size_t first = point(from);
    part.segments.emplace_back(first, point(to));
  }
  return part;
}

/// The vertices that are not to be trusted.
struct Doubts {
  /// They failed the check, and are left out.
  std::atomic<std::size_t> wrong = 0;
  /// A site beyond their district's margin may be nearer, so their faces may be too large.
  std::atomic<std::size_t> stray = 0;
};

/// Fills in the faces that the district owns.
void read_district(const GeneralPosition& input, const District& district, const FaceFinder& finder,
                   Doubts& doubts) {
  Graph graph;
  build(graph, part_within(input, district.seen));
  std::vector<Graph::Face_handle> triangles;
  for (auto face = graph.finite_faces_begin(); face != graph.finite_faces_end(); ++face)
    triangles.emplace_back(face);

  using Member = std::pair<VoronoiFace*, Point>;
  const auto add_members = [&](std::size_t i, std::vector<Member>& members) {
    const auto vertex = checked_vertex(graph, triangles[i]);
    if (!vertex) ++doubts.wrong;
    for (int corner = 0; vertex && corner < 3; ++corner) {
      const Graph::Site_2 site = triangles[i]->vertex(corner)->site();
      VoronoiFace* face = finder.face_of(site, *vertex, district);
      if (face == nullptr) continue;
      members.emplace_back(face, *vertex);
      if (site.is_segment() && !district.seen.holds(Extent{*vertex, *vertex}.grown(distance(*vertex, site))))
        ++doubts.stray;
    }
  };
  for (const std::vector<Member>& share : shared_out<Member>(triangles.size(), 512, add_members)) {
    for (const auto& [face, vertex] : share) face->push_back(vertex);
  }
}

/// Nothing if over `most_doubts` vertices are in doubt.
std::optional<VoronoiFaces> faces_by(const std::vector<District>& districts, const GeneralPosition& input,
                                     std::size_t segments, std::size_t most_doubts) {
  VoronoiFaces faces{std::vector<VoronoiFace>(segments),
                     {segments, {-1, -1}},
                     std::vector<VoronoiFace>(input.points.size())};
  for (std::size_t i = 0; i < input.numbers.size(); ++i) {
    const auto [from, to] = input.segments[i];
    faces.ends[input.numbers[i]] = {static_cast<int>(from), static_cast<int>(to)};
  }
  const FaceFinder finder(input, faces);
  Doubts doubts;
  const auto is_trusted = [&] { return doubts.wrong + doubts.stray <= most_doubts; };
  try {
    in_parallel(districts.size(), 1, [&](std::size_t i) {
      if (is_trusted()) read_district(input, districts[i], finder, doubts);
    });
  } catch (const CGAL::Failure_exception&) {
    return std::nullopt;  // One of CGAL's assertions failed. Another shift avoids the tie.
  }
  return is_trusted() ? std::optional(std::move(faces)) : std::nullopt;
}

}  // namespace

VoronoiFaces voronoi_faces(const std::vector<FineSegment>& segments) {
  for (unsigned attempt = 0; attempt < kAttempts; ++attempt) {
    const GeneralPosition input = in_general_position(segments, attempt);
    const std::vector<District> whole{{kWholePlane, kWholePlane}};
    // A rare vertex is lost to rounding. More mean that the diagram is wrong, or the districts too small for
    // its faces. The last attempt is taken as it is.
    const std::size_t most_doubts = attempt + 1 < kAttempts ? segments.size() / 100 : SIZE_MAX;
    if (auto faces =
            faces_by(attempt == 0 ? districts_of(input) : whole, input, segments.size(), most_doubts))
      return std::move(*faces);
  }
  return {std::vector<VoronoiFace>(segments.size()), {segments.size(), {-1, -1}}, {}};
}

std::function<void()> bare_voronoi_diagram(const std::vector<FineSegment>& segments) {
  return [input = in_general_position(segments, 0)] {
    Graph graph;
    build(graph, input);
  };
}

}  // namespace windrow
