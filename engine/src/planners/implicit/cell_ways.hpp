// Drives from one place to another over a lot that is clear. The `Walker` cannot: this lot may be too
// large for a raster, so the search goes from trapezoid to trapezoid.
#pragma once

#include "ground/lot.hpp"
#include "tour/script.hpp"

namespace windrow {

/// Writes a short way, found without visiting the places between.
void write_way(const Lot& lot, Pixel from, Pixel to, Script& script);

}  // namespace windrow
