#include "gcode/controller.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "gcode/arcs.hpp"
#include "support/text.hpp"

namespace windrow::writers {
namespace {

constexpr int kGrblDigits = 8;

int decimals_of(const Task& task, Dialect dialect) {
  const double width_mm = task.plan.width * 1000;
  const int wanted = std::clamp(decimals_for(width_mm / 1000), 1, 4);
  const double across_mm = std::hypot(task.plan.columns, task.plan.rows) * width_mm;
  const int whole_digits = static_cast<int>(std::floor(std::log10(std::max(across_mm, 1.0)))) + 1;
  const int decimals = std::min(wanted, (dialect == Dialect::grbl ? kGrblDigits : 15) - whole_digits);
  if (decimals < 0 || std::pow(10, -decimals) > width_mm / 50) {
    throw Refusal(
        dialect == Dialect::grbl
            ? "GRBL's numbers of 8 digits cannot place the machine on this lot; use --dialect linuxcnc"
            : "G-code's numbers cannot place the machine on this lot; use --to moves");
  }
  return decimals;
}

/// G-code names no heading, so only a machine that steers is taken to turn its chute with it.
std::string pointed(const Task& task, const char* command) {
  const windrow_details& chassis = task.details;
  const bool has_heading = chassis.turning_radius > 0 || chassis.body_front > 0 || chassis.body_rear > 0;
  return replaced(command, "{}", has_heading ? "{angle}" : "{bearing}");
}

std::string chute_seconds(const Task& task) {
  return task.text("chute-time") ? decimal(task.number("chute-time"), 2) : "1";
}

/// A throw that has only one distance leaves S to the tool.
std::string default_chute(const Task& task, Dialect dialect) {
  return pointed(task, dialect == Dialect::linuxcnc ? "M68 E0 Q{}; M68 E1 Q{distance}; G4 P{seconds}"
                       : task.plan.reach > 1        ? "G1 Z{} S{power}"
                                                    : "G1 Z{}");
}

std::string default_emptying(const Task& task, Dialect dialect) {
  return (dialect == Dialect::grbl ? pointed(task, "G1 Z{}")
                                   : pointed(task, "M68 E0 Q{}; G4 P") + chute_seconds(task)) +
         "; M8; G4 P{seconds}; M9";
}

}  // namespace

Controller::Controller(const Task& task, Dialect chosen)
    : dialect(chosen),
      decimals(decimals_of(task, chosen)),
      feeds{feed(task.number("travel-speed")), feed(task.number("speed"))},
      handling_(task.plan.rule->handling),
      tool_on_(task, chosen, "tool-on", "M3", true),
      tool_off_(task, chosen, "tool-off", "M5", true),
      chute_(task, chosen, "chute-command", default_chute(task, chosen), handling_ == WINDROW_THROWN,
             {"{angle}", "{bearing}", "{distance}", "{power}", "{seconds}"}),
      empty_(task, chosen, "empty-command", default_emptying(task, chosen), handling_ == WINDROW_BINNED,
             {"{angle}", "{bearing}", "{seconds}"}),
      chute_seconds_(chute_seconds(task)),
      empty_seconds_(decimal(task.number("empty-time"), 2)) {
  if (handling_ == WINDROW_MULCHED) return;
  for (const char letter : {'S', 'Z', 'A', 'B', 'C'}) {
    if (!aimed().has_letter(letter)) continue;
    if (letter != 'S') zero_axes_ += fmt::format("G1 {}0\n", letter);
    for (const Command* tool : {&tool_on_, &tool_off_}) {
      if (!tool->has_letter(letter)) continue;
      throw Refusal(fmt::format(
          "--{} and --{} ({}) both set {}, of which a controller has one; take it out of either, or "
          "use LinuxCNC's analogue outputs for the chute",
          tool->option, aimed().option, aimed().lines.substr(0, aimed().lines.find('\n')), letter));
    }
  }
}

void Controller::read_legs(Task& task, const std::function<void(const Leg&, int bearing)>& take) const {
  const bool needs_bearing = handling_ != WINDROW_MULCHED && uses_bearing();
  windrow_point at = task.garage(), facing = {0, 1};
  const auto take_all = [&](std::span<const Leg> legs) {
    for (Leg leg : legs) {
      const double sign = leg.reverse ? -1 : 1;
      if (leg.to.x != at.x || leg.to.y != at.y) facing = {sign * (leg.to.x - at.x), sign * (leg.to.y - at.y)};
      at = leg.to;
      if (needs_bearing) leg.radius = 0;
      int bearing = 0;
      if (leg.chute != WINDROW_NONE || leg.empties != WINDROW_NONE) {
        const double angle = leg.empties != WINDROW_NONE ? kSideAngles[leg.empties] : leg.chute_angle;
        if (needs_bearing) {
          const double degrees = std::atan2(facing.x, facing.y) * 180 / std::numbers::pi + angle;
          bearing = 1800 - static_cast<int>(std::lround(9000 - 10 * degrees) % 3600);
        }
        aimed().check_sign("{angle}", angle);
        aimed().check_sign("{bearing}", bearing / 10.0);
      }
      take(leg, bearing);
    }
  };
  // A bearing changes along an arc, so that is then driven as its chords.
  needs_bearing ? task.read_legs(take_all) : read_arcs(task, take_all);
}

std::string Controller::feed(double metres_a_second) {
  return decimal(std::max(0.1, metres_a_second * 60'000), 1);
}

std::string Controller::opening(const Task& task) const {
  // No comment begins with the name, since LinuxCNC obeys those that begin with certain words. GRBL acts on
  // '?',
  // '!', '~' and high bytes even in a comment.
  std::string text = fmt::format("(Windrow tour of {})\n", plain_text(task.plan.name));
  text += fmt::format("(Model {}, width {} mm)\n", plain_text(task.plan.model),
                      decimal(task.plan.width * 1000, 2));
  const windrow_point garage = task.converted(task.garage(), WINDROW_INPUT_COORDINATES);
  text += "(Origin: the garage. X east, Y north, in mm)\n";
  text += fmt::format("(Garage in the lot's file: {:.10g} {:.10g})\n", garage.x, garage.y);
  if (task.plan.on_earth != 0) {
    const windrow_point degrees = task.converted(task.garage(), WINDROW_LON_LAT);
    text += fmt::format("(Garage at latitude {} longitude {})\n", decimal(degrees.y, kDegreeDecimals),
                        decimal(degrees.x, kDegreeDecimals));
  }
  // G61 keeps LinuxCNC from rounding corners, as GRBL never does.
  text += dialect == Dialect::grbl ? "G17 G21 G90 G94\n" : "G17 G21 G40 G61 G90 G94\n";
  return text + "F" + feeds[0] + " S1000\n" + tool(false) + zero_axes_;
}

std::string Controller::chute(const Aim& aim) const {
  const std::string turned = replaced(replaced(chute_.lines, "{angle}", aim.angle), "{bearing}", aim.bearing);
  return replaced(replaced(replaced(turned, "{distance}", aim.distance), "{power}", aim.power), "{seconds}",
                  chute_seconds_);
}

std::string Controller::empty_bin(const Aim& aim) const {
  const std::string turned = replaced(replaced(empty_.lines, "{angle}", aim.angle), "{bearing}", aim.bearing);
  return replaced(turned, "{seconds}", empty_seconds_);
}

}  // namespace windrow::writers
