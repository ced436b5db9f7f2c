// Short straight drives through a place that the passes have missed.
#pragma once

#include "drainage/motion/navigator.hpp"

namespace windrow {

/// What the tool would gain on a step of half a width.
using Worth = std::function<double(const Segment& step)>;

/// At most `count`, on different headings, as long as it gains, with room to turn at both ends. The best for
/// its length comes first, and each has its worth.
std::vector<std::pair<Track, double>> strokes_through(Point place, const Worth& worth, std::size_t count,
                                                      const Navigator& navigator);

}  // namespace windrow
