// The parts of a lot that are quicker along the outline than in straight passes.
//
//     ~~~~~~~~~~~~~~~~~~
//     ~ | | | | | | | | ~~~~~~~~~~~~~~~~       An *arm* is ground so near to the cliffs that one sweep
//     ~ | | | | | | | | <------------.  ~      clears it, and over which no other snow has to pass. It
//     ~ | | | | | | | | -------------'  ~      is cut off from the rest along the lines that the snow
//     ~ | | | | | | | | ~~~~~~~~~~~~~~~~       follows, so neither part throws onto the other.
//     ~~~~~~~~~~~~~~~~~~
#pragma once

#include "drainage/snow/swath_map.hpp"

namespace windrow::snow {

/// Nodes of a map, in their order. None lies on a wall's lap.
using Arm = std::vector<int>;

/// No two share a node.
std::vector<Arm> find_arms(const SwathMap& map);

/// Whether no cliff is longer than a few widths.
bool has_only_dump_sites(const SwathMap& map);

/// The ground round the dump sites of a lot that has no other cliff, or else nothing. All snow must cross it,
/// and straight passes jam there unless it is clear.
Arm apron_of(const SwathMap& map);

}  // namespace windrow::snow
