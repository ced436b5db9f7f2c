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
/// The moves in which the trips of a chute on one side take up a pixel's snow.
inline constexpr double kMovesToTake = 6;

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
/// An errand takes its snow so far to a cliff by itself. If that is farther, the carrier does it, and waits
/// so many places down the drain.
inline constexpr Coord kWayToCliff = 24;
inline constexpr Coord kStepsToCarrier = 5;
/// Thin ground that reaches farther from where an errand starts is left to the next errand.
inline constexpr Coord kLongestErrand = 500;
/// The states of the snow round the garage that are tried, to clear a first square.
inline constexpr std::size_t kMostOpenings = 20'000;

/// The fringe that convoys leave to the trips, in widths of their square along the lot's perimeter.
inline constexpr double kFringeShare = 0.5;
/// The share of the convoys' moves that is given up to leave the smallest combs to trips.
inline constexpr double kCrumbShare = 0.01;
/// In lanes. Turning costs a wider one less than 0.1%.
inline constexpr Coord kWidestConvoy = 4096;
/// Convoys do not follow a drain with more bends, since each comb along it would write them all down.
inline constexpr int kMostConvoyBends = 2'000;

/// The calls and turns of loops that counting a tour's moves may take, some seconds' worth. Past them, the
/// count is a closed form.
inline constexpr Count kCountingEffort = 60'000'000;

}  // namespace windrow
