// Puts a site on the grid.
#pragma once

#include "geometry/fine.hpp"

namespace windrow {

/// Snaps the site to the frame, which is first shifted by whole pixels so that the ground starts one pixel
/// from the grid's lower left corner. Throws `InputError` if the grid would pass `kMaxGridSize`.
Outline outline_of(const Site& site, Frame& frame, Coord margin = 0);

/// The outline on a grid that is just this box of its pixels.
Outline seen_from(Outline outline, const Box& box);

}  // namespace windrow
