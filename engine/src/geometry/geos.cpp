#include "geometry/geos.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace windrow::geos {
namespace {

class Context {
 public:
  Context() : handle_(GEOS_init_r()) {
    GEOSContext_setErrorMessageHandler_r(
        handle_, [](const char* message, void* error) { *static_cast<std::string*>(error) = message; },
        &error_);
  }
  Context(const Context&) = delete;
  Context& operator=(const Context&) = delete;
  ~Context() { GEOS_finish_r(handle_); }

  GEOSContextHandle_t handle() const { return handle_; }
  const std::string& last_error() const { return error_; }

 private:
  GEOSContextHandle_t handle_;
  std::string error_;
};

Context& this_thread() {
  thread_local Context context;
  return context;
}

// GEOS copies coordinates to and from arrays of doubles, which is what an array of points is.
static_assert(sizeof(Point) == 2 * sizeof(double));

GEOSCoordSequence* sequence_of(const Polyline& points) {
  GEOSCoordSequence* sequence = GEOSCoordSeq_copyFromBuffer_r(
      context(), reinterpret_cast<const double*>(points.data()), static_cast<unsigned>(points.size()), 0, 0);
  if (sequence == nullptr) fail();
  return sequence;
}

Geometry from_ring(Ring ring) {
  if (!ring.empty()) ring.push_back(ring.front());
  return make(GEOSGeom_createLinearRing_r, sequence_of(ring));
}

/// For the constructors that take over their parts.
std::vector<GEOSGeometry*> release(std::vector<Geometry>& parts) {
  std::vector<GEOSGeometry*> released(parts.size());
  std::ranges::transform(parts, released.begin(), [](Geometry& part) { return part.release(); });
  return released;
}

Geometry collect(GEOSGeomTypes type, std::vector<Geometry> parts) {
  return make(GEOSGeom_createCollection_r, type, release(parts).data(), static_cast<unsigned>(parts.size()));
}

template <class Visit>
void for_each_part(const GEOSGeometry* geometry, GEOSGeomTypes wanted, const Visit& visit) {
  const int type = GEOSGeomTypeId_r(context(), geometry);
  if (type >= GEOS_MULTIPOINT) {
    const int parts = GEOSGetNumGeometries_r(context(), geometry);
    for (int i = 0; i < parts; ++i) for_each_part(GEOSGetGeometryN_r(context(), geometry, i), wanted, visit);
  } else if (type == wanted && !holds(GEOSisEmpty_r, geometry)) {
    visit(geometry);
  }
}

Ring to_ring(const GEOSGeometry* geometry, bool counter_clockwise) {
  Ring ring = to_points(GEOSGeom_getCoordSeq_r(context(), geometry));
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  ring.pop_back();
  if ((signed_area(ring) > 0) != counter_clockwise) std::ranges::reverse(ring);
  return ring;
}

}  // namespace

GEOSContextHandle_t context() { return this_thread().handle(); }

void fail() { throw std::runtime_error("a polygon operation failed: " + this_thread().last_error()); }

Geometry from_point(Point point) { return make(GEOSGeom_createPointFromXY_r, point.x, point.y); }

Geometry from_polygon(const Polygon& polygon) {
  Geometry outer = from_ring(polygon.outer);
  std::vector<Geometry> holes;
  holes.reserve(polygon.holes.size());
  for (const Ring& hole : polygon.holes) holes.push_back(from_ring(hole));
  return make(GEOSGeom_createPolygon_r, outer.release(), release(holes).data(),
              static_cast<unsigned>(holes.size()));
}

Geometry from_area(std::span<const Polygon> polygons) {
  std::vector<Geometry> parts;
  parts.reserve(polygons.size());
  for (const Polygon& polygon : polygons) parts.push_back(from_polygon(polygon));
  Geometry all = collect(GEOS_MULTIPOLYGON, std::move(parts));
  // Checking is several times cheaper than uniting, and most areas pass.
  if (polygons.size() <= 1 || holds(GEOSisValid_r, all.get())) return all;
  return make(GEOSUnaryUnion_r, all.get());
}

Geometry from_lines(std::span<const Polyline> lines) {
  std::vector<Geometry> parts;
  for (const Polyline& line : lines) {
    if (line.size() >= 2) parts.push_back(make(GEOSGeom_createLineString_r, sequence_of(line)));
  }
  return collect(GEOS_MULTILINESTRING, std::move(parts));
}

Area to_area(const Geometry& geometry) {
  Area area;
  for_each_part(geometry.get(), GEOS_POLYGON, [&](const GEOSGeometry* part) {
    Polygon& polygon = area.emplace_back();
    polygon.outer = to_ring(GEOSGetExteriorRing_r(context(), part), true);
    const int holes = GEOSGetNumInteriorRings_r(context(), part);
    for (int i = 0; i < holes; ++i)
      polygon.holes.push_back(to_ring(GEOSGetInteriorRingN_r(context(), part, i), false));
  });
  return area;
}

std::vector<Polyline> to_lines(const Geometry& geometry) {
  std::vector<Polyline> lines;
  for_each_part(geometry.get(), GEOS_LINESTRING, [&](const GEOSGeometry* part) {
    lines.push_back(to_points(GEOSGeom_getCoordSeq_r(context(), part)));
  });
  return lines;
}

Polyline to_points(const GEOSCoordSequence* sequence) {
  unsigned size = 0;
  if (sequence == nullptr || GEOSCoordSeq_getSize_r(context(), sequence, &size) == 0) fail();
  Polyline points(size);
  if (size > 0)
    GEOSCoordSeq_copyToBuffer_r(context(), sequence, reinterpret_cast<double*>(points.data()), 0, 0);
  return points;
}

}  // namespace windrow::geos
