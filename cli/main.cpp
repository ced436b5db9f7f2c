// Chooses the command, and turns its outcome into a message and an exit status.
#include <algorithm>
#include <exception>
#include <new>

#include "command.hpp"
#include "console.hpp"
#include "help.hpp"
#include "manual.hpp"
#include "signals.hpp"
#include "values.hpp"

namespace windrow::cli {
namespace {

void check_operands(const Command& command, const std::vector<std::string>& operands) {
  if (command.operands.starts_with('[')) return;
  const std::size_t wanted = command.operands.empty() ? 0 : 1;
  const std::string advice = "; see windrow " + command.name + " --help";
  if (operands.size() < wanted)
    throw InputError(command.name + " needs a " + command.operands + " file" + advice);
  if (operands.size() > wanted) throw InputError("'" + operands[wanted] + "' is one word too many" + advice);
}

ExitStatus run(std::vector<std::string> words) {
  const std::vector<Command> commands = all_commands();
  if (words.empty()) {
    print_to_stderr(program_help(commands));
    return kBadInput;
  }
  if (words[0] == "help" && words.size() > 1) words = {words[1], "--help"};
  const bool asks_version = words[0] == "--version";
  if (asks_version || words[0] == "help" || words[0] == "--help" || words[0] == "-h") {
    print(asks_version ? "windrow " WINDROW_VERSION "\n" : program_help(commands));
    return kDone;
  }
  // For the build and the shells. A --plugin among the words is not loaded: pressing Tab must not run it.
  if (words[0] == "--manual" || words[0] == "--complete") {
    const Plugins plugins = load_plugins({});
    print(words[0] == "--manual" ? manual_page(commands, plugins)
                                 : completions(commands, plugins, std::span(words).subspan(1)));
    return kDone;
  }
  // General flags may also stand before the command.
  const std::vector<std::string> names = names_of(commands);
  const auto named = std::ranges::find_first_of(words, names);
  if (words[0].starts_with('-') && named != words.end()) std::rotate(words.begin(), named, named + 1);
  const Command& command = commands[choose(words[0], names, "command")];
  words.erase(words.begin());

  const bool checks_plugin = command.name == "plugins" && std::ranges::count(words, "check") > 0;
  const Plugins plugins = checks_plugin ? no_plugins() : load_plugins(words);
  // These come first, since one may be the reason why a flag is unknown.
  for (const std::string& problem : plugins.problems()) log_warning(problem);
  Arguments arguments = arguments_for(command, words, plugins);
  if (arguments.has("help")) {
    print(command_help(command, flags_of(command, plugins)));
    return kDone;
  }
  if (arguments.has("quiet")) set_verbosity(Verbosity::quiet);
  if (arguments.has("verbose")) set_verbosity(Verbosity::verbose);
  check_operands(command, arguments.operands());
  return command.run(arguments, plugins);
}

}  // namespace
}  // namespace windrow::cli

int main(int argc, char** argv) {
  using namespace windrow;
  using namespace windrow::cli;
  handle_signals();
  try {
    const ExitStatus status = run({argv + 1, argv + argc});
    if (interrupted()) end_by_signal();
    return status;
  } catch (const Cancelled&) {
    log_error("interrupted; no file was changed");
    end_by_signal();
  } catch (const InputError& error) {
    log_error(error.what());
    return kBadInput;
  } catch (const IllegalTour& error) {
    log_error(std::string("illegal tour: ") + error.what());
  } catch (const std::bad_alloc&) {
    log_error("out of memory");
  } catch (const std::exception& error) {
    log_error(error.what());
  }
  return kFailed;
}
