// The flags that say how a lot's file is to be read.
#pragma once

#include "arguments.hpp"
#include "windrow/reading.hpp"

namespace windrow::cli {

FlagGroup reading_flags();

/// Reads the command's one operand. `width` is the machine's, in metres, if it is known.
Reading read_operand(const Arguments& arguments, std::optional<double> width, double throw_distance = 0);

}  // namespace windrow::cli
