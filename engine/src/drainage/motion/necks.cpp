#include "drainage/motion/necks.hpp"

#include <set>

#include "drainage/motion/room.hpp"
#include "windrow/linework.hpp"

namespace windrow {
namespace {

/// An outline is true to 0.03 pixel, and snapping it to the grid takes some of that.
constexpr double kTightest = 0.478;
constexpr double kStep = 0.05;

/// The point that is furthest from the outline on a short line across the heading.
Point centred(const Contours& ground, Point point, Point heading) {
  const Point across = rotated(heading, {0, 1});
  double low = -kStep, high = kStep;
  while (high - low > 2e-4) {
    const double left = (2 * low + high) / 3, right = (low + 2 * high) / 3;
    if (ground.distance_to(point + across * left) < ground.distance_to(point + across * right)) {
      low = left;
    } else {
      high = right;
    }
  }
  return point + across * ((low + high) / 2);
}

/// Follows the middle of the gap from a tip of the room. Empty unless the gap opens again.
Polyline way_through(const Contours& ground, Point tip, Point heading) {
  constexpr std::size_t kMostSteps = 4000;
  // It starts a little inside the room, so that the two unite; but a small or curved room may end sooner.
  const Point behind = tip - heading * kStep;
  Polyline way{ground.clear({behind, tip}, kTightest) ? behind : tip - heading * kArcTolerance, tip};
  while (way.size() < kMostSteps) {
    const Point next = centred(ground, way.back() + heading * kStep, heading);
    if (!ground.clear({way.back(), next}, kTightest)) break;
    heading = Segment{{}, heading * kStep + (next - way.back())}.forward();
    way.push_back(next);
    if (ground.distance_to(next) > kRadius + 2 * kArcTolerance)
      return pulled_tight(way, [&](Point from, Point to) { return ground.clear({from, to}, kTightest); });
  }
  return {};
}

}  // namespace

Area join_through_necks(const Area& parts, const Area& ground) {
  if (parts.size() < 2) return parts;
  const Contours outline(rings_of(ground)), room(rings_of(parts));
  std::vector<std::size_t> part_of_ring;
  for (std::size_t part = 0; part < parts.size(); ++part)
    part_of_ring.insert(part_of_ring.end(), parts[part].holes.size() + 1, part);

  std::set<std::pair<std::size_t, std::size_t>> joined;
  std::vector<Polyline> ways;
  for (std::size_t edge = 0; edge < room.size(); ++edge) {
    const Point in = room[edge].forward(), out = room[room.next(edge)].forward();
    if (dot(in, out) > -0.5) continue;
    const Polyline way = way_through(outline, room[edge].b, Segment{out, in}.forward());
    if (way.empty()) continue;
    const std::size_t from = part_of_ring[room.ring_of(edge)];
    const std::size_t to = part_of_ring[room.ring_of(room.nearest(way.back()).value_or(Station{}).edge)];
    if (from != to && joined.insert(std::minmax(from, to)).second) ways.push_back(way);
  }
  if (ways.empty()) return parts;
  Area all = widen_lines(ways, 0.0005, LineEnds::flat);
  all.insert(all.end(), parts.begin(), parts.end());
  return unite(all);
}

}  // namespace windrow
