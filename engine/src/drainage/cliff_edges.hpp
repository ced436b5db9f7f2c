// Where snow may leave the true outline.
#pragma once

#include <vector>

#include "geometry/fine.hpp"

namespace windrow {

/// The stretches of the ground's edges that have no wall and no no-throw zone within `depth` pixels behind
/// them, in the order of its rings.
std::vector<FineSegment> cliff_edges(const Outline& outline, double depth);

}  // namespace windrow
