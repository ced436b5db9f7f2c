// Grows and shrinks areas. GEOS takes quadratic time in the number of holes, so those that stand alone are
// taken one by one.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "geometry/geos.hpp"
#include "windrow/box_index.hpp"

namespace windrow {
namespace {

/// Fewer cost GEOS next to nothing.
constexpr std::size_t kManyHoles = 64;

Area buffer(const Area& area, double distance, double tolerance) {
  // A chord over the angle t strays r (1 - cos t/2) from its arc. GEOS rounds the number of chords at
  // a corner to the nearest, so one may span 1.5 times the angle that it is asked for.
  const double widest = 2 * std::acos(std::max(0.0, 1 - tolerance / std::abs(distance)));
  const double per_quadrant = std::clamp(std::ceil(1.5 * std::numbers::pi / 2 / widest), 1.0, 1024.0);
  return geos::to_area(
      geos::make(GEOSBuffer_r, geos::from_area(area).get(), distance, static_cast<int>(per_quadrant)));
}

/// Takes out the holes that keep more than twice `margin` from all other rings.
std::vector<Ring> take_lone_holes(Polygon& polygon, double margin) {
  std::vector<Extent> boxes;
  const Ring& outer = polygon.outer;
  const auto after = [&](std::size_t i) { return outer[(i + 1) % outer.size()]; };
  boxes.reserve(polygon.holes.size() + outer.size());
  for (const Ring& hole : polygon.holes) boxes.push_back(extent_of(hole).grown(margin));
  for (std::size_t i = 0; i < outer.size(); ++i) boxes.push_back(extent_of(outer[i], after(i)).grown(margin));
  const BoxIndex index(boxes);
  const auto is_near = [&](std::size_t hole, std::size_t other) {
    if (other < polygon.holes.size()) return other != hole;
    // The box round a slanted edge is mostly empty.
    const std::size_t edge = other - polygon.holes.size();
    return Ray(outer[edge], after(edge) - outer[edge], 1).entry(boxes[hole].grown(margin)) != kEndless;
  };
  std::vector<Ring> lone;
  std::vector<Ring> crowded;
  for (int hole = 0; hole < std::ssize(polygon.holes); ++hole) {
    const bool has_neighbour =
        index.any_meeting(boxes[hole], [&](int other) { return is_near(hole, other); });
    (has_neighbour ? crowded : lone).push_back(std::move(polygon.holes[hole]));
  }
  polygon.holes = std::move(crowded);
  return lone;
}

/// Gives each hole to the smallest of the parts that lie round it.
void add_holes(Area& parts, std::vector<Ring> holes) {
  std::vector<std::pair<double, Polygon*>> by_size;
  by_size.reserve(parts.size());
  for (Polygon& part : parts) by_size.emplace_back(signed_area(part.outer), &part);
  std::ranges::sort(by_size);
  const BoxIndex index(by_size, [](const auto& entry) { return extent_of(entry.second->outer); });
  for (Ring& hole : holes) {
    const std::vector<int> near = index.meeting(extent_of(hole[0], hole[0]));
    if (near.empty()) continue;
    // The last is mostly the only one, and has the longest ring. It need not be tried.
    const auto is_round = [&](int part) { return encloses(by_size[part].second->outer, hole[0]); };
    by_size[*std::find_if(near.begin(), near.end() - 1, is_round)].second->holes.push_back(std::move(hole));
  }
}

Area shrunk(Polygon polygon, double by, double tolerance) {
  std::vector<Ring> grown;
  Area pockets;
  for (const Ring& hole : take_lone_holes(polygon, by + tolerance)) {
    for (const Polygon& island : buffer({plug(hole)}, by, tolerance)) {
      grown.emplace_back(island.outer.rbegin(), island.outer.rend());
      for (const Ring& pocket : island.holes) pockets.push_back(plug(pocket));
    }
  }
  Area parts = buffer({polygon}, -by, tolerance);
  add_holes(parts, std::move(grown));
  parts.insert(parts.end(), pockets.begin(), pockets.end());
  return parts;
}

}  // namespace

Area offset(const Area& area, double distance, double tolerance) {
  if (area.empty() || distance == 0) return area;
  const bool is_riddled = area.size() == 1 && area.front().holes.size() >= kManyHoles;
  return is_riddled && distance < 0 ? shrunk(area.front(), -distance, tolerance)
                                    : buffer(area, distance, tolerance);
}

}  // namespace windrow
