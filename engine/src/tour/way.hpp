// Ways over the lot, as straight legs.
#pragma once

#include <vector>

#include "windrow/grid.hpp"

namespace windrow {

struct Leg {
  Heading heading = Heading::east;
  Coord length = 0;
};

using Way = std::vector<Leg>;

/// Adds moves to the way. Moves straight back undo its last ones.
void extend(Way& way, Heading heading, Coord length);
Way reversed(const Way& way);
Coord length_of(const Way& way);

}  // namespace windrow
