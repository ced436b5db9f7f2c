// Edge laps and straight rows for a mulching machine. docs/internals/mowing.md describes them.
#pragma once

#include "ground/cut_off.hpp"
#include "tour/draft.hpp"

namespace windrow {

/// The tour has glides only, and at least one lap. `cut_off` is told of the ground behind necks.
Proposal plan_mowing(const Site& site, const Machine& machine, const PlanOptions& options, CutOff& cut_off);

}  // namespace windrow
