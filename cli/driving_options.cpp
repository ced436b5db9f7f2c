#include "driving_options.hpp"

#include <fmt/core.h>

#include "console.hpp"
#include "values.hpp"
#include "windrow/quantity.hpp"

namespace windrow::cli {
namespace {

double parse_signed_length(std::string_view text) {
  return text.starts_with('-') ? -parse_length(text.substr(1)) : parse_length(text);
}

/// Ahead, and to the right.
Point parse_offset(std::string_view text) {
  const std::size_t comma = text.find(',');
  if (comma == std::string_view::npos) return {parse_signed_length(text), 0};
  return {parse_signed_length(text.substr(0, comma)),
          parse_signed_length(text.substr(std::min(text.find_first_not_of(' ', comma + 1), text.size())))};
}

/// Typed, the switch has no value. A profile gives it one.
bool parse_switch(std::string_view text) { return text.empty() || choose(text, {"no", "yes"}, "value") == 1; }

LapOrder parse_laps(std::string_view text) {
  return static_cast<LapOrder>(choose(text, {"first", "last"}, "order"));
}

Pattern parse_pattern(std::string_view text) {
  if (lower_case(text) == "checkerboard") return Pattern::chequerboard;
  return static_cast<Pattern>(choose(text, {"rows", "chequerboard", "concentric"}, "pattern"));
}

}  // namespace

FlagGroup driving_flags() {
  return yielding({"Driving",
                   {
                       {"turning-radius", "LENGTH", "of the tightest turn, at the reference point (0)"},
                       {"reverse", "", "the machine may back up"},
                       {"body-front", "LENGTH", "from the reference point to the body's front"},
                       {"body-rear", "LENGTH", "and to its rear"},
                       {"tool-offset", "AHEAD,RIGHT", "from the reference point to the blade or auger"},
                       {"laps", "first|last", "when a mower drives its laps"},
                       {"pattern", "NAME", "rows (default), chequerboard or concentric"},
                       {"finish", "X,Y", "where the tour ends, if not at the garage"},
                   }});
}

void apply_driving_flags(const Arguments& arguments, Machine& machine, PlanOptions& options) {
  Chassis& chassis = machine.chassis;
  chassis.turning_radius = arguments.get("turning-radius", parse_length).value_or(0);
  if (arguments.has("body-front") || arguments.has("body-rear")) {
    chassis.body_front = arguments.get("body-front", parse_length).value_or(machine.width / 2);
    chassis.body_rear = arguments.get("body-rear", parse_length).value_or(machine.width / 2);
  }
  const Point offset = arguments.get("tool-offset", parse_offset).value_or(Point{});
  chassis.tool_ahead = offset.x;
  chassis.tool_right = offset.y;
  // A disc that turns on the spot has no use for it.
  chassis.reverses = arguments.has("reverse") && arguments.get("reverse", parse_switch).value_or(true) &&
                     chassis != Chassis{};
  options.finish = arguments.get("finish", parse_point);
  options.laps = arguments.get("laps", parse_laps);
  options.pattern = arguments.get("pattern", parse_pattern).value_or(Pattern::rows);
  for (const char* flag : {"laps", "pattern"}) {
    if (arguments.has(flag) && machine.rule.handling == Handling::thrown)
      log_warning(
          fmt::format("{} has no effect on the {} model, whose order the snow decides", flag, machine.model));
  }
}

}  // namespace windrow::cli
