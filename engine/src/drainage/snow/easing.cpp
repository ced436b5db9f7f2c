#include "drainage/snow/easing.hpp"

#include <utility>

#include "drainage/snow/swaths.hpp"
#include "drainage/snow/tuning.hpp"
#include "geometry/angles.hpp"

namespace windrow::snow {
namespace {

/// Each level gains a little on the last, so that the laying ends.
constexpr double kMostHeld = 0.85;
/// Chords are multiples of this. A load is read in quarters of a width, and reads high after a leg that ends
/// just short of one.
constexpr double kChordStep = 0.752;

/// In radians, to the left.
double bend_at(Point before, Point at, Point after) { return angle_between(at - before, after - at); }

/// 0 up to `low`, and 1 from `high` on.
double ramp(double value, double low, double high) {
  return std::clamp((value - low) / (high - low), 0.0, 1.0);
}

struct Knot {
  Point at;
  bool is_corner = false;
  /// At the end of an open swath, the knot itself.
  std::size_t before = 0;
  std::size_t after = 0;
  /// Towards the cliff.
  Point out;
  /// Positive where the throws converge.
  double hollow = 0;
  /// How far the relief holds it back, and how much farther each unit of curvature does.
  double wanted = 0;
  double viscosity = 0;
  double held = 0;
};

std::vector<Knot> knots_of(const Polyline& line) {
  constexpr double kLongest = 2;
  std::vector<Knot> knots(1);
  knots[0].at = line.front();
  knots[0].is_corner = true;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Segment side{line[i - 1], line[i]};
    const int parts = static_cast<int>(std::ceil(side.length() / kLongest));
    for (int part = 1; part <= parts; ++part) knots.emplace_back().at = side.at(1.0 * part / parts);
    knots.back().is_corner = true;
  }
  const bool is_closed = line.front() == line.back() && knots.size() > 1;
  if (is_closed) knots.pop_back();
  const std::size_t count = knots.size();
  for (std::size_t i = 0; i < count; ++i) {
    Knot& knot = knots[i];
    knot.before = i > 0 || is_closed ? (i + count - 1) % count : i;
    knot.after = i + 1 < count || is_closed ? (i + 1) % count : i;
    const Point back = knots[knot.before].at, on = knots[knot.after].at;
    const Point way = (knot.before == i ? Point{} : Segment{back, knot.at}.forward()) +
                      (knot.after == i ? Point{} : Segment{knot.at, on}.forward());
    // The tip of a spur has no side.
    if (norm(way) > 0.5) knot.out = rotated(way, {0, -1}) * (1 / norm(way));
    if (knot.before != i && knot.after != i) knot.hollow = -bend_at(back, knot.at, on);
  }
  return knots;
}

/// Solves held = wanted + viscosity * (the curvature that is left), by Gauss and Seidel's method.
void relax(std::vector<Knot>& knots) {
  constexpr int kSweeps = 30;
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (Knot& knot : knots) {
      double span = 0, stiffness = 0, pull = knot.hollow;
      for (const Knot* other : {&knots[knot.before], &knots[knot.after]}) {
        if (other == &knot) continue;
        const double gap = std::max(1e-3, distance(knot.at, other->at));
        span += gap / 2;
        stiffness += 1 / gap;
        pull += other->held / gap;
      }
      knot.held = std::clamp(
          (knot.wanted * span + knot.viscosity * pull) / (span + knot.viscosity * stiffness), 0.0, kMostHeld);
    }
  }
}

/// Points a step apart, from the line's start on.
Polyline resampled(const Polyline& line) {
  Polyline points{line.front()};
  double next = kChordStep;
  for (std::size_t i = 1; i < line.size(); ++i) {
    const Segment side{line[i - 1], line[i]};
    for (; next < side.length(); next += kChordStep) points.push_back(side.at(next / side.length()));
    next -= side.length();
  }
  return points;
}

Polyline blurred(Polyline points) {
  constexpr int kBlurs = 20;
  for (int blur = 0; blur < kBlurs; ++blur) {
    Point before = points.front();
    for (std::size_t i = 1; i + 1 < points.size(); ++i) {
      const Point middle = between(std::exchange(before, points[i]), points[i + 1]);
      points[i] = between(points[i], middle);
    }
  }
  return points;
}

/// Keeps the ends.
Polyline smoothed(const Polyline& line) {
  Polyline points = resampled(line);
  if (points.size() < 3) return simplify(line, kSmoothing);
  // A blur shrinks an arc, and a second shows by how much.
  const Polyline once = blurred(points), twice = blurred(once);
  for (std::size_t i = 1; i + 1 < points.size(); ++i) points[i] = once[i] * 2 - twice[i];
  Polyline chords{line.front()};
  double turned = 0, length = 0;
  for (std::size_t i = 1; i + 1 < points.size(); ++i) {
    turned += std::abs(bend_at(points[i - 1], points[i], points[i + 1]));
    length += kChordStep;
    if (turned < kSharpestKink && turned * length < 2.5 * kSmoothing) continue;
    chords.push_back(points[i]);
    turned = length = 0;
  }
  chords.push_back(line.back());
  return chords;
}

}  // namespace

Polyline held_back(const Polyline& swath, int level, const Relief& relief) {
  std::vector<Knot> knots = knots_of(swath);
  if (knots.size() < 3) return swath;
  for (Knot& knot : knots) {
    const auto [flow, height, slope] = relief.at(knot.at);
    // Where little snow passes, the grid's errors are not worth a bend.
    const double slack = 0.5 * (1 - ramp(flow, kLightFlow, kEasyFlow));
    const double advance = (0.5 + kRise * level + slack - height) / std::max(1.0, norm(slope));
    knot.held = knot.wanted = std::clamp(kSpacing - advance, 0.0, kSpacing);
    knot.viscosity = kViscosity * ramp(flow, kLightFlow / 2, kEasyFlow);
  }
  relax(knots);
  Polyline line;
  for (const Knot& knot : knots) {
    if (knot.is_corner || knots[knot.before].held + knot.held + knots[knot.after].held > 1e-3)
      line.push_back(knot.at + knot.out * knot.held);
  }
  if (swath.front() == swath.back()) line.push_back(line.front());
  return line;
}

Polyline eased(const Polyline& offset, const Relief& relief, const Contours& ground) {
  // A sharper bend to the left is a ridge, and stays. Near the edges there is no room to move a corner.
  constexpr double kRidge = 0.15, kRoom = 1.5;
  const Polyline line = simplify(offset, 0.002);
  std::vector<bool> is_soft(line.size() + 1);
  for (std::size_t i = 1; i + 1 < line.size(); ++i) {
    is_soft[i] = relief.at(line[i]).flow > kLightFlow &&
                 bend_at(line[i - 1], line[i], line[i + 1]) < kRidge &&
                 ground.clear({line[i], line[i]}, kRoom);
  }
  Polyline swath{line.front()};
  for (std::size_t first = 0, last = 1; last < line.size(); first = last++) {
    const bool smooths = is_soft[last];
    while (smooths ? is_soft[last] : last + 1 < line.size() && !is_soft[last + 1]) ++last;
    const auto stretch = std::span(line).subspan(first, last + 1 - first);
    const Polyline run(stretch.begin(), stretch.end()),
        part = smooths ? smoothed(run) : simplify(run, kSmoothing);
    swath.insert(swath.end(), part.begin() + 1, part.end());
  }
  return swath;
}

}  // namespace windrow::snow
