// The parameters of Rover 4.5 and later that a mission relies on, as Mission Planner loads them.
#include <cmath>

#include "support/text.hpp"
#include "wpl/rover.hpp"

namespace windrow::writers {

void write_parameters(Task& task) {
  check_machine(task);
  const auto set = [&](const std::string& name, double value, const char* reason = nullptr) {
    if (reason != nullptr) task.print("# {}\n", reason);
    task.print("{},{}\n", name, decimal(value, 3));
  };
  const auto relay = [&](const char* option, const char* reason) {
    const double number = task.number(option) + 1;
    set(fmt::format("RELAY{}_FUNCTION", number), 1, reason);
    set(fmt::format("RELAY{}_DEFAULT", number), 0);
  };
  const auto servo = [&](const char* option, const char* reason) {
    set(fmt::format("SERVO{}_FUNCTION", task.number(option)), 0, reason);
  };
  const windrow_details& chassis = task.details;
  const int handling = task.plan.rule->handling;

  set("WP_SPEED", std::min(task.number("speed"), task.number("travel-speed")),
      "The speed after a pause, until the mission sets it again");
  set("WP_RADIUS", kWaypointRadius, "Corners are not cut");
  set("WP_PIVOT_ANGLE", chassis.turning_radius > 0 ? 0 : kPivotAngle);
  if (chassis.turning_radius > 0) set("TURN_RADIUS", chassis.turning_radius);
  set("MIS_RESTART", 0, "A paused mission goes on where it was, and a finished one holds");
  set("MIS_DONE_BEHAVE", 0);

  relay("tool-relay", "The blade or auger, off at power-up. Set its pin yourself");
  if (handling == WINDROW_BINNED) relay("bin-relay", "The bin");
  if (handling != WINDROW_MULCHED)
    servo("chute-servo", "A mission may only move a servo that has no function");
  if (handling == WINDROW_THROWN) servo("throw-servo", nullptr);

  set("FS_ACTION", 2, "A failsafe or a breach of the fence holds. The relays stay as they are");
  set("FENCE_ACTION", 2);
  set("FENCE_TYPE", 4);
  set("FENCE_ENABLE", 1);
  set("AVOID_ENABLE", 2,
      "Sensors may stop the machine, but the fence may not, since the laps run close to it");
  set("OA_TYPE", 2, "A return to launch goes round what the fence excludes");
  const double side = task.plan.width / 2 + std::abs(chassis.tool_right);
  const double body = std::hypot(side, std::max(chassis.body_front, chassis.body_rear));
  set("OA_MARGIN_MAX", body + kFenceTolerance * task.plan.width);
}

}  // namespace windrow::writers
