#include "judge/steering.hpp"

#include <numbers>

namespace windrow {
namespace {

/// In pixels. It is more than a disc gets, since rounding turns a short leg, and the body with it.
constexpr double kSlack = 0.045;
/// A chord stands for an arc of at most 15°, so a long straight earns no sharp corner.
constexpr double kLongestChord = std::numbers::pi / 12;
/// In pixels: how far rounding may move the two ends of a leg against each other.
constexpr double kRounding = 0.002;
/// A corner moves at most so far between two looks at a swing.
constexpr double kSwingStep = 0.03;

}  // namespace

bool SteeringJudge::is_too_tight(double turn, double length) {
  const auto half_arc = [&](double leg) { return 0.51 * std::min(leg / rig_.radius, kLongestChord); };
  const auto doubt = [](double leg) { return std::min(0.1, kRounding / leg); };
  bool is_tight = false;
  for (std::size_t hand = 0; hand < excess_.size(); ++hand) {
    double& excess = excess_[hand];
    excess =
        std::max(excess, -doubt(length_)) + (hand == 0 ? turn : -turn) - half_arc(length_) - half_arc(length);
    is_tight = is_tight || excess > doubt(length);
  }
  return is_tight;
}

bool SteeringJudge::strikes(Pose from, double length) const {
  const Extent body{{std::min(0.0, length) - rig_.rear + kSlack, kSlack - 0.5},
                    {std::max(0.0, length) + rig_.front - kSlack, 0.5 - kSlack}};
  const Segment tool{rig_.tool, rig_.tool + Point{length, 0}};
  const auto seen = [&](FinePoint point) {
    return rotated(to_pixels(point) - from.at, {from.facing.x, -from.facing.y});
  };
  const Box around = box_round(to_fine(from.at), to_fine(from({length, 0})), to_fine(rig_.extent()));
  return edges_.any_near(around, [&](int, const FineSegment& edge) {
    const Segment side{seen(edge.from), seen(edge.to)};
    return (rig_.has_body() && side.ray().entry(body) != kEndless) || distance(tool, side) < 0.5 - kSlack ||
           distance(Segment{{}, rig_.tool}, side) == 0;
  });
}

bool SteeringJudge::strikes_in_swing(Pose from, double turn) const {
  const int steps = static_cast<int>(std::ceil(std::abs(turn) * rig_.extent() / kSwingStep));
  for (int i = 1; i < steps; ++i) {
    if (strikes({from.at, rotated(from.facing, towards(turn * i / steps))}, 0)) return true;
  }
  return false;
}

std::optional<std::string> SteeringJudge::drive(FinePoint from, const Glide& glide) {
  const Segment way{to_pixels(from), to_pixels(glide.to)};
  if (glide.reverse && !rig_.reverses) return "reverses, which the machine may not";
  if (glide.reverse && glide.working) return "works in reverse";
  if (way.length() == 0) return std::nullopt;
  const double sense = glide.reverse ? -1 : 1;
  const Pose pose{way.a, way.forward() * sense};
  const double turn = facing_ == Point{} ? 0 : angle_between(facing_, pose.facing);
  const bool is_small_arc = glide.radius != 0 && to_pixels(std::abs(glide.radius) + 1) < rig_.radius;
  if (rig_.radius > 0 && (is_small_arc || (length_ > 0 && is_too_tight(turn, way.length()))))
    return "turns more tightly than the machine can";
  if (!rig_.is_disc() && strikes(pose, sense * way.length()))
    return "takes the machine's body or tool over an edge";
  if (!rig_.is_disc() && strikes_in_swing({way.a, facing_}, turn))
    return "swings the machine's body or tool over an edge";
  facing_ = pose.facing;
  length_ = way.length();
  return std::nullopt;
}

}  // namespace windrow
