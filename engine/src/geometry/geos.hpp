// Ownership, errors and conversions for the GEOS C API. Only the files of this folder include it.
#pragma once

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <memory>
#include <span>
#include <vector>

#include "windrow/area.hpp"

namespace windrow::geos {

/// The calling thread's context. A geometry stays on the thread that made it.
GEOSContextHandle_t context();

/// Throws `std::runtime_error` with the reason for which the thread's last call failed.
[[noreturn]] void fail();

struct Destroy {
  void operator()(GEOSGeometry* geometry) const { GEOSGeom_destroy_r(context(), geometry); }
};
using Geometry = std::unique_ptr<GEOSGeometry, Destroy>;

/// Calls a GEOS function that makes a geometry, and owns the result.
template <class Function, class... Arguments>
Geometry make(Function function, Arguments... arguments) {
  GEOSGeometry* result = function(context(), arguments...);
  if (result == nullptr) fail();
  return Geometry(result);
}

/// Calls a GEOS predicate, which answers 2 for an error.
template <class Function, class... Arguments>
bool holds(Function predicate, Arguments... arguments) {
  const char answer = predicate(context(), arguments...);
  if (answer == 2) fail();
  return answer == 1;
}

Geometry from_point(Point point);
Geometry from_polygon(const Polygon& polygon);
/// One valid geometry, even of polygons that overlap or share an edge.
Geometry from_area(std::span<const Polygon> polygons);
Geometry from_lines(std::span<const Polyline> lines);

/// The polygons of any geometry, oriented. Its lines and points are dropped.
Area to_area(const Geometry& geometry);
/// The lines of any geometry. Its polygons and points are dropped.
std::vector<Polyline> to_lines(const Geometry& geometry);
Polyline to_points(const GEOSCoordSequence* sequence);

}  // namespace windrow::geos
