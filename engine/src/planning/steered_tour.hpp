// The free planner's tour for a machine that steers, a garden with paths, and what else the plain one cannot
// do.
#pragma once

#include "tour/draft.hpp"
#include "windrow/planning.hpp"

namespace windrow {

/// What asks for it, in words for a message, or null.
const char* reason_to_steer(const Site& site, const Machine& machine, const PlanOptions& options);

/// Throws `InputError` if there is none.
Draft steered_tour(const Site& site, const Machine& machine, const PlanOptions& options);

}  // namespace windrow
