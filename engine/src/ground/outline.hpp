// Puts a site on the grid.
#pragma once

#include "windrow/plan.hpp"
#include "windrow/site.hpp"

namespace windrow {

/// Snaps the site to the frame, which is first shifted by whole pixels so that the ground starts one pixel
/// from the grid's lower left corner. Throws `InputError` if the grid would pass `kMaxGridSize`.
Outline outline_of(const Site& site, Frame& frame, Coord margin = 0);

}  // namespace windrow
