// The flags for how a machine drives, and for what its owner wants of the tour.
#pragma once

#include "arguments.hpp"
#include "windrow/planning.hpp"

namespace windrow::cli {

/// All but `finish` are keys of a profile too.
FlagGroup driving_flags();

/// Sets the chassis, the order of the laps, the pattern, and the finish in the coordinates of the input.
void apply_driving_flags(const Arguments& arguments, Machine& machine, PlanOptions& options);

}  // namespace windrow::cli
