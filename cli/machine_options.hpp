// The machine, from flags and from a profile. A flag overrides the profile.
#pragma once

#include <filesystem>

#include "arguments.hpp"
#include "windrow/plugins.hpp"

namespace windrow::cli {

/// The flags that shape the tour.
FlagGroup machine_flags();
/// The flags that become a plan's settings: the pace, and the options of plugins.
std::vector<FlagGroup> setting_flags(const Plugins& plugins, bool with_models);

/// Lets the profile that --machine names, if any, stand in for flags that were not typed. Returns its file.
std::optional<std::filesystem::path> apply_profile(Arguments& arguments, const Plugins& plugins);

/// Those that were given, checked and in plain units.
Settings settings_from(const Arguments& arguments, const Plugins& plugins);

const Model& model_from(const Arguments& arguments, const Plugins& plugins);
/// It has no envelope yet.
Machine machine_from(const Arguments& arguments, const std::string& model, const Rule& rule, double width);
/// Tells of a --snow-depth that neither the capacity, nor an intake, nor a bank has use for.
void check_snow_depth(const Arguments& arguments, const Machine& machine, bool has_banks);

}  // namespace windrow::cli
