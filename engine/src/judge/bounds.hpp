// The lower bounds on a tour's length, pixel by pixel.
#pragma once

#include <vector>

#include "windrow/machine.hpp"
#include "windrow/plan.hpp"
#include "windrow/raster.hpp"

namespace windrow {

/// For each lot pixel, the fewest throws of at most `reach` that take its snow over a cliff; 0 where none do.
std::vector<std::int32_t> levels(const Raster& lot, Coord reach);

/// The two of Lemma 2, and the level bound.
LowerBounds lower_bounds(const Raster& lot, const Machine& machine);

}  // namespace windrow
