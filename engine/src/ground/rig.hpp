// A machine's chassis in pixels, and a place with a heading.
#pragma once

#include <array>

#include "geometry/angles.hpp"
#include "windrow/machine.hpp"

namespace windrow {

struct Pose {
  Point at;
  /// A unit vector.
  Point facing{1, 0};

  /// The place that lies `offset.x` ahead and `offset.y` to the left.
  Point operator()(Point offset) const { return at + rotated(offset, facing); }
  Pose turned_round() const { return {at, facing * -1}; }
};

struct Rig {
  explicit Rig(const Machine& machine)
      : radius(machine.chassis.turning_radius / machine.width),
        reverses(machine.chassis.reverses),
        front(machine.chassis.body_front / machine.width),
        rear(machine.chassis.body_rear / machine.width),
        tool{machine.chassis.tool_ahead / machine.width, -machine.chassis.tool_right / machine.width} {}

  bool has_body() const { return front + rear > 0; }
  /// Whether its heading has no bearing on where it fits.
  bool is_disc() const { return !has_body() && tool == Point{}; }
  /// How far anything sticks out before or behind the reference point, and in any direction.
  double overhang() const { return std::max({front, rear, std::abs(tool.x)}); }
  double extent() const { return std::max(std::hypot(std::max(front, rear), 0.5), norm(tool) + 0.5); }
  /// Those of the body, less a margin.
  std::array<Point, 4> corners(double margin) const {
    return {{{front - margin, 0.5 - margin},
             {margin - rear, 0.5 - margin},
             {margin - rear, margin - 0.5},
             {front - margin, margin - 0.5}}};
  }

  double radius;
  bool reverses;
  double front;
  double rear;
  /// As an offset from a pose.
  Point tool;
};

}  // namespace windrow
