// From outlines to sets of pixels, without visiting the pixels. docs/reference/plan.md defines which pixels
// count.
#pragma once

#include "lattice/overlay.hpp"
#include "windrow/plan.hpp"

namespace windrow {

// A place stands for the square of `footprint` pixels a side whose lower left pixel it is.

/// The places whose square lies wholly in `area` and clear of `keep_off`. Each cell fills its lanes from
/// border to border, and is tagged with the edges of `area`, counted through all its rings, that bound it.
std::vector<Cell> places_inside(const FineArea& area, const FineArea& keep_off, int footprint, Axis axis);

/// The places whose square overlaps the area.
std::vector<Cell> places_touching(const FineArea& area, int footprint, Axis axis);

}  // namespace windrow
