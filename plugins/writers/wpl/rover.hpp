// What the missions, the parameters and the fence for ArduPilot Rover share.
#pragma once

#include "support/task.hpp"

namespace windrow::writers {

/// MAVLink's numbers.
enum Command {
  kWaypoint = 16,
  kDelay = 93,
  kSpeed = 178,
  kRelay = 181,
  kServo = 183,
  kReverse = 194,
  kInclusion = 5001,
  kExclusion = 5002
};

struct Item {
  Command command;
  double first = 0;
  double second = 0;
  windrow_point place{};
};

/// A file in the format QGC WPL 110. The first item is home.
void put_items(Task& task, std::span<const Item> items);
void warn_of_suffix(const Task& task);

/// Throws `Refusal` for one relay or servo with two jobs, or a pace that Rover would ignore.
void check_machine(const Task& task);
void check_speed(double speed);

/// In metres: a waypoint so near counts as reached.
inline constexpr double kWaypointRadius = 0.03;
/// In degrees: at a sharper corner a machine that can turn on the spot does so.
inline constexpr double kPivotAngle = 60;
/// In widths: how far the fence may stray from the outline. The path keeps twice as far from that.
inline constexpr double kFenceTolerance = 0.25;

void write_missions(Task& task);
void write_parameters(Task& task);
void write_fence(Task& task);

}  // namespace windrow::writers
