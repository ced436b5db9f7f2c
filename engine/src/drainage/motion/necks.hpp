// Necks that are as wide as the machine to within the tolerance of an outline.
#pragma once

#include "windrow/area.hpp"

namespace windrow {

/// Joins the parts of the room that only such a neck keeps apart, by a hairline down the neck's middle.
Area join_through_necks(const Area& parts, const Area& ground);

}  // namespace windrow
