#include "command.hpp"

#include <algorithm>

namespace windrow::cli {
namespace {

/// Without the flags that have yielded to a plugin's option. Their names are appended to `taken`.
std::vector<FlagGroup> flags_of(const Command& command, const Plugins& plugins,
                                std::vector<std::string>& taken) {
  std::vector<FlagGroup> groups = command.flags(plugins);
  for (FlagGroup& group : groups) {
    std::erase_if(group.flags, [&](const Flag& flag) {
      if (!flag.yields || std::ranges::count(plugins.options(), flag.name, &Option::name) == 0) return false;
      taken.push_back(flag.name);
      return true;
    });
  }
  groups.push_back({"General",
                    {{"plugin", "FILE", "load this plugin too"},
                     {"verbose", "", "show each stage and its time", 'v'},
                     {"quiet", "", "show only errors", 'q'},
                     {"help", "", "show this text", 'h'}}});
  return groups;
}

}  // namespace

std::vector<Command> all_commands() {
  return {plan_command(),    export_command(),   verify_command(),
          inspect_command(), machines_command(), plugins_command()};
}

Plugins no_plugins() {
  std::vector<std::string> reserved = {"description", "version"};
  for (const Command& command : all_commands()) {
    for (FlagGroup& group : flags_of(command, Plugins())) {
      for (Flag& flag : group.flags) {
        if (!flag.yields) reserved.push_back(std::move(flag.name));
      }
    }
  }
  return Plugins(reserved);
}

Plugins load_plugins(std::span<const std::string> words) {
  Plugins plugins = no_plugins();
  plugins.load_installed();
  constexpr std::string_view joined = "--plugin=";
  for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    if (words[i].starts_with(joined)) plugins.load_file(words[i].substr(joined.size()));
    if (words[i] == "--plugin" && i + 1 < words.size()) plugins.load_file(words[++i]);
  }
  return plugins;
}

std::vector<FlagGroup> flags_of(const Command& command, const Plugins& plugins) {
  std::vector<std::string> taken;
  return flags_of(command, plugins, taken);
}

Arguments arguments_for(const Command& command, std::span<const std::string> words, const Plugins& plugins) {
  std::vector<std::string> taken;
  Arguments arguments(words, flags_of(command, plugins, taken));
  for (const std::string& flag : taken) arguments.leave_to_plugin(flag);
  return arguments;
}

}  // namespace windrow::cli
