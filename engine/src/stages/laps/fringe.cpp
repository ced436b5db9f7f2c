#include "stages/laps/fringe.hpp"

#include <numbers>

#include "geometry/angles.hpp"

namespace windrow::edge_laps {
namespace {

/// No point of the fringe is further from the outline than a pixel's diagonal.
constexpr double kDepth = std::numbers::sqrt2;

/// The ground that is nearest to one edge, or to the reflex corner at its end, down to that depth.
struct Zone {
  Segment edge;
  double turn = 0;

  double area() const { return turn == 0 ? edge.length() * kDepth : -turn * kDepth * kDepth / 2; }
  /// From a point of the unit square, evenly: the nearest point of the outline, and the zone's point.
  Segment sample(double along, double across) const {
    if (turn == 0) return {edge.at(along), edge.at(along) + edge.left() * (across * kDepth)};
    return {edge.b, edge.b + rotated(edge.left(), towards(along * turn)) * (std::sqrt(across) * kDepth)};
  }
};

}  // namespace

double area_left(double missed, const Contours& ground, const ClearedGround& cleared,
                 const Contours& worked) {
  std::vector<Zone> zones;
  for (std::size_t edge = 0; edge < ground.size(); ++edge) {
    zones.push_back({ground[edge]});
    const Point in = ground[edge].forward(), out = ground[ground.next(edge)].forward();
    if (const double turn = angle_between(in, out); turn < 0) zones.push_back({ground[edge], turn});
  }
  double band = 0;
  for (const Zone& zone : zones) band += zone.area();

  // A golden-ratio lattice covers the band evenly.
  constexpr int kSamples = 30'000;
  int fringe = 0, taken = 0;
  auto zone = zones.begin();
  double before = 0;
  for (int i = 0; i < kSamples; ++i) {
    const double place = band * (i + 0.5) / kSamples;
    while (zone + 1 != zones.end() && before + zone->area() <= place) before += zone++->area();
    const Segment sample =
        zone->sample((place - before) / zone->area(), std::fmod((i + 1) * std::numbers::phi, 1.0));
    // A sample that is nearer to another edge belongs to another zone.
    if (cleared.has_lot(pixel_at(sample.b), 0) || !ground.clear({sample.b, sample.b}, sample.length() - 1e-4))
      continue;
    ++fringe;
    if (!worked.clear({sample.b, sample.b}, 0.5)) ++taken;
  }
  const double fringe_area = band * fringe / kSamples;
  // Where the two agree the exact area is the better measure of the fringe.
  return missed - (missed > 1.03 * fringe_area ? fringe_area : missed) * taken / std::max(fringe, 1);
}

}  // namespace windrow::edge_laps
