// The local search that serves any rule: best first, over the place of the machine and of one pile.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "drainage/raster/board.hpp"

namespace windrow::pixels {

/// The search's guide: how far snow has to go from a pixel to a cliff, or `kFar` where it must not land.
using Distance = std::function<int(Spot)>;

enum class Effort : std::uint8_t {
  /// Throws no snow aside, but takes some along while the pile has room.
  tidy,
  /// Tells states apart by the machine and the pile alone, so it is fast and may miss a way.
  quick,
  /// Tells all states apart, for tight places.
  thorough,
};

/// Moves from `at` that put the snow of `pile` over a cliff. Other snow in the way is thrown aside and stays
/// there. Gives up when it has long come no nearer.
std::optional<std::vector<Move>> dispose_of(const Board& board, const Distance& distance, Spot at, Spot pile,
                                            Effort effort);

/// Moves from `at` to a place from which snow can go over a cliff, throwing aside what is in the way.
std::optional<std::vector<Move>> plough_to_cliff(const Board& board, const Distance& distance, Spot at,
                                                 Effort effort);

}  // namespace windrow::pixels
