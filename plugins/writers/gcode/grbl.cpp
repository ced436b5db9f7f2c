// Flat G-code: a G1 for each leg. This is the hot loop of a long export, so it formats whole numbers only.
#include <charconv>
#include <cmath>
#include <map>
#include <utility>

#include "gcode/arcs.hpp"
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
        scale_(std::pow(10, 3 + controller.decimals)),
        tool_{controller.tool(false), controller.tool(true)},
        travel_speed_(task.number("travel-speed")) {}

  void add(const Leg& leg) {
    const bool switches = (leg.working != 0) != working_;
    working_ = leg.working != 0;
    if (switches && !working_) task_.put(tool_[0]);
    if (leg.chute != WINDROW_NONE && (leg.chute_angle != angle_ || leg.distance != distance_)) aim(leg);
    if (switches && working_) task_.put(tool_[1]);

    if (std::exchange(reverse_, leg.reverse) != leg.reverse)
      task_.put(leg.reverse ? "(reverse)\n" : "(forward)\n");
    char line[64] = "G1 X";
    if (leg.radius != 0) line[1] = leg.radius > 0 ? '3' : '2';
    char* end = put_coordinate(line + 4, leg.to.x - garage_.x);
    *end++ = ' ';
    *end++ = 'Y';
    task_.put({line, put_coordinate(end, leg.to.y - garage_.y)});
    if (leg.radius != 0) task_.put(" R" + decimal(1000 * std::abs(leg.radius), controller_.decimals));
    if (leg.speed != speed_) task_.put(" F" + Controller::feed(speed_ = leg.speed));
    task_.put("\n");
    if (leg.empties != WINDROW_NONE)
      task_.put(controller_.empty_bin(std::to_string(kSideAngles[leg.empties])));
    if (leg.ends_trip == 0) return;
    if (std::exchange(working_, false)) task_.put(tool_[0] + "F" + controller_.feeds[0] + "\n");
    speed_ = travel_speed_;
    task_.put(Controller::kPause);
  }

 private:
  void aim(const Leg& leg) {
    angle_ = leg.chute_angle;
    distance_ = leg.distance;
    if (aims_.size() > kMostAims) aims_.clear();
    const auto [known, is_new] = aims_.try_emplace({distance_, angle_});
    if (is_new) {
      const auto pixels = static_cast<double>(distance_);
      known->second = controller_.chute({decimal(angle_, 1), decimal(pixels * task_.plan.width, 3),
                                         decimal(1000 * pixels / static_cast<double>(task_.plan.reach), 0)});
    }
    task_.put(known->second);
  }

  char* put_coordinate(char* out, double metres) const {
    auto units = static_cast<std::uint64_t>(std::min(std::abs(metres) * scale_, kLargest) + kHalf);
    if (metres < 0 && units > 0) *out++ = '-';
    char fraction[4];
    int kept = 0;
    for (int place = controller_.decimals - 1; place >= 0; --place, units /= 10) {
      fraction[place] = static_cast<char>('0' + units % 10);
      if (kept == 0 && fraction[place] != '0') kept = place + 1;
    }
    out = std::to_chars(out, out + 20, units).ptr;
    if (kept > 0) *out++ = '.';
    for (int place = 0; place < kept; ++place) *out++ = fraction[place];
    return out;
  }

  static constexpr std::size_t kMostAims = 4096;
  static constexpr double kLargest = 1e18;
  static constexpr double kHalf = 0.5;

  Task& task_;
  const Controller& controller_;
  windrow_point garage_;
  double scale_;
  std::string tool_[2];
  double travel_speed_;
  double speed_ = travel_speed_;
  std::map<std::pair<std::int64_t, double>, std::string> aims_;
  bool working_ = false;
  bool reverse_ = false;
  double angle_ = 0;
  std::int64_t distance_ = 0;
};

}  // namespace

void write_grbl(Task& task, const Controller& controller) {
  FlatProgram program(task, controller);
  read_arcs(task, [&](std::span<const Leg> legs) {
    for (const Leg& leg : legs) program.add(leg);
  });
}

}  // namespace windrow::writers
