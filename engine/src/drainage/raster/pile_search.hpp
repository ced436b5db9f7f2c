// The local search that serves any rule: best first, over the place of the machine and of one pile. The
// `Walker` cannot do this, since here the snow moves and is part of the state.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "drainage/raster/board.hpp"
#include "drainage/raster/tuning.hpp"

namespace windrow::pixels {

/// How far snow has to go from a pixel to a cliff, or `kFar` where it must not land.
using Guide = std::function<int(Spot)>;

enum class Effort : std::uint8_t {
  /// Throws no snow aside, but may add some to the pile.
  tidy,
  /// Tells states apart by the machine and the pile alone, so it is fast and may miss a way.
  quick,
  /// Tells all states apart, for tight places.
  thorough,
};

/// Moves from `at` that put the snow of `pile` over a cliff. Other snow in the way is thrown aside and stays
/// there. Gives up when it has long come no nearer.
std::optional<std::vector<Move>> dispose_of(const Board& board, const Guide& distance, Spot at, Spot pile,
                                            Effort effort);

/// Moves from `at` to a place from which snow can go over a cliff, throwing aside what is in the way.
std::optional<std::vector<Move>> plough_to_cliff(const Board& board, const Guide& distance, Spot at,
                                                 Effort effort);

}  // namespace windrow::pixels
