// The free planner's grains are not the replay's, so that may find a load too heavy. This mends such a tour.
#pragma once

#include "tour/draft.hpp"
#include "windrow/planning.hpp"

namespace windrow {

/// For a blower's tour of straight glides. Wherever the replay finds the load too heavy, the machine draws
/// back and so takes that snow in bites. All throws stay as they are.
/// If it `may_leave_heaps`, one that is too much even for bites is passed with the tool off.
Plan judged_and_mended(Draft draft, const PlanOptions& options, bool may_leave_heaps = false);

}  // namespace windrow
