#include "drainage/motion/track.hpp"

#include <utility>

namespace windrow {

Pose Curve::after(double driven) const {
  if (bend == 0) return {from({driven, 0}), from.facing};
  const Point turn = towards(driven * bend);
  return {from({turn.y / bend, (1 - turn.x) / bend}), rotated(from.facing, turn)};
}

double length_of(const Track& track) {
  double length = 0;
  for (const Curve& curve : track) length += std::abs(curve.length);
  return length;
}

Track cut(const Track& track, double from, double to) {
  Track part;
  for (const Curve& curve : track) {
    const double first = std::max(from, 0.0), last = std::min(to, std::abs(curve.length));
    if (last > first + 1e-9)
      part.push_back(curve.between(std::copysign(first, curve.length), std::copysign(last, curve.length)));
    from -= std::abs(curve.length);
    to -= std::abs(curve.length);
  }
  return part;
}

Pose pose_on(const Track& track, double driven) {
  for (const Curve& curve : track) {
    if (driven <= std::abs(curve.length)) return curve.after(std::copysign(driven, curve.length));
    driven -= std::abs(curve.length);
  }
  return track.back().end();
}

namespace {

/// One curve from the pose to the end of `last`. A long one keeps its bend, and a short one turns as much as
/// both.
Curve blended(Pose from, const Curve& last) {
  const Segment chord{from.at, last.end().at};
  const double sense = std::copysign(1, last.length);
  const double half = std::abs(last.length) > 5 * kShortestLeg
                          ? sense * std::asin(last.bend * chord.length() / 2)
                          : angle_between(from.facing, last.end().facing) / 2;
  if (std::abs(half) < 0.005) return {{chord.a, chord.forward() * sense}, chord.length() * sense};
  const double length = sense * chord.length() * half / std::sin(half);
  return {{chord.a, rotated(chord.forward() * sense, towards(-half))}, length, 2 * half / length};
}

}  // namespace

Track in_legs(Track track) {
  std::erase_if(track, [](const Curve& curve) { return std::abs(curve.length) < 1e-7; });
  Track legs;
  std::optional<Pose> waiting;
  for (std::size_t i = 0; i < track.size(); ++i) {
    Curve curve = track[i];
    const auto runs_on = [&](double kink) {
      return i + 1 < track.size() && track[i + 1].length * curve.length > 0 &&
             distance(curve.end().facing, track[i + 1].from.facing) < kink;
    };
    while (runs_on(1e-7) && curve.bend == track[i + 1].bend) curve.length += track[++i].length;
    const Pose from = waiting.value_or(curve.from);
    const bool is_short =
        std::abs(curve.length) < kShortestLeg && distance(from.at, curve.end().at) < kShortestLeg;
    if (is_short && runs_on(0.01)) {
      waiting = from;
    } else if (is_short && !legs.empty() && legs.back().length * curve.length > 0 &&
               distance(legs.back().end().facing, from.facing) < 0.05) {
      legs.back().length += std::copysign(distance(from.at, curve.end().at), curve.length);
      waiting.reset();
    } else {
      curve.for_each_part([&](const Curve& part) {
        legs.push_back(std::exchange(waiting, {}) ? blended(from, part) : part);
      });
    }
  }
  return legs;
}

void write(const Track& track, bool working, Script& script, std::optional<Point> end) {
  const Track legs = in_legs(track);
  for (const Curve& leg : legs) {
    script.glide(end && &leg == &legs.back() ? *end : leg.end().at,
                 {working && leg.length > 0, std::nullopt, 0}, leg.radius(), leg.length < 0);
  }
  if (end) script.glide(*end);
}

}  // namespace windrow
