// The order in which a chute that throws to one side takes the swaths that end at walls.
//
//      ,<------.            A swath can be driven one way only. Going back to the start of the next one
//     a         \           below it is as long as the swath; going on past the wall, to another swath
//    ###       ###          of the same level, is short. Swaths that follow one another like a and b
//     \         b           form an *orbit*, which is driven as if it were one ring.
//      `------>'
//
// Always taking the nearest swath does not find these. It runs ahead where the way back is a little shorter
// than the way on, and then the other side is left to be driven back empty.
#pragma once

#include "drainage/snow/swath_map.hpp"

namespace windrow::snow {

/// By swath, the next one of its orbit, which may be itself. The ways from end to start are short in sum.
std::vector<int> find_orbits(const SwathMap& map);

}  // namespace windrow::snow
