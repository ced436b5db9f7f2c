// Drives from one place to another over a lot that is clear.
#pragma once

#include "ground/lot.hpp"
#include "tour/script.hpp"

namespace windrow {

/// Writes a short way, found without visiting the places between.
void write_route(const Lot& lot, Pixel from, Pixel to, Script& script);

}  // namespace windrow
