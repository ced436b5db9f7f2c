// The flags that say how a lot's file is to be read.
#pragma once

#include "arguments.hpp"
#include "windrow/reading.hpp"

namespace windrow::cli {

FlagGroup reading_flags();

/// `width` is the machine's, in metres, if it is known.
ReadOptions read_options(const Arguments& arguments, std::optional<double> width, double throw_distance = 0);

}  // namespace windrow::cli
