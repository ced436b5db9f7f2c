#include "drainage/motion/manoeuvres.hpp"

#include <numbers>

namespace windrow {
namespace {

constexpr double kCircle = 2 * std::numbers::pi;
/// A curve that is shorter is not driven. It still turns the next, which may be very long.
constexpr double kNothing = 1e-3;

Point left_of(Point way) { return {-way.y, way.x}; }

class Finder {
 public:
  Finder(Pose from, Pose to, double radius, bool reverses)
      : from_(from), to_(to), radius_(radius), reverses_(reverses) {}

  /// The hands are 1 for left and -1 for right.
  void arc_straight_arc(double first, double last) {
    const Point apart = to_({0, last * radius_}) - from_({0, first * radius_});
    const double aside = (last - first) * radius_, square = dot(apart, apart) - aside * aside;
    if (square < -1e-9) return;
    const double length = std::sqrt(std::max(square, 0.0));
    for (const double driven : {length, -length}) {
      const Point facing =
          norm(apart) < kNothing ? to_.facing : rotated(apart, {driven, -aside}) * (1 / dot(apart, apart));
      for (const double in : arcs(from_.facing, facing, first)) {
        for (const double out : arcs(facing, to_.facing, last)) add({in, driven, out}, {first, 0, last});
      }
      if (!reverses_ || length < kNothing) return;
    }
  }

  void three_arcs(double hand) {
    const Segment centres{from_({0, hand * radius_}), to_({0, hand * radius_})};
    const double square = 4 * radius_ * radius_ - centres.length() * centres.length() / 4;
    if (square < 0 || centres.length() < kNothing) return;
    for (const double side : {1, -1}) {
      const Point middle = centres.at(0.5) + centres.left() * (side * std::sqrt(square));
      const Point a = left_of(middle - centres.a) * (hand / 2 / radius_),
                  b = left_of(middle - centres.b) * (hand / 2 / radius_);
      for (const double in : arcs(from_.facing, a, hand)) {
        for (const double round : arcs(a, b, -hand)) {
          for (const double out : arcs(b, to_.facing, hand)) add({in, round, out}, {hand, -hand, hand});
        }
      }
    }
  }

  void straight_arc_straight(double hand) {
    const double sine = cross(from_.facing, to_.facing);
    if (std::abs(sine) < 1e-3) return;
    const Point apart = to_({0, hand * radius_}) - from_({0, hand * radius_});
    for (const double round : arcs(from_.facing, to_.facing, hand))
      add({cross(apart, to_.facing) / sine, round, cross(from_.facing, apart) / sine}, {0, hand, 0});
  }

  Few<Manoeuvre, 48> found;

 private:
  /// The lengths that turn the machine so. It never goes more than half round in reverse.
  Few<double, 2> arcs(Point from, Point to, double hand) const {
    const double angle = hand * angle_between(from, to);
    if (angle * radius_ > -kNothing) return {angle * radius_};
    if (!reverses_) return {(angle + kCircle) * radius_};
    return {(angle + kCircle) * radius_, angle * radius_};
  }

  void add(std::array<double, 3> lengths, std::array<double, 3> hands) {
    Manoeuvre one;
    double last = 1, shortest = kEndless;
    int cusps = 0;
    for (std::size_t i = 0; i < lengths.size(); ++i) {
      one.lengths[i] = lengths[i];
      one.bends[i] = hands[i] / radius_;
      if (std::abs(lengths[i]) < kNothing) continue;
      one.cost += std::max(lengths[i], -kReverseCost * lengths[i]);
      shortest = std::min(shortest, std::abs(lengths[i]));
      cusps += lengths[i] * last < 0 ? 1 : 0;
      last = lengths[i];
    }
    one.cost += kCuspCost * (cusps + (last < 0 ? 1 : 0));
    if (cusps == 0 || (reverses_ && shortest > 2 * kShortestLeg)) found.push_back(one);
  }

  Pose from_;
  Pose to_;
  double radius_;
  bool reverses_;
};

}  // namespace

Track Manoeuvre::from(Pose pose) const {
  Track track;
  for (std::size_t i = 0; i < lengths.size(); ++i) {
    const Curve curve{pose, lengths[i], bends[i]};
    if (std::abs(curve.length) >= kNothing) track.push_back(curve);
    pose = curve.end();
  }
  return track;
}

Few<Manoeuvre, 48> manoeuvres(Pose from, Pose to, double radius, bool reverses) {
  Finder finder(from, to, radius, reverses);
  for (const double hand : {1, -1}) {
    finder.arc_straight_arc(hand, hand);
    finder.arc_straight_arc(hand, -hand);
    finder.three_arcs(hand);
    finder.straight_arc_straight(hand);
  }
  std::ranges::sort(finder.found, {}, &Manoeuvre::cost);
  return std::move(finder.found);
}

double cost_of(const Track& track) {
  double cost = 0, last = 1;
  for (const Curve& curve : track) {
    cost += std::max(curve.length, -kReverseCost * curve.length) + (curve.length * last < 0 ? kCuspCost : 0);
    last = curve.length;
  }
  return cost + (last < 0 ? kCuspCost : 0);
}

}  // namespace windrow
