// Flat G-code: a G1 for each leg.
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "gcode/controller.hpp"
#include "support/text.hpp"

namespace windrow::writers {
namespace {

class FlatProgram {
 public:
  FlatProgram(Task& task, const Controller& controller)
      : task_(task),
        controller_(controller),
        garage_(task.garage()),
        tool_{controller.tool(false), controller.tool(true)},
        travel_speed_(task.number("travel-speed")),
        longest_(task.number("longest-move")) {}

  void add(const Leg& leg, int bearing) {
    const bool switches = (leg.working != 0) != working_;
    working_ = leg.working != 0;
    if (switches && !working_) task_.put(tool_[0]);
    if (leg.chute != WINDROW_NONE) aim(leg, bearing);
    if (switches && working_) task_.put(tool_[1]);

    if (std::exchange(reverse_, leg.reverse) != leg.reverse)
      task_.put(leg.reverse ? "(reverse)\n" : "(forward)\n");
    const windrow_point from = std::exchange(at_, leg.to);
    const int parts = longest_ > 0 && leg.radius == 0
                          ? static_cast<int>(std::ceil(std::hypot(at_.x - from.x, at_.y - from.y) / longest_))
                          : 1;
    for (int part = 1; part < parts; ++part)
      drive(leg,
            {std::lerp(from.x, at_.x, 1.0 * part / parts), std::lerp(from.y, at_.y, 1.0 * part / parts)});
    drive(leg, at_);
    if (leg.empties != WINDROW_NONE)
      task_.put(
          controller_.empty_bin({std::to_string(kSideAngles[leg.empties]), decimal(bearing / 10.0, 1)}));
    if (leg.ends_trip == 0) return;
    if (std::exchange(working_, false)) task_.put(tool_[0] + "F" + controller_.feeds[0] + "\n");
    speed_ = travel_speed_;
    task_.put(Controller::kPause);
  }

 private:
  void drive(const Leg& leg, windrow_point to) {
    task_.put(leg.radius == 0 ? "G1 X" : leg.radius > 0 ? "G3 X" : "G2 X");
    task_.put(1000 * (to.x - garage_.x), controller_.decimals);
    task_.put(" Y");
    task_.put(1000 * (to.y - garage_.y), controller_.decimals);
    if (leg.radius != 0) task_.put(" R" + decimal(1000 * std::abs(leg.radius), controller_.decimals));
    if (leg.speed != speed_) task_.put(" F" + Controller::feed(speed_ = leg.speed));
    task_.put("\n");
  }

  void aim(const Leg& leg, int bearing) {
    const Setting wanted = {leg.distance, leg.chute_angle, bearing};
    if (std::exchange(setting_, wanted) == wanted) return;
    if (aims_.size() > kMostAims) aims_.clear();
    const auto [known, is_new] = aims_.try_emplace(wanted);
    if (is_new) {
      const auto pixels = static_cast<double>(leg.distance);
      known->second = controller_.chute({decimal(leg.chute_angle, 1), decimal(bearing / 10.0, 1),
                                         decimal(pixels * task_.plan.width, 3),
                                         decimal(1000 * pixels / static_cast<double>(task_.plan.reach), 0)});
    }
    task_.put(known->second);
  }

  /// The throw's distance, the chute's angle, and its bearing.
  using Setting = std::tuple<std::int64_t, double, int>;
  static constexpr std::size_t kMostAims = 4096;

  Task& task_;
  const Controller& controller_;
  windrow_point garage_;
  windrow_point at_ = garage_;
  std::string tool_[2];
  double travel_speed_;
  double speed_ = travel_speed_;
  double longest_;
  std::map<Setting, std::string> aims_;
  Setting setting_;
  bool working_ = false;
  bool reverse_ = false;
};

}  // namespace

void write_grbl(Task& task, const Controller& controller) {
  FlatProgram program(task, controller);
  controller.read_legs(task, [&](const Leg& leg, int bearing) { program.add(leg, bearing); });
}

}  // namespace windrow::writers
