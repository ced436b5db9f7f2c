// The level bound in the plane: what a whole path on the true ground is measured against.
#pragma once

#include "geometry/contours.hpp"
#include "judge/snowfield.hpp"

namespace windrow {

/// In pixels, for the snow as it lies on the field.
double yardstick_of(const Snowfield& field, const Outline& outline, const Contours& walls,
                    const Machine& machine);

}  // namespace windrow
