// How far the snow of one step may be thrown: within the envelope, and short of every wall.
#pragma once

#include "drainage/snow/swath_map.hpp"

namespace windrow::snow {

/// For the snow past the first `from` of the step, which is this share of a full load.
ThrowRange safe_throws(const SwathMap& map, const Segment& step, const Chute::Notch& notch, double load,
                       double from = 0);

/// Whether the tip of a wall reaches into the step's strip, so that snow behind it would be thrown against
/// it. `safe_throws` lets those few grains pass.
bool is_behind_a_tip(const SwathMap& map, const Segment& step, const Chute::Notch& notch);

}  // namespace windrow::snow
