// Mowing for a machine that steers or has a body, in a garden of several lawns, or to a pattern.
// docs/reference/steering.md describes it.
#pragma once

#include "planners/free/garden.hpp"

namespace windrow {

/// Nothing if the machine cannot get from the garage to any pass and on to the finish.
std::optional<Draft> plan_steered_mowing(const Garden& garden, const Site& site);

}  // namespace windrow
