// Makes a swath follow the relief, and takes its kinks out. Throws are far longer than the machine is wide,
// so a bend of two degrees already lays half a width of one load on top of the last.
#pragma once

#include "drainage/snow/relief.hpp"
#include "geometry/contours.hpp"
#include "windrow/area.hpp"

namespace windrow::snow {

/// A swath, moved back towards the cliff so far that its offset is the relief's curve of the next `level`. It
/// is never moved forwards, so the two leave no gap.
Polyline held_back(const Polyline& swath, int level, const Relief& relief);

/// An offset as a swath: in many short chords where it carries much snow, and else in few.
Polyline eased(const Polyline& offset, const Relief& relief, const Contours& ground);

}  // namespace windrow::snow
