// How far each pixel's snow has to travel, given the sides that the machine throws to.
#pragma once

#include <vector>

#include "drainage/raster/board.hpp"

namespace windrow::pixels {

/// For each lot pixel, the pixels that its snow flies on the shortest chain of throws to a cliff, or `kFar`.
/// A throw counts if the machine has a lot pixel to come from. Other snow is taken not to be in the way, so
/// `kFar` proves that a pixel cannot be cleared, and any other value proves nothing.
std::vector<int> carry_distances(const Board& board);

}  // namespace windrow::pixels
