#include "machine_options.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "amounts.hpp"
#include "console.hpp"
#include "driving_options.hpp"
#include "throw_options.hpp"
#include "values.hpp"
#include "windrow/profile.hpp"
#include "windrow/quantity.hpp"

namespace windrow::cli {
namespace fs = std::filesystem;
namespace {

constexpr Coord kDefaultCapacity = 4;
constexpr double kDefaultSnowDepth = 0.1;
constexpr double kDefaultBinArea = 150;

/// The flags in each row give one figure in different ways, so typing one sets aside the profile's others.
const std::vector<std::vector<std::string>> kRivals = {{"capacity", "max-depth", "bin-area"},
                                                       {"reach", "throw-distance"}};

FlagGroup group_of(std::string title, const std::vector<Option>& options) {
  constexpr const char* values[] = {"TEXT", "", "N", "NUMBER", "LENGTH", "SPEED", "TIME"};
  FlagGroup group = {std::move(title), {}};
  for (const Option& option : options) {
    std::string value = values[static_cast<int>(option.type)];
    for (const std::string& choice : option.choices) value += (value.empty() ? "" : "|") + choice;
    const char* unit = option.type == Option::Type::length     ? "m"
                       : option.type == Option::Type::speed    ? "m/s"
                       : option.type == Option::Type::duration ? "s"
                                                               : "";
    const std::string fallback = option.fallback ? " (" + *option.fallback + unit + ")" : "";
    group.flags.push_back({option.name, value.empty() ? "WORD" : value, option.help + fallback});
  }
  return group;
}

std::string plain_value(const Option& option, const std::string& typed) {
  using enum Option::Type;
  if (option.type == text) return typed;
  if (option.type == choice) return option.choices[choose(typed, option.choices, option.name)];
  const auto parse = option.type == length     ? parse_length
                     : option.type == speed    ? parse_speed
                     : option.type == duration ? parse_duration
                                               : parse_number;
  return fmt::format("{:.12g}", parse(typed));
}

fs::path find_profile(const std::string& typed) {
  const std::vector<fs::path> shipped = shipped_profiles();
  std::vector<std::string> names;
  names.reserve(shipped.size());
  for (const fs::path& file : shipped) names.push_back(file.stem());
  std::error_code unknown;
  const bool is_path = typed.find_first_of("./") != std::string::npos;
  if (is_path || (std::ranges::count(names, typed) == 0 && fs::exists(typed, unknown))) return typed;
  return shipped[choose(typed, names, "machine")];
}

bool is_overridden(const std::string& key, const Arguments& typed) {
  return std::ranges::any_of(kRivals, [&](const std::vector<std::string>& rivals) {
    return std::ranges::count(rivals, key) > 0 &&
           std::ranges::any_of(rivals, [&](const auto& flag) { return typed.has(flag); });
  });
}

void refuse_both(const Arguments& arguments, const std::string& one, const std::string& other) {
  if (arguments.has(one) && arguments.has(other)) {
    throw InputError(
        fmt::format("--{} and --{} say the same thing in two ways; give one of them", one, other));
  }
}

/// How often `part` fits in `whole`. Thirty centimetres hold three times ten, whatever binary fractions say.
Coord times_in(double whole, double part, Coord most) {
  return static_cast<Coord>(std::min(std::floor(whole / part * (1 + 1e-9)), static_cast<double>(most)));
}

Coord bin_capacity(const Arguments& arguments, double width) {
  const double area = arguments.get("bin-area", parse_area).value_or(kDefaultBinArea);
  const Coord capacity = times_in(area, width * width, kLargestCapacity);
  if (capacity >= 2) return capacity;
  throw InputError(fmt::format(
      "a bin for {} holds less than two pixels of {} each; give a larger --bin-area or --capacity",
      area_text(area), area_text(width * width)));
}

Coord capacity_from(const Arguments& arguments, Handling handling, double width) {
  refuse_both(arguments, "capacity", "max-depth");
  refuse_both(arguments, "capacity", "bin-area");
  if (const auto capacity = arguments.get("capacity", whole_number(1, kLargestCapacity))) return *capacity;
  if (handling == Handling::binned) return bin_capacity(arguments, width);
  const std::optional<double> snow = arguments.get("snow-depth", parse_positive_length);
  const std::optional<double> deepest = arguments.get("max-depth", parse_positive_length);
  if (handling == Handling::mulched || !deepest) return kDefaultCapacity;
  const Coord capacity = times_in(*deepest, snow.value_or(kDefaultSnowDepth), kLargestCapacity);
  if (capacity >= 1) return capacity;
  throw InputError(fmt::format("the snow, {} deep, is more than the machine's --max-depth of {}",
                               length_text(snow.value_or(kDefaultSnowDepth)), length_text(*deepest)));
}

Coord reach_from(const Arguments& arguments, double width) {
  refuse_both(arguments, "reach", "throw-distance");
  const std::optional<double> distance = arguments.get("throw-distance", parse_positive_length);
  if (!distance) return arguments.get("reach", whole_number(1, kLongestReach)).value_or(1);
  if (const Coord reach = times_in(*distance, width, kLongestReach); reach >= 1) return reach;
  throw InputError(fmt::format("--throw-distance {} is less than the machine's width of {}",
                               length_text(*distance), length_text(width)));
}

void warn_if_idle(const Arguments& arguments, const std::string& model, bool applies,
                  std::initializer_list<const char*> flags) {
  for (const char* flag : flags) {
    if (!applies && arguments.has(flag))
      log_warning(fmt::format("{} has no effect on the {} model", flag, model));
  }
}

}  // namespace

FlagGroup machine_flags() {
  return {"Machine (lengths take units: 60cm, 24in, 2ft)",
          {
              {"machine", "NAME|FILE", "a profile, which flags override; see windrow machines"},
              {"model", "NAME", "any (default), adjustable, fixed, bin, mulch, ..."},
              {"width", "LENGTH", "of one pass (60cm)"},
              {"snow-depth", "LENGTH", "of the fresh snow (10cm), with"},
              {"max-depth", "LENGTH", "the deepest that the machine takes; or"},
              {"bin-area", "AREA", "the ground that fills the bin (150m2); or"},
              {"capacity", "D", "either of those, in depths of fresh snow (4)"},
              {"throw-distance", "LENGTH", "the longest throw; or"},
              {"reach", "R", "the same, in widths (1)"},
              {"edge-laps", "N", "laps round the outline and each hole (1)"},
              {"overlap", "LENGTH", "of a mower's neighbouring passes (0)"},
              {"clearance", "LENGTH", "to keep from obstacles (0)"},
          }};
}

std::vector<FlagGroup> setting_flags(const Plugins& plugins, bool with_models) {
  std::vector<FlagGroup> groups = {group_of("Pace", pace_options())};
  for (const Model& model : plugins.models()) {
    if (with_models && !model.options.empty())
      groups.push_back(group_of("Model " + model.name, model.options));
  }
  for (const Writer& writer : plugins.writers()) {
    if (!writer.options.empty()) groups.push_back(group_of("Format " + writer.name, writer.options));
  }
  return groups;
}

std::optional<fs::path> apply_profile(Arguments& arguments, const Plugins& plugins) {
  std::optional<fs::path> file = arguments.get("machine", find_profile);
  if (!file) return file;
  std::vector<std::string> keys = flag_names({machine_flags(), throw_flags(), driving_flags()});
  std::erase(keys, "finish");
  std::ranges::replace(keys, std::string("machine"), std::string("description"));
  for (const Option& option : plugins.options()) keys.push_back(option.name);

  const Arguments typed = arguments;
  for (const ProfileEntry& entry : read_profile(*file)) {
    const std::string where = fmt::format("{}: line {}", file->string(), entry.line);
    if (std::ranges::count(keys, entry.key) == 0) {
      const auto meant = closest(entry.key, keys);
      throw InputError(
          fmt::format("{}: unknown key '{}'; {}", where, entry.key,
                      meant ? "did you mean " + *meant + "?"
                            : "a profile holds only the machine's flags, and those of loaded plugins"));
    }
    if (!is_overridden(entry.key, typed))
      arguments.fall_back(entry.key, entry.value, where + ": " + entry.key);
  }
  return file;
}

Settings settings_from(const Arguments& arguments, const Plugins& plugins) {
  const Arguments whole = arguments.with_plugins_flags();
  Settings settings;
  for (const Option& option : plugins.options()) {
    const std::optional<std::string> value = whole.get(option.name, [&](const std::string& typed) {
      std::string plain = plain_value(option, typed);
      option.check(plain);
      return plain;
    });
    if (value) settings[option.name] = *value;
  }
  return settings;
}

const Model& model_from(const Arguments& arguments, const Plugins& plugins) {
  const auto index_of = [&](const std::string& name) {
    return choose(name, names_of(plugins.models()), "model");
  };
  const std::optional<std::size_t> index = arguments.get("model", index_of);
  return plugins.models()[index ? *index : index_of("any")];
}

Machine machine_from(const Arguments& arguments, const std::string& model, const Rule& rule, double width) {
  Machine machine;
  machine.model = model;
  machine.rule = rule;
  machine.width = width;
  machine.capacity = capacity_from(arguments, machine.rule.handling, width);
  const bool throws = machine.rule.handling == Handling::thrown;
  if (throws) machine.reach = reach_from(arguments, width);
  machine.snow_depth = arguments.get("snow-depth", parse_positive_length).value_or(kDefaultSnowDepth);
  warn_if_idle(arguments, model, throws, {"max-depth", "reach", "throw-distance"});
  warn_if_idle(arguments, model, machine.rule.handling == Handling::binned, {"bin-area"});
  return machine;
}

void check_snow_depth(const Arguments& arguments, const Machine& machine, bool has_banks) {
  const bool throws = machine.rule.handling == Handling::thrown;
  if (!arguments.has("snow-depth") || machine.intake > 0 ||
      (has_banks && machine.rule.handling != Handling::mulched))
    return;
  warn_if_idle(arguments, machine.model, throws, {"snow-depth"});
  if (!throws || arguments.has("max-depth")) return;
  if (!arguments.has("capacity"))
    throw InputError("--snow-depth needs --max-depth, the deepest snow that the machine can take");
  log_warning("snow-depth has no effect beside a capacity; give --max-depth for it to count");
}

}  // namespace windrow::cli
