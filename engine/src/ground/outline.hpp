// Puts a site on the grid.
#pragma once

#include "geometry/fine.hpp"

namespace windrow {

/// All its parts.
Area ground_of(const Site& site);
/// The ground and the paths together.
Area drivable_of(const Site& site);
inline const FineArea& drivable_of(const Outline& outline) {
  return outline.paths.empty() ? outline.ground : outline.paths;
}

/// How many pixels past the grid the machine's throws may land.
Coord margin_for(const Machine& machine);

/// Snaps the site to the frame, which is first shifted by whole pixels so that the ground starts one pixel
/// from the grid's lower left corner. Throws `InputError` if the grid would pass `kMaxGridSize`.
Outline outline_of(const Site& site, Frame& frame, Coord margin = 0);

/// From the frame's pixels.
Area in_metres(Area area, const Frame& frame);

/// Moves all that a raster is made from.
Outline shifted(Outline outline, FinePoint by);

/// The outline on a grid that is just this box of its pixels.
Outline seen_from(Outline outline, const Box& box);

}  // namespace windrow
