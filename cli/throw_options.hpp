// The flags that narrow a model's throws.
#pragma once

#include "arguments.hpp"
#include "windrow/machine.hpp"

namespace windrow::cli {

FlagGroup throw_flags();

/// Also gives the machine its intake.
Machine with_throw_flags(Machine machine, const Arguments& arguments);

}  // namespace windrow::cli
