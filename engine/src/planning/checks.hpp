// What `plan_tour` asks of its arguments. Each fault is an `InputError` that names it.
#pragma once

#include "windrow/planning.hpp"

namespace windrow {

void check(const Machine& machine, const PlanOptions& options);

/// The site with all its rings running the right way.
Site checked(Site site, double width, const PlanOptions& options);

}  // namespace windrow
