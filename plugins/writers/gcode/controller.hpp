// What both dialects of G-code share: the machine's commands, its feeds and the program's opening.
#pragma once

#include <string>
#include <string_view>

#include "support/task.hpp"

namespace windrow::writers {

enum class Dialect { grbl, linuxcnc };

/// What a command's placeholders stand for: numbers, or expressions in LinuxCNC's parameters.
struct Aim {
  std::string angle;
  std::string distance;
  std::string power;
};

struct Controller {
  /// Throws `Refusal` for a command that could move the machine or that the dialect rejects, and for a
  /// lot too large for the dialect's numbers.
  Controller(const Task& task, Dialect chosen);

  /// The comments that name the lot and state the origin, and the modes.
  std::string opening(const Task& task) const;

  /// Each gives whole lines.
  std::string tool(bool on) const { return on ? tool_on_ : tool_off_; }
  std::string chute(const Aim& aim) const;
  std::string empty_bin(const std::string& angle) const;
  /// In millimetres a minute.
  static std::string feed(double metres_a_second);
  /// Waits for the operator.
  static constexpr std::string_view kPause = "M0\n";

  Dialect dialect;
  /// Of coordinates, which are millimetres from the garage.
  int decimals;
  /// With the tool off and on, in millimetres a minute.
  std::string feeds[2];

 private:
  std::string tool_on_;
  std::string tool_off_;
  std::string chute_command_;
  std::string empty_command_;
  std::string empty_seconds_;
};

void write_grbl(Task& task, const Controller& controller);
void write_linuxcnc(Task& task, const Controller& controller);

}  // namespace windrow::writers
