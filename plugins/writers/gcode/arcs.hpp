// Joins the chords of an arc again, for G2 and G3.
#pragma once

#include "support/task.hpp"

namespace windrow::writers {

/// Hands over the rest of the tour. A leg with a radius is then an arc of at most a quarter turn and a
/// little.
void read_arcs(Task& task, const std::function<void(std::span<const Leg>)>& take);

}  // namespace windrow::writers
