// The commands of the program.
#pragma once

#include <string>
#include <vector>

#include "arguments.hpp"
#include "windrow/plugins.hpp"

namespace windrow::cli {

enum ExitStatus : int {
  kDone = 0,
  kFailed = 1,  ///< An illegal tour or an internal error.
  kBadInput = 2,
  kPixelsLeft = 3,
};

struct Command {
  std::string name;
  /// The operands in the usage line: "LOT" asks for exactly one, "" for none, and "[...]" for any.
  std::string operands;
  std::string summary;
  /// Its flags, but for those of every command.
  std::vector<FlagGroup> (*flags)(const Plugins& plugins);
  ExitStatus (*run)(Arguments& arguments, const Plugins& plugins);
  std::vector<std::string> examples;
};

std::vector<Command> all_commands();

/// Holds none yet, and keeps from them the program's own flags that do not yield.
Plugins no_plugins();
/// The installed ones, and those of each --plugin among the words. Plugins declare flags, so they are loaded
/// before the words can be parsed.
Plugins load_plugins(std::span<const std::string> words);

/// All the flags of a command.
std::vector<FlagGroup> flags_of(const Command& command, const Plugins& plugins);
Arguments arguments_for(const Command& command, std::span<const std::string> words, const Plugins& plugins);

Command plan_command();
Command export_command();
Command verify_command();
Command inspect_command();
Command machines_command();
Command plugins_command();

inline const Flag kJsonFlag = {"json", "", "print the result as JSON"};
inline const Flag kStrictFlag = {"strict", "", "exit with 3 if any pixel is left"};

}  // namespace windrow::cli
