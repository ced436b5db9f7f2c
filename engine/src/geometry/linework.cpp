#include "windrow/linework.hpp"

#include "geometry/geos.hpp"

namespace windrow {
namespace {

/// Owns one of GEOS's other objects.
template <class Object, void (*destroy)(GEOSContextHandle_t, Object*)>
struct Deleter {
  void operator()(Object* object) const { destroy(geos::context(), object); }
};
template <class Object, void (*destroy)(GEOSContextHandle_t, Object*)>
using Owned = std::unique_ptr<Object, Deleter<Object, destroy>>;

}  // namespace

std::optional<Point> find_fault(const Polygon& polygon) {
  GEOSGeometry* found = nullptr;
  if (geos::holds(GEOSisValidDetail_r, geos::from_polygon(polygon).get(), 0, nullptr, &found))
    return std::nullopt;
  const geos::Geometry place(found);
  return place ? geos::to_points(GEOSGeom_getCoordSeq_r(geos::context(), found)).front()
               : polygon.outer.front();
}

Point point_in(const Polygon& polygon) {
  const geos::Geometry point = geos::make(GEOSPointOnSurface_r, geos::from_polygon(polygon).get());
  const Polyline found = geos::to_points(GEOSGeom_getCoordSeq_r(geos::context(), point.get()));
  return found.empty() ? polygon.outer.front() : found.front();
}

std::vector<Polyline> split_at_crossings(std::span<const Polyline> lines) {
  return geos::to_lines(geos::make(GEOSUnaryUnion_r, geos::from_lines(lines).get()));
}

Area faces_between(std::span<const Polyline> lines) {
  const geos::Geometry edges = geos::from_lines(lines);
  const GEOSGeometry* const input = edges.get();
  return geos::to_area(geos::make(GEOSPolygonize_r, &input, 1U));
}

std::vector<Polyline> clip_lines(std::span<const Polyline> lines, const Area& area) {
  return geos::to_lines(
      geos::make(GEOSIntersection_r, geos::from_lines(lines).get(), geos::from_area(area).get()));
}

Area widen_lines(std::span<const Polyline> lines, double half_width, LineEnds ends) {
  constexpr double mitre_limit = 2;
  constexpr int chords_in_quarter = 8;
  const bool is_round = ends == LineEnds::round;
  const int cap = is_round                 ? GEOSBUF_CAP_ROUND
                  : ends == LineEnds::flat ? GEOSBUF_CAP_FLAT
                                           : GEOSBUF_CAP_SQUARE;
  return geos::to_area(geos::make(GEOSBufferWithStyle_r, geos::from_lines(lines).get(), half_width,
                                  chords_in_quarter, cap, is_round ? GEOSBUF_JOIN_ROUND : GEOSBUF_JOIN_MITRE,
                                  mitre_limit));
}

Polygon convex_hull(const Polyline& points) {
  const Area hull = geos::to_area(geos::make(GEOSConvexHull_r, geos::from_lines({&points, 1}).get()));
  return hull.empty() ? Polygon{} : hull.front();
}

struct IndexedArea::Index {
  geos::Geometry geometry;
  Owned<const GEOSPreparedGeometry, GEOSPreparedGeom_destroy_r> prepared;
};

IndexedArea::IndexedArea(const Area& area) : index_(std::make_unique<Index>()) {
  index_->geometry = geos::from_area(area);
  index_->prepared.reset(GEOSPrepare_r(geos::context(), index_->geometry.get()));
  if (!index_->prepared) geos::fail();
}

IndexedArea::~IndexedArea() = default;

bool IndexedArea::surrounds(const Area& other) const {
  return geos::holds(GEOSPreparedContainsProperly_r, index_->prepared.get(), geos::from_area(other).get());
}

bool IndexedArea::meets(const Area& other) const {
  return geos::holds(GEOSPreparedIntersects_r, index_->prepared.get(), geos::from_area(other).get());
}

Point IndexedArea::nearest_to(Point point) const {
  const Owned<GEOSCoordSequence, GEOSCoordSeq_destroy_r> pair(
      GEOSPreparedNearestPoints_r(geos::context(), index_->prepared.get(), geos::from_point(point).get()));
  return geos::to_points(pair.get()).front();
}

}  // namespace windrow
