#include "planning/bounds.hpp"

#include "judge/bounds.hpp"
#include "judge/limits.hpp"
#include "parallel.hpp"

namespace windrow {
namespace {

/// The share and the pixels by which a drain may be longer than the shortest way.
constexpr double kDetour = 0.002;
constexpr double kRounding = 2;

}  // namespace

LowerBounds bounds_of(const DrainedSurvey& survey) {
  const Machine& machine = survey.machine();
  if (is_quick_to_rasterize(survey.outline())) {
    return lower_bounds(rasterize(survey.outline(), survey.garage()), machine);
  }
  LowerBounds bounds{survey.lot().places - 1, 0, survey.lot().places - 1, false};
  if (machine.rule.handling == Handling::mulched) return bounds;
  const bool binned = machine.rule.handling == Handling::binned;
  double carried = survey.sum_over_patches([](const Drainage& drainage, const Patch& patch) {
    const double distance = mean_distance(drainage, patch) * (1 - kDetour) - kRounding;
    return patch.depth * std::max(0.0, distance) * static_cast<double>(count_pixels(patch.shape));
  });
  carried /= static_cast<double>(machine.capacity) * (binned ? 1 : machine.reach);
  bounds.distance = static_cast<double>(carried);
  bounds.level = std::max(bounds.snow, static_cast<Count>(binned ? 2 * carried : carried));
  return bounds;
}

std::optional<double> guarantee_of(const Survey& survey, const LowerBounds& bounds) {
  const Machine& machine = survey.machine();
  const Outline& outline = survey.outline();
  const bool binned = machine.rule.handling == Handling::binned;
  if (machine.rule.handling == Handling::mulched || machine.capacity < 2 || !outline.drifts.empty())
    return std::nullopt;
  if (!binned && machine.reach > 1) return std::nullopt;
  const auto limit = [&](double per_snow, double per_distance) {
    return (per_snow + (outline.ground.size() > 1 ? 2 : 0)) * static_cast<double>(bounds.snow) +
           per_distance * bounds.distance;
  };
  const auto throws = [&](Side side) { return machine.allows(side, 1); };
  const bool adjustable = throws(Side::front) && throws(Side::left) && throws(Side::right);
  if (adjustable && throws(Side::back)) return limit(4, machine.capacity >= 4 ? 4 : 2);
  if (!outline.obstacles.empty() || outline.outside == Edge::wall) return std::nullopt;
  const Coord half = machine.capacity / 2;
  const double loads = static_cast<double>(machine.capacity) / static_cast<double>(half);
  if (adjustable) return limit(4, 3 * loads);
  if (throws(Side::left) || throws(Side::right)) return limit(34, 24 * loads);
  return std::nullopt;
}

}  // namespace windrow
