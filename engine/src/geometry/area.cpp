#include "windrow/area.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/geos.hpp"

namespace windrow {
namespace {

/// Rounding can leave the result of an overlay with a spike that crosses its own ring.
Area sound_area(const geos::Geometry& overlay) {
  if (geos::holds(GEOSisValid_r, overlay.get())) return geos::to_area(overlay);
  return geos::to_area(geos::make(GEOSMakeValid_r, overlay.get()));
}

}  // namespace

bool encloses(const Ring& ring, Point point) {
  // Even-odd rule along a ray to the east.
  bool inside = false;
  for (size_t i = 0, j = ring.size() - 1; i < ring.size(); j = i++) {
    const Point a = ring[j], b = ring[i];
    if ((a.y > point.y) == (b.y > point.y)) continue;
    if (point.x - a.x < (point.y - a.y) / (b.y - a.y) * (b.x - a.x)) inside = !inside;
  }
  return inside;
}

double signed_area(const Ring& ring) {
  // A fan from the first point keeps the products small for a ring far from the origin.
  double twice = 0;
  for (size_t i = 2; i < ring.size(); ++i) {
    const Point o = ring[0], a = ring[i - 1], b = ring[i];
    twice += (a.x - o.x) * (b.y - o.y) - (b.x - o.x) * (a.y - o.y);
  }
  return twice / 2;
}

double area_of(const Polygon& polygon) {
  double area = std::abs(signed_area(polygon.outer));
  for (const Ring& hole : polygon.holes) area -= std::abs(signed_area(hole));
  return area;
}

double area_of(const Area& area) {
  double sum = 0;
  for (const Polygon& polygon : area) sum += area_of(polygon);
  return sum;
}

Area unite(const std::vector<Polygon>& polygons) { return sound_area(geos::from_area(polygons)); }

Area subtract(const Area& from, const Area& cut) {
  if (from.empty() || cut.empty()) return from;
  return sound_area(geos::make(GEOSDifference_r, geos::from_area(from).get(), geos::from_area(cut).get()));
}

Area intersect(const Area& a, const Area& b) {
  if (a.empty() || b.empty()) return {};
  return sound_area(geos::make(GEOSIntersection_r, geos::from_area(a).get(), geos::from_area(b).get()));
}

Area simplify(const Area& area, double tolerance) {
  const geos::Geometry simple =
      geos::make(GEOSTopologyPreserveSimplify_r, geos::from_area(area).get(), tolerance);
  // GEOS keeps edges from crossing, but one may still jump over a whole small hole.
  return geos::holds(GEOSisValid_r, simple.get()) ? geos::to_area(simple) : area;
}

Polyline simplify(const Polyline& line, double tolerance) {
  std::vector<Polyline> simple =
      geos::to_lines(geos::make(GEOSSimplify_r, geos::from_lines({&line, 1}).get(), tolerance));
  if (simple.size() != 1) return line;
  return std::move(simple.front());
}

bool contains(const Area& area, Point point) {
  const auto around = [point](const Ring& ring) { return encloses(ring, point); };
  return std::ranges::any_of(area, [&](const Polygon& polygon) {
    return around(polygon.outer) && std::ranges::none_of(polygon.holes, around);
  });
}

}  // namespace windrow
