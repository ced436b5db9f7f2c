#include "throw_options.hpp"

#include <fmt/core.h>

#include "console.hpp"
#include "values.hpp"
#include "windrow/envelope.hpp"
#include "windrow/quantity.hpp"

namespace windrow::cli {
namespace {

double parse_scatter(std::string_view text) {
  const bool is_percent = text.ends_with('%');
  return parse_number(text.substr(0, text.size() - (is_percent ? 1 : 0))) / (is_percent ? 100 : 1);
}

double parse_intake(std::string_view text) {
  for (const std::string_view unit : {"m3/h", "m³/h"}) {
    if (text.ends_with(unit)) text.remove_suffix(unit.size());
  }
  const double intake = parse_number(text);
  if (intake < 0.001 || intake > 1e9) throw InputError("it must be from 0.001 to 1,000,000,000 m³ an hour");
  return intake;
}

}  // namespace

FlagGroup throw_flags() {
  return yielding({"Throws",
                   {
                       {"min-throw", "LENGTH", "the shortest throw"},
                       {"chute-step", "DEGREES", "the chute stops at each multiple (90)"},
                       {"wind-from", "DEGREES", "a compass bearing; no throw goes within 60° of it"},
                       {"scatter", "SHARE", "the landing patch's radius over the distance: 10%"},
                       {"intake", "M3/H", "the snow that the machine can move in an hour"},
                   }});
}

Machine with_throw_flags(Machine machine, const Arguments& arguments) {
  const auto get = [&](const std::string& flag, double (*parse)(std::string_view)) -> std::optional<double> {
    if (!arguments.has(flag)) return std::nullopt;
    if (machine.rule.handling == Handling::thrown) return arguments.get(flag, parse);
    log_warning(fmt::format("{} has no effect on the {} model", flag, machine.model));
    return std::nullopt;
  };
  machine.intake = get("intake", parse_intake).value_or(0);
  const ThrowLimits limits{.least = get("min-throw", parse_length).value_or(0),
                           .chute_step = get("chute-step", parse_degrees),
                           .wind_from = get("wind-from", parse_degrees),
                           .scatter = get("scatter", parse_scatter).value_or(0)};
  try {
    return narrowed(machine, limits);
  } catch (const InputError& error) {
    throw InputError(fmt::format("for the {} model, {}", machine.model, error.what()));
  }
}

}  // namespace windrow::cli
