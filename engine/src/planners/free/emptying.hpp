// A mower's tour for a machine with a bin: the same passes, with a trip to a cliff whenever that is due.
#pragma once

#include "tour/draft.hpp"
#include "windrow/progress.hpp"

namespace windrow {

/// Each trip leaves from where it is shortest, late in the load.
Proposal with_emptying(Draft mowing, const Progress& progress);

}  // namespace windrow
