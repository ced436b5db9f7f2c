#include "drainage/snow/flights.hpp"

#include <numbers>

namespace windrow::snow {
namespace {

/// Just inside the strip, which on a lap touches the wall.
constexpr double kHalf = 0.49;
constexpr double kStrictHalf = 0.498;
/// In widths: how far rounding may move the end of a leg aside.
constexpr double kRounding = 1e-3;

/// All flights start on `across`, and the foremost `lead` ahead of it.
struct Launch {
  Segment across;
  double lead = 0;
};

Launch launch_of(const Segment& step, const Chute::Notch& notch, Point aim, double from, double doubt,
                 double half) {
  const Point forward = step.forward(), aside = step.left() * half;
  const Segment middle{step.a + forward * (from - doubt), step.b + forward * half};
  const double along = dot(aim, forward), sideways = cross(forward, aim);
  if (notch.swing == 0 && std::abs(sideways) > 0.5) return {middle, 0.5};
  if (notch.swing == 0) return {{step.a - aside, step.a + aside}, along > 0 ? step.length() + 0.5 : 0};
  // At any other angle, the strip is as wide as one of its diagonals.
  const Point shift = aside * (along * sideways > 0 ? 1 : -1);
  return {{middle.a + shift, middle.b - shift},
          std::max(middle.length() * std::abs(along), std::abs(sideways))};
}

double free_flight(const Contours& walls, const Launch& launch, Point aim, double most) {
  const Segment flight{launch.across.a, launch.across.a + aim * (launch.lead + most)};
  double free = 1;
  for (const auto& shadow : shadows(walls, flight, launch.across.forward(), launch.across.length()))
    free = std::min(free, shadow.first);
  return free * flight.length() - launch.lead;
}

ThrowRange throws_from(const SwathMap& map, const Segment& step, const Chute::Notch& notch, double load,
                       double from, double half) {
  // Rounding a short leg's ends turns its throw. A step may be taken in bites of a quarter.
  const double turn = kRounding / step.length();
  const ThrowRange range = map.chute().range(notch, step.forward(), load,
                                             std::min(45.0, (0.01 + 2 * turn) * 180 / std::numbers::pi));
  if (map.walls().size() == 0 || range.empty()) return range;
  const double scatter = map.machine().scatter(), most = static_cast<double>(range.most) * (1 + scatter);
  const Point aim = aim_of(step.forward(), notch.side, notch.swing);
  const Launch launch = launch_of(step, notch, aim, from, 0.03 + std::min(0.4, turn * most), half);
  // A scattered throw is tried as a fan of plain ones, a width apart at their far ends.
  const double fan = std::asin(scatter);
  const int rays = std::min(8, static_cast<int>(std::ceil(fan * most)));
  double free = free_flight(map.walls(), launch, aim, most);
  for (int ray = -rays; ray <= rays; ++ray) {
    if (ray != 0)
      free = std::min(free, free_flight(map.walls(), launch, rotated(aim, towards(fan * ray / rays)), most));
  }
  return range.within({1, static_cast<Coord>(std::floor(free / (1 + scatter) + 0.005))});
}

}  // namespace

ThrowRange safe_throws(const SwathMap& map, const Segment& step, const Chute::Notch& notch, double load,
                       double from) {
  return throws_from(map, step, notch, load, from, kHalf);
}

ThrowRange strict_throws(const SwathMap& map, const Segment& step, const Chute::Notch& notch, double load,
                         double from) {
  const ThrowRange range = throws_from(map, step, notch, load, from, kStrictHalf);
  if (range.empty()) return range;
  const Point aim = aim_of(step.forward(), notch.side, notch.swing), aside = step.left() * kStrictHalf;
  const auto faces_the_throw = [&](std::size_t edge) { return dot(map.walls()[edge].left(), aim) > 0.01; };
  const Segment back = Segment{step.a - aside, step.a + aside}.shifted(step.forward() * from);
  return shadows(map.walls(), back, step.forward(), step.length() - from + kStrictHalf, faces_the_throw)
                 .empty()
             ? range.within({dot(aim, step.forward()) < -0.7 ? 2 : 1, range.most})
             : ThrowRange{1, 0};
}

bool skims_a_wall(const SwathMap& map, const Segment& step, const Chute::Notch& notch) {
  const Point aim = aim_of(step.forward(), notch.side, notch.swing);
  return std::abs(cross(step.forward(), aim)) < 0.1 &&
         !map.walls().clear({step.b, step.b + aim * static_cast<double>(map.machine().reach)}, 0.55);
}

}  // namespace windrow::snow
