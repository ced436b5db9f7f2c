// One sweep down the swaths, from the ridges to the cliffs.
//
// A swath is ready when those that lie just above it are done, and so are the laps of the walls that it
// touches. The blower always takes the nearest ready pass, which is mostly the next swath out, so it spirals.
// Only the stretches that hold snow are driven. Where no throw is safe, the snow waits for another sweep.
#pragma once

#include "planners/free/snow/ways.hpp"
#include "windrow/progress.hpp"

namespace windrow::snow {

/// What a sweep and the mopping up work with.
struct Yard {
  const Machine& machine;
  const SwathMap& map;
  Cover& cover;
  Blower& blower;
  Ways& ways;
  /// Called now and then.
  std::function<void()> report;
};

/// Takes the swaths below the level `top`, in passes that each hold at least `least_load` pixels of snow.
void sweep(Yard& yard, int top, double least_load, Blower::Duty duty);

}  // namespace windrow::snow
