// The level bound in the plane: what a whole path on the true ground is measured against.
#pragma once

#include "geometry/contours.hpp"
#include "ground/zones.hpp"
#include "judge/snowfield.hpp"

namespace windrow {

/// In pixels, for the snow as it lies on the field.
double yardstick_of(const Snowfield& field, const Outline& outline, const Contours& walls,
                    const Machine& machine);

/// In widths: the paper's distance bound for the least-cost transport to the banks, and to the cliffs that
/// are no no-throw zone. It is 0 for a site with neither.
double transport_bound(const Snowfield& field, const Plan& plan, const Contours& walls, const Zones& zones);

}  // namespace windrow
