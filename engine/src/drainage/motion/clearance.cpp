#include "drainage/motion/clearance.hpp"

#include <numbers>

namespace windrow {
namespace {

/// Of the 0.03 widths that a machine may overhang. The rest is for rounding, and for the bulge of an arc.
constexpr double kOverhang = 0.019;
constexpr double kGap = 0.5 - kOverhang;
/// How far a corner moves between two looks at a swing.
constexpr double kSwingStep = 0.2;

}  // namespace

bool Clearance::slides(Pose from, double length, double doubt) const {
  const auto path_of = [&](Point offset) { return Segment{from(offset), from(offset + Point{length, 0})}; };
  if (!ground.clear(path_of({}), kGap)) return false;
  if (rig.tool != Point{} && !(ground.clear(path_of(rig.tool), kGap + doubt * norm(rig.tool)) &&
                               ground.clear({from.at, from(rig.tool)}, kGap)))
    return false;
  if (!rig.has_body()) return true;
  const double blur = doubt * std::max(rig.front, rig.rear);
  const Extent body =
      Extent{{std::min(length, 0.0) - rig.rear, -0.5}, {std::max(length, 0.0) + rig.front, 0.5}}.grown(
          blur - kOverhang);
  const auto seen = [&](Point point) { return rotated(point - from.at, {from.facing.x, -from.facing.y}); };
  return std::ranges::all_of(
      ground.near({from({body.low.x, 0}), from({body.high.x, 0})}, 0.5 + blur), [&](std::size_t edge) {
        return Segment{seen(ground[edge].a), seen(ground[edge].b)}.ray().entry(body) == kEndless;
      });
}

bool Clearance::swings(Pose from, Point facing) const {
  if (rig.is_disc() || dot(from.facing, facing) > 1 - 1e-10 || ground.clear({from.at, from.at}, rig.extent()))
    return true;
  // About a half turn, rounding decides which way is the shorter.
  double angle = angle_between(from.facing, facing);
  if (std::abs(angle) > 3) angle = 2 * std::numbers::pi;
  const int steps = static_cast<int>(std::ceil(std::abs(angle) * rig.extent() / kSwingStep));
  for (int i = 0; i < steps; ++i) {
    const Pose next{from.at, rotated(from.facing, towards(angle / steps))};
    const auto passes = [&](Point corner) { return ground.clear({from(corner), next(corner)}, 1e-6); };
    if (!fits(next) || (rig.has_body() && !std::ranges::all_of(rig.corners(kOverhang), passes)) ||
        !ground.clear({from(rig.tool), next(rig.tool)}, kGap))
      return false;
    from = next;
  }
  return true;
}

bool Clearance::fits(const Curve& curve) const {
  if (curve.bend == 0) return slides(curve.from, curve.length);
  const Point middle = curve.after(curve.length / 2).at;
  const double room = ground.distance_to(middle);
  if (room < kGap) return false;
  if (room > std::min(std::abs(curve.length) / 2, 2 / std::abs(curve.bend)) + 1.1 * rig.extent()) return true;
  // Most arcs that fail do so by far, which a few long chords show. These stray by under 0.2.
  const int coarse =
      static_cast<int>(std::ceil(std::abs(curve.length) * std::sqrt(std::abs(curve.bend)) / 1.2));
  for (int i = coarse; coarse > 1 && i > 0; --i) {
    if (!ground.clear(
            {curve.after(curve.length * (i - 1) / coarse).at, curve.after(curve.length * i / coarse).at},
            kGap - 0.2))
      return false;
  }
  if (!fits(curve.end())) return false;
  const double doubt = std::min(kChordDoubt, std::abs(curve.length * curve.bend) / 8);
  Pose pose = curve.from;
  bool is_clear = true;
  curve.for_each_chord([&](const Segment& chord) {
    const Point facing = chord.forward() * std::copysign(1, curve.length);
    is_clear = is_clear && swings(pose, facing) &&
               slides({chord.a, facing}, std::copysign(chord.length(), curve.length), doubt);
    pose = {chord.b, facing};
  });
  return is_clear && swings(pose, curve.end().facing);
}

bool Clearance::fits(Pose from, const Track& track, Pose to) const {
  for (const Curve& curve : track) {
    if (!swings(from, curve.from.facing) || !fits(curve)) return false;
    from = curve.end();
  }
  return swings(from, to.facing);
}

std::vector<Curve> Clearance::fitting_parts(const Curve& line) const {
  std::vector<std::pair<double, double>> found, open{{0, line.length}};
  while (!open.empty()) {
    const auto [first, last] = open.back();
    open.pop_back();
    if (slides(line.after(first), last - first)) {
      if (found.empty() || found.back().second != first) found.emplace_back(first, first);
      found.back().second = last;
    } else if (last - first > 0.1 && (fits(line.after(first)) || fits(line.after(last)) ||
                                      last - first > std::max(2.0, line.length / 256))) {
      open.insert(open.end(), {{(first + last) / 2, last}, {first, (first + last) / 2}});
    }
  }
  std::vector<Curve> parts;
  parts.reserve(found.size());
  for (const auto& [first, last] : found) parts.push_back(line.between(first, last));
  return parts;
}

bool Clearance::sweeps(const Track& track, Point shift) const {
  // The disc round the whole machine is taken, at places so near that they miss a hundredth of a width.
  const double gap = rig.is_disc() ? kGap : rig.extent();
  return std::ranges::all_of(track, [&](const Curve& curve) {
    const int steps = static_cast<int>(std::min(std::ceil(std::abs(curve.length) / 0.15), 2000.0));
    for (int i = 0; i <= steps; ++i) {
      const Point place = curve.after(curve.length * i / std::max(steps, 1)).at;
      if (!ground.clear({place, place + shift}, std::max(gap, std::abs(curve.length) / 2000))) return false;
    }
    return true;
  });
}

}  // namespace windrow
