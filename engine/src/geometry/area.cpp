#include "geometry/area.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "geometry/box_index.hpp"
#include "geometry/geos.hpp"

namespace windrow {
namespace {

/// Even-odd rule along a ray to the east.
bool encloses(const Ring& ring, Point point) {
  bool inside = false;
  for (size_t i = 0, j = ring.size() - 1; i < ring.size(); j = i++) {
    const Point a = ring[j], b = ring[i];
    if ((a.y > point.y) == (b.y > point.y)) continue;
    if (point.x - a.x < (point.y - a.y) / (b.y - a.y) * (b.x - a.x)) inside = !inside;
  }
  return inside;
}

/// Rounding can leave the result of an overlay with a spike that crosses its own ring.
Area sound_area(const geos::Geometry& overlay) {
  if (geos::holds(GEOSisValid_r, overlay.get())) return geos::to_area(overlay);
  return geos::to_area(geos::make(GEOSMakeValid_r, overlay.get()));
}

Ring reversed(const Ring& ring) { return {ring.rbegin(), ring.rend()}; }

/// What the polygon leaves of a box that reaches `margin` past it.
Area surroundings_of(const Polygon& polygon, double margin) {
  Area rest{extent_of(polygon.outer).grown(margin).polygon()};
  rest.front().holes.push_back(reversed(polygon.outer));
  for (const Ring& hole : polygon.holes) rest.push_back({reversed(hole), {}});
  return rest;
}

/// The inverse: what lies between a frame and the islands in it.
Area enclosed_by(const Area& surroundings) {
  Area parts;
  for (const Polygon& polygon : surroundings) {
    for (const Ring& hole : polygon.holes) parts.push_back({reversed(hole), {}});
  }
  std::ranges::stable_sort(parts, {}, [](const Polygon& part) { return signed_area(part.outer); });
  std::vector<Extent> boxes;
  boxes.reserve(parts.size());
  for (const Polygon& part : parts) boxes.push_back(extent_of(part.outer));
  const BoxIndex index(boxes);
  for (const Polygon& island : surroundings) {
    // It belongs to the smallest part round it. The largest that might be need not be tried.
    const Extent box = extent_of(island.outer);
    BoxIndex::Numbers round = index.meeting(box);
    round.erase(std::remove_if(round.begin(), round.end(), [&](int part) { return !boxes[part].holds(box); }),
                round.end());
    if (round.empty()) continue;  // The frame.
    const Point point = between(island.outer[0], island.outer[1]);
    const auto part = std::find_if(round.begin(), round.end() - 1,
                                   [&](int one) { return encloses(parts[one].outer, point); });
    parts[*part].holes.push_back(reversed(island.outer));
  }
  return parts;
}

}  // namespace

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

Area offset(const Area& area, double distance, double tolerance) {
  if (area.empty() || distance == 0) return area;
  // A chord over the angle t strays r (1 - cos t/2) from its arc. GEOS rounds the number of chords at
  // a corner to the nearest, so one may span 1.5 times the angle that it is asked for.
  const double widest = 2 * std::acos(std::max(0.0, 1 - tolerance / std::abs(distance)));
  const double per_quadrant = std::clamp(std::ceil(1.5 * std::numbers::pi / 2 / widest), 1.0, 1024.0);
  const auto buffer = [&](const geos::Geometry& shape, double by) {
    return geos::to_area(geos::make(GEOSBuffer_r, shape.get(), by, static_cast<int>(per_quadrant)));
  };
  // GEOS 3.11 indexes the outer ring again for each hole. Round the polygon, the holes are islands.
  constexpr std::size_t kManyHoles = 64;
  if (distance > 0 || area.size() > 1 || area.front().holes.size() < kManyHoles)
    return buffer(geos::from_area(area), distance);
  return enclosed_by(buffer(geos::from_polygons(surroundings_of(area.front(), 1 - distance)), -distance));
}

Area simplify(const Area& area, double tolerance) {
  const geos::Geometry simple =
      geos::make(GEOSTopologyPreserveSimplify_r, geos::from_area(area).get(), tolerance);
  // GEOS keeps edges from crossing, but one may still jump over a whole small hole.
  return geos::holds(GEOSisValid_r, simple.get()) ? geos::to_area(simple) : area;
}

bool contains(const Area& area, Point point) {
  const auto around = [point](const Ring& ring) { return encloses(ring, point); };
  return std::ranges::any_of(area, [&](const Polygon& polygon) {
    return around(polygon.outer) && std::ranges::none_of(polygon.holes, around);
  });
}

}  // namespace windrow
