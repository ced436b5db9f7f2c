// The flags that narrow a model's throws.
#pragma once

#include "arguments.hpp"
#include "windrow/plugins.hpp"

namespace windrow::cli {

/// A plugin's option wins over a flag that came after the first release.
FlagGroup unless_taken(FlagGroup group, const Plugins& plugins);

/// A plugin may have had an option of such a name before the program had the flag. The name then stays the
/// plugin's, and is not among these.
FlagGroup throw_flags(const Plugins& plugins);

/// Also gives the machine its intake.
Machine with_throw_flags(Machine machine, const Arguments& arguments, const Plugins& plugins);

}  // namespace windrow::cli
