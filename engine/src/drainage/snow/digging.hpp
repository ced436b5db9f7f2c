// Short strokes where there is no room for a pass: in the tip of a corner, in a passage, or against a heap.
#pragma once

#include "drainage/snow/blower.hpp"

namespace windrow::snow {

/// Makes the stroke that gains most for its time, of those that a short drive over clear ground leads to, for
/// as long as one gains. So it packs nothing, and every throw lowers the snow's price. The blower must be
/// careful.
void dig(const SwathMap& map, const Cover& cover, Blower& blower);

/// Digs the snow off a step, wherever it has to go, and drives that. If it fails, the blower may stand
/// nearby.
bool dig_through(const SwathMap& map, const Cover& cover, Blower& blower, Point to);

}  // namespace windrow::snow
