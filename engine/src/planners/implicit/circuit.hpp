// Writes the walk along all shores, depth first over the bridges: the tour of Theorem 3.1.
#pragma once

#include <map>

#include "planners/implicit/network.hpp"
#include "tour/script.hpp"

namespace windrow {

enum class Round : std::uint8_t {
  only,     ///< Clears each tree as it comes to it. Half of every bridge is then a cleared drain.
  opening,  ///< Digs along the shores and bridges, and leaves the trees.
  closing,  ///< Follows an opening round, and clears the trees.
};

/// Calls to make at some roots, by shore and lane.
using RootCalls = std::map<std::pair<int, Coord>, Script>;

/// The carrier stands at `start`, which is clear. Returns the root at which the walk ends, with the last of
/// its work.
Root walk_shores(const Network& network, Root start, Round round, RootCalls stops, Script& script);

}  // namespace windrow
