#include "drainage/motion/room.hpp"

#include <numbers>

#include "drainage/motion/necks.hpp"
#include "ground/outline.hpp"

namespace windrow {
namespace {

/// A walked outline has a point every few centimetres, and each would be a waypoint.
Area thinned(const Area& ground) {
  constexpr double kThinning = 0.003;
  const std::vector<Ring> rings = rings_of(ground);
  return static_cast<double>(edges_of(rings)) > perimeter_of(rings) ? simplify(ground, kThinning) : ground;
}

/// What the machine's centre must keep from the tips of hair-thin spikes. Snapping can turn one inside out,
/// and an offset of the whole ground then loses it.
Area round_spikes(const Area& ground) {
  std::vector<Polygon> strips;
  for (const Ring& ring : rings_of(ground)) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Segment in{ring[i], ring[(i + 1) % ring.size()]}, out{in.b, ring[(i + 2) % ring.size()]};
      const bool thin =
          std::abs(dot(in.left(), out.forward())) * std::min(in.length(), out.length()) < 2 * kArcTolerance;
      if (!thin || dot(in.forward(), out.forward()) > -0.9) continue;
      const Segment& spike = in.length() < out.length() ? in : out;
      const Point aside = spike.left() * to_pixels(1);
      strips.push_back({{spike.a - aside, spike.b - aside, spike.b + aside, spike.a + aside}, {}});
    }
  }
  return strips.empty() ? Area{} : offset(unite(strips), kRadius, kArcTolerance);
}

}  // namespace

Area rooms_in(const Area& ground, std::optional<Point> start) {
  Area parts = join_through_necks(
      subtract(offset(thinned(ground), -kRadius, kArcTolerance), round_spikes(ground)), ground);
  if (parts.size() < 2) return parts;
  auto first = parts.begin();
  if (start) {
    // A point in a part is nearer to that part's outline than to any other.
    const Contours outlines(rings_of(parts));
    std::size_t ring = outlines.ring_of(outlines.nearest(*start).value_or(Station{}).edge);
    for (; ring > first->holes.size(); ++first) ring -= first->holes.size() + 1;
  } else {
    first = std::ranges::max_element(parts, {}, [](const Polygon& part) { return area_of(part); });
  }
  std::iter_swap(parts.begin(), first);
  return parts;
}

std::vector<Ring> room_round_garage(const Plan& plan) {
  Area rooms = rooms_in(polygons_of(drivable_of(plan.outline)), to_pixels(centre(plan.garage)));
  rooms.resize(std::min<std::size_t>(rooms.size(), 1));
  return rings_of(rooms);
}

double swept_area(const Polygon& room) {
  // Steiner's formula: a strip along each ring, and a disc's worth of corners, which for a hole are overlaps.
  // It counts twice the little that is swept from both ends of a closed gap.
  const double turns = 1 - static_cast<double>(room.holes.size());
  return area_of(room) + kRadius * (perimeter_of(rings_of(Area{room})) + std::numbers::pi * kRadius * turns);
}

Polyline pulled_tight(Polyline way, const std::function<bool(Point, Point)>& passable) {
  // One pass overshoots each bend to the last point in sight. The pass back takes most of that out.
  for (int pass = 0; pass < 2 && way.size() > 2; ++pass) {
    Polyline tight{way.front()};
    for (std::size_t at = 0; at + 1 < way.size();) {
      std::size_t seen = at + 1;
      for (std::size_t stride = 1; stride > 0;) {
        const std::size_t further = std::min(seen + stride, way.size() - 1);
        const bool better = further > seen && passable(way[at], way[further]);
        if (better) seen = further;
        stride = better ? stride * 2 : stride / 2;
      }
      tight.push_back(way[at = seen]);
    }
    if (pass == 0 && tight.size() <= 2) return tight;
    way.assign(tight.rbegin(), tight.rend());
  }
  return way;
}

}  // namespace windrow
