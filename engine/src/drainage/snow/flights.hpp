// How far the snow of one step may be thrown: within the envelope, and short of every wall.
#pragma once

#include "drainage/snow/swath_map.hpp"

namespace windrow::snow {

/// For the snow past the first `from` of the step, which is this share of a full load.
ThrowRange safe_throws(const SwathMap& map, const Segment& step, const Chute::Notch& notch, double load,
                       double from = 0);

/// The same, without the throws that let a few grains meet a wall: those at its rim, and
/// those behind a tip that reaches into it. Nor does a throw to the back land under the machine.
ThrowRange strict_throws(const SwathMap& map, const Segment& step, const Chute::Notch& notch, double load,
                         double from = 0);

/// Whether a throw runs right along a wall, so that rounding may take its rim into that.
bool skims_a_wall(const SwathMap& map, const Segment& step, const Chute::Notch& notch);

}  // namespace windrow::snow
