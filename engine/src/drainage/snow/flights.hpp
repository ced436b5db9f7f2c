// How far the snow of one step may be thrown: within the envelope, and short of every wall.
#pragma once

#include "drainage/snow/swath_map.hpp"

namespace windrow::snow {

/// For the snow past the first `from` of the step, which is this share of a full load.
ThrowRange safe_throws(const SwathMap& map, const Segment& step, const Chute::Notch& notch, double load,
                       double from = 0);

/// Whether a few grains may meet a wall, which `safe_throws` lets pass: from behind a tip that reaches into
/// the strip, or in a throw along the wall.
bool grazes_a_wall(const SwathMap& map, const Segment& step, const Chute::Notch& notch);

}  // namespace windrow::snow
