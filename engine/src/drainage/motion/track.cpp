#include "drainage/motion/track.hpp"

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

Track in_legs(const Track& track) {
  Track legs;
  for (std::size_t i = 0; i < track.size(); ++i) {
    Curve curve = track[i];
    const auto runs_into = [&](const Curve& next) {
      return next.length * curve.length > 0 && dot(curve.end().facing, next.from.facing) > 1 - 1e-9;
    };
    while (i + 1 < track.size() && curve.bend == track[i + 1].bend && runs_into(track[i + 1]))
      curve.length += track[++i].length;
    const bool is_last = i + 1 == track.size();
    if (std::abs(curve.length) < kShortestLeg && !is_last && runs_into(track[i + 1]) &&
        (legs.empty() || distance(legs.back().end().at, curve.end().at) < 2 * kShortestLeg))
      continue;
    curve.for_each_part([&](const Curve& part) { legs.push_back(part); });
  }
  return legs;
}

void write(const Track& track, bool working, Script& script) {
  for (const Curve& leg : in_legs(track))
    script.glide(leg.end().at, {working && leg.length > 0, std::nullopt, 0}, leg.radius(), leg.length < 0);
}

}  // namespace windrow
