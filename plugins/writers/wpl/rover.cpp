#include "wpl/rover.hpp"

#include "support/text.hpp"

namespace windrow::writers {

void put_items(Task& task, std::span<const Item> items) {
  task.put("QGC WPL 110\n");
  for (std::size_t index = 0; index < items.size(); ++index) {
    const Item& item = items[index];
    const bool is_home = index == 0;
    const int frame = is_home ? 0 : 3;  // altitude above the sea, or above home
    // -1 leaves the throttle alone, and stands for no time of day.
    const int third = item.command == kSpeed || item.command == kDelay ? -1 : 0;
    task.print("{}\t{}\t{}\t{}\t{}\t{}\t{}\t{}\t{:.{}f}\t{:.{}f}\t0\t1\n", index, is_home ? 1 : 0, frame,
               static_cast<int>(item.command), decimal(item.first, 3), decimal(item.second, 3), third,
               item.command == kDelay ? -1 : 0, item.place.y, kDegreeDecimals, item.place.x, kDegreeDecimals);
  }
}

void warn_of_suffix(const Task& task) {
  if (task.suffix().empty() || task.suffix() == ".waypoints" || task.suffix() == ".txt") return;
  task.warn(fmt::format("QGroundControl cannot open a mission that ends in {}; name it .waypoints or .txt",
                        task.suffix()));
}

void check_speed(double speed) {
  constexpr double kSlowest = 0.05;
  if (speed >= kSlowest) return;
  throw Refusal(fmt::format(
      "Rover ignores a speed of {} m/s, as any under {}; raise --speed, --travel-speed or --intake",
      decimal(speed, 3), kSlowest));
}

void check_machine(const Task& task) {
  const auto refuse_same = [&](const char* one, const char* other) {
    if (task.number(one) != task.number(other)) return;
    throw Refusal(
        fmt::format("--{} and --{} are both {}; give each job its own", one, other, task.number(one)));
  };
  const int handling = task.plan.rule->handling;
  if (handling == WINDROW_BINNED) refuse_same("tool-relay", "bin-relay");
  if (handling == WINDROW_THROWN) refuse_same("chute-servo", "throw-servo");
  check_speed(std::min(task.number("speed"), task.number("travel-speed")));
  const auto warn_of_motor = [&](const char* servo) {
    if (task.number(servo) == 1 || task.number(servo) == 3)
      task.warn(
          fmt::format("--{} {} is an output that Rover steers or drives with, unless you have moved that",
                      servo, task.number(servo)));
  };
  if (handling != WINDROW_MULCHED) warn_of_motor("chute-servo");
  if (handling == WINDROW_THROWN) warn_of_motor("throw-servo");
}

}  // namespace windrow::writers
