// The numbers of the implicit planners that were chosen and not derived. `./run ratios LOT...` measures what
// a change does to the tours' lengths, and `./run bench` what it does to the time.
#pragma once

#include "windrow/grid.hpp"

namespace windrow {

/// Snow that goes round a bend goes by trips, at twice a windrow's cost. So a sweep's map counts it double.
inline constexpr double kBendCost = 2;
/// The moves that each row of a basin costs beyond its length: to turn, and to get through the band for a
/// machine with no backward throw.
inline constexpr double kMovesToTurn = 2;
inline constexpr double kMovesToOpen = 4;

/// A patch of so few lanes mostly fills a gap between larger ones, and offers no bridge that they do not.
inline constexpr Coord kSliver = 3;
/// The end of a drain with so many bends is remembered, or a winding corridor would take quadratic time.
inline constexpr int kManyBends = 4;
/// A slanted cell that takes more legs than this is followed along its edge, in one call.
inline constexpr int kMostLegsInCell = 32;
/// Of the carrier's trail. The program's arrays for so many stay within the language's limit.
inline constexpr std::size_t kMostLegs = 1'000'000;

/// The most pixels of thin ground that are listed for errands, which take some seconds over them.
inline constexpr Count kMostListed = 1'000'000;
/// An errand's window reaches this far past the way to the nearest cliff, so that it can get behind a pile.
inline constexpr Coord kElbowRoom = 12;
/// Each errand passes once over its window, so only a small grid is taken whole.
inline constexpr Count kLargestWholeGrid = 2'000'000;
inline constexpr Count kLargestWindow = 16'000'000;

/// The calls and turns of loops that counting a tour's moves may take, some seconds' worth. Past them, the
/// count is a closed form.
inline constexpr Count kCountingEffort = 60'000'000;

}  // namespace windrow
