// What both dialects of G-code share: the machine's commands, its feeds and the program's opening.
#pragma once

#include <string>
#include <string_view>

#include "gcode/commands.hpp"

namespace windrow::writers {

/// What a command's placeholders stand for: numbers, or expressions in LinuxCNC's parameters.
struct Aim {
  std::string angle;
  std::string bearing;
  std::string distance = {};
  std::string power = {};
};

struct Controller {
  /// Throws `Refusal` for commands that `Command` refuses or that undo one another, and for a lot too large
  /// for the dialect's numbers.
  Controller(const Task& task, Dialect chosen);

  /// The comments that name the lot and state the origin, and the modes.
  std::string opening(const Task& task) const;
  std::string closing() const { return tool(false) + zero_axes_ + "M2\n"; }

  /// Each gives whole lines.
  std::string tool(bool on) const { return (on ? tool_on_ : tool_off_).lines; }
  std::string chute(const Aim& aim) const;
  std::string empty_bin(const Aim& aim) const;
  /// In millimetres a minute.
  static std::string feed(double metres_a_second);
  /// Waits for the operator.
  static constexpr std::string_view kPause = "M0\n";

  /// Hands over the legs, each with the bearing of its throw or its emptying in tenths of a degree, or 0 if
  /// no command asks for that.
  void read_legs(Task& task, const std::function<void(const Leg&, int bearing)>& take) const;
  bool uses_bearing() const { return aimed().has("{bearing}"); }

  Dialect dialect;
  /// Of coordinates, which are millimetres from the garage.
  int decimals;
  /// With the tool off and on, in millimetres a minute.
  std::string feeds[2];

 private:
  const Command& aimed() const { return handling_ == WINDROW_BINNED ? empty_ : chute_; }

  int handling_;
  Command tool_on_;
  Command tool_off_;
  Command chute_;
  Command empty_;
  std::string chute_seconds_;
  std::string empty_seconds_;
  std::string zero_axes_;
};

void write_grbl(Task& task, const Controller& controller);
void write_linuxcnc(Task& task, const Controller& controller);

}  // namespace windrow::writers
