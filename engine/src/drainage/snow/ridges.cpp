#include "drainage/snow/ridges.hpp"

#include "drainage/motion/room.hpp"
#include "drainage/snow/tuning.hpp"

namespace windrow::snow {
namespace {

/// In pixels: a smaller sliver is not worth the two turns, alone or from a corner.
constexpr double kLeastAlone = 0.6;
constexpr double kLeastFromCorner = 0.2;
/// Between the places at which the gap is measured.
constexpr double kProbeStep = 0.4;

struct Sliver {
  Polyline middle;
  double area = 0;
};

std::vector<Sliver> slivers_within(const std::vector<Polyline>& front, const Contours& ground) {
  std::vector<Segment> edges;
  std::vector<Ring> both_ways;
  for (const Polyline& line : front) {
    for (std::size_t i = 1; i < line.size(); ++i) {
      edges.push_back({line[i - 1], line[i]});
      both_ways.push_back({line[i - 1], line[i]});
    }
  }
  const Contours index(both_ways);
  std::vector<Sliver> slivers;
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    const Segment& side = edges[edge];
    // Of the two sides of a sliver, the one with the lower number measures it.
    const auto faces = [&](std::size_t other) {
      return other / 2 > edge && dot(edges[other / 2].left(), side.left()) < -0.4;
    };
    if (shadows(index, side, side.left(), 2.2, faces).empty()) continue;
    const double probes = std::ceil(side.length() / kProbeStep);
    for (int i = 0; i < probes; ++i) {
      const Point from = side.at((i + 0.5) / probes);
      const auto hit = index.cast(from, side.left(), 4, [&](std::size_t other) { return other / 2 != edge; });
      if (!hit || !faces(hit->edge)) continue;
      // The centre of the circle that touches both sides.
      const double cosine = -dot(edges[hit->edge / 2].left(), side.left());
      const double radius = distance(from, index.at(*hit)) * cosine / (1 + cosine);
      const Point middle = from + side.left() * radius;
      if (radius < 0.55 || radius > kSpacing || !can_drive(ground, from, middle)) continue;
      const bool goes_on = !slivers.empty() &&
                           distance(slivers.back().middle.back(), middle) < 3 * kProbeStep &&
                           can_drive(ground, slivers.back().middle.back(), middle);
      if (!goes_on) slivers.emplace_back();
      slivers.back().middle.push_back(middle);
      slivers.back().area += (2 * radius - 1) * side.length() / probes;
    }
  }
  return slivers;
}

/// Returns whether a corner was at hand.
bool hang_on_corner(Polyline line, const Contours& ground, const BoxIndex& boxes, std::vector<Swath>& next) {
  for (int end = 0; end < 2; ++end, std::ranges::reverse(line)) {
    for (const int near : boxes.meeting(Extent{line.front(), line.front()})) {
      Swath& swath = next[near];
      const auto corner = std::ranges::min_element(
          swath.line, {}, [&](Point p) { return dot(p - line.front(), p - line.front()); });
      if (distance(*corner, line.front()) > 2 * kProbeStep ||
          distance(*corner, line.back()) < distance(*corner, line.front()))
        continue;
      Polyline spur = line;
      spur.front() = *corner;
      if (spur.size() == 1) spur.push_back(line.front());
      // The auger reaches the last half width.
      Point& tip = spur.back();
      const Segment last{spur.rbegin()[1], tip};
      tip = last.at(std::max(0.3, 1 - 0.5 / std::max(last.length(), 0.5)));
      if (!can_drive(ground, spur[0], spur[1])) continue;
      Polyline there_and_back(spur.begin() + 1, spur.end());
      there_and_back.insert(there_and_back.end(), spur.rbegin() + 1, spur.rend());
      swath.line.insert(corner + 1, there_and_back.begin(), there_and_back.end());
      return true;
    }
  }
  return false;
}

}  // namespace

void add_ridges(const std::vector<Polyline>& front, int level, const Contours& ground,
                std::vector<Swath>& next) {
  const BoxIndex boxes(next, [](const Swath& swath) { return extent_of(swath.line).grown(2 * kProbeStep); });
  for (const Sliver& sliver : slivers_within(front, ground)) {
    if (sliver.area < kLeastFromCorner) continue;
    Polyline line = sliver.middle;
    if (line.size() > 2) {
      line = pulled_tight(line, [&](Point from, Point to) {
        const auto first = std::ranges::find(sliver.middle, from),
                   last = std::ranges::find(sliver.middle, to);
        return can_drive(ground, from, to) &&
               std::all_of(std::min(first, last), std::max(first, last), [&](Point point) {
                 return distance(point, Segment{from, to}) < 2 * kSmoothing;
               });
      });
    }
    if (!hang_on_corner(line, ground, boxes, next) && sliver.area >= kLeastAlone)
      next.push_back({Swath::Kind::ridge, level, std::move(line)});
  }
}

}  // namespace windrow::snow
