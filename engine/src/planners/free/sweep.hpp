// One sweep down the swaths, from the ridges to the cliffs.
//
// A swath is ready when those that lie just above it are done, and so are the laps of the walls that it
// touches. The blower always takes the nearest ready pass, which is mostly the next swath out, so it spirals.
// Only the stretches that hold snow are driven. A heap that a pass leaves behind is thrown onto the
// fresh snow below, while that is near. Where no throw is safe, the snow waits for another sweep.
#pragma once

#include "drainage/snow/yard.hpp"
#include "planners/free/arms.hpp"

namespace windrow::snow {

enum class Round : std::uint8_t {
  walls,  ///< Only the laps along the walls.
  first,  ///< All swaths, through fresh snow.
  later,  ///< Those that hold a load, as far as that brings it nearer to a cliff.
};

/// It ends early once only `may_leave` pixels of snow lie on the lot.
void sweep(Yard& yard, Round round, double may_leave = -1);

/// All that comes before straight passes: the laps along the walls, and then the first round in each arm.
void sweep_walls_and_arms(Yard& yard, std::vector<Arm> arms);

}  // namespace windrow::snow
