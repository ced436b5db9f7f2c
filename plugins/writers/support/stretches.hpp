// The path as polylines, for formats that tell only work from travel.
#pragma once

#include "support/task.hpp"

namespace windrow::writers {

using Stretch = std::span<const windrow_point>;

/// Hands over the stretches with the tool on, and then those with it off, in the coordinates `target`. A long
/// tour comes in several such blocks, which bounds the memory.
void read_stretches(Task& task, int target,
                    const std::function<void(bool working, std::span<const Stretch>)>& take);

}  // namespace windrow::writers
