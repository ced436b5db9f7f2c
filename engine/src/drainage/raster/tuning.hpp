// The numbers of errands and rows that were chosen and not derived. `./run ratios LOT...` measures what a
// change does to the tours' lengths, and the tests `Errand.*` whether tight places are still cleared.
#pragma once

#include <cstddef>
#include <cstdint>

namespace windrow::pixels {

/// A slanted road has few pixels in a large grid, and a board's tables cover the whole grid.
inline constexpr std::int64_t kLargestBoard = 25'000'000;
/// They take 40 bytes each.
inline constexpr std::size_t kMostRuns = std::size_t{1} << 24;

/// A walk that may well be in vain looks at so many pixels, and at some more for each move of a straight way.
inline constexpr int kLookAround = 20'000;
inline constexpr int kLookForMove = 100;
/// A walk stops this many moves short of a pile, and leaves it to the search from which side to enter.
inline constexpr int kStopShort = 3;

struct SearchLimits {
  /// How far the machine may stray from the pile, in moves beyond what it needs.
  int leash;
  /// The states that are tried after the last that came nearer.
  int patience;
  /// For snow that is thrown aside, the nearest first. A long reach would else drown the search in choices.
  int landings;
};
/// Enough to get behind a pile, and to get round a small obstacle.
inline constexpr SearchLimits kQuickSearch{4, 500, 1};
inline constexpr SearchLimits kThoroughSearch{24, 5000, 3};
/// The moves that a pixel of carrying is taken to cost, with a forward throw and without. They are above the
/// true cost, so that the search dives and does not spread.
inline constexpr int kPushingRate = 3;
inline constexpr int kSidewaysRate = 6;
/// The moves that it is taken to cost to throw other snow aside, which must be fetched later, and the more
/// for landing it on a clear pixel, which may shut the machine in.
inline constexpr int kAsideCost = 10;
inline constexpr int kShutInCost = 2;

/// A trial pays at most so many debts, and some more for each pixel that its opening has changed.
inline constexpr std::size_t kMostPayments = 40;
inline constexpr std::size_t kPaymentsForChange = 3;
/// A ridge of debts yields only at its ends, so no more than these are tried at each.
inline constexpr std::ptrdiff_t kFromEachEnd = 3;
/// An errand gives up when its failed searches have taken some seconds, and eight times as long as the
/// others.
inline constexpr std::int64_t kMostStepsWasted = 40'000'000;
inline constexpr std::int64_t kWasteForStep = 8;
/// The same for a tour that may leave piles.
inline constexpr std::int64_t kFewStepsWasted = 1'000'000;

/// A bin that passes a cliff must have room to go out and back again, and for one row to spare.
inline constexpr int kRowsInHand = 3;

}  // namespace windrow::pixels
