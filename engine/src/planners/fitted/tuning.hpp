// The numbers of the pixel planner that were chosen and not derived. `./run ratios LOT...` measures what a
// change does. The choice of passes is greedy, so one lot moves by several percent at any change; judge by
// the mean of many. docs/internals/pixel-planner.md says what each heuristic gains.
#pragma once

#include <cstddef>
#include <cstdint>

namespace windrow::pixels {

// Limits on the time and the memory, in lot pixels. docs/internals/measurements.md times a lot of over a
// million.
inline constexpr std::int64_t kLargestLotMown = 4'000'000;
inline constexpr std::int64_t kLargestLotSwept = 2'000'000;
inline constexpr std::int64_t kLargestLotSearched = 100'000;
/// About half a minute of planning.
inline constexpr double kMostMoves = 150e6;
/// Each trip of a bin looks over the ground that is clear, so this bounds the pixels times the trips.
inline constexpr double kMostBinEffort = 1e9;
inline constexpr std::int64_t kLeastLimitForBin = 50'000;
/// Up to this size, going pile by pile is quick and may beat windrows.
inline constexpr std::int64_t kSmallLot = 2000;

// The contest. Effort is counted and not timed, so that the tour is the same on every computer.
/// About what it takes to look at a pixel, where a move or a step of a search takes 1.
inline constexpr std::int64_t kEffortForPixel = 16;
/// Entrants start while one more fits in this, which takes about a second on two cores.
inline constexpr std::int64_t kEffortBudget = 24'000'000;
/// A tour that strands piles is followed by others until there are this many, whatever the effort.
inline constexpr int kEntriesIfStranded = 3;
/// The tour that leaves the fewest pixels wins. If other means will fetch them, each only counts so much.
inline constexpr std::int64_t kMovesForPixelLeft = 200;
/// Past these, two entrants at a time would take too much memory.
inline constexpr std::size_t kLargestGridTwice = 1'500'000;
inline constexpr std::int64_t kLargestLotTwice = 400'000;

// The variants take values from these lists in turn. The lists' lengths share no factor, so no two variants
// are alike, and the first values are the most promising. `Variant` and `RowVariant` say what each means.
inline constexpr int kVariants = 24;
inline constexpr int kBlocks[] = {5, 3, 8, 4};
inline constexpr float kPassCosts[] = {3, 5, 1.5F};
inline constexpr float kTripFactors[] = {1, 1.4F, 0.7F, 1, 2};
inline constexpr float kUpstreamPulls[] = {0.6F, 0.6F, 0.8F, 0.6F, 0.3F, 0.7F, 0.5F};
inline constexpr double kBinSpares[] = {0, 0.25, 0.5};
/// Loads that leave their lane go on a stride side by side. With a stride of 1 they go singly, and a machine
/// that throws to one side must then drive round each.
inline constexpr float kTripsSideBySide = 2;
inline constexpr float kTripsSingly = 3;
inline constexpr float kTripsOneSided = 5;
/// Bands as deep as a load make blocks as large. Up to this size they follow the basins well enough, and all
/// variants have them. Such variants differ less, so fewer are tried.
inline constexpr int kShallowBand = 8;
inline constexpr int kBandedVariants = 4;
/// Up to this size bands still suit a lot that is nearly a rectangle, and one variant has them.
inline constexpr int kDeepestBand = 64;

// The drains.
/// A throw short of a stride breaks up a pass, so it counts as this many strides, less its own length.
inline constexpr int kShortThrowStrides = 4;
/// How far a lane's cost goes in whole loads, and not along their slope.
inline constexpr float kWholeLoads = 0.6F;
/// The pixels that a lane into another basin is taken to upset, even if none drains through it.
inline constexpr float kLeastUpstream = 4;
/// Of message passing. Each carries news once across the whole lot and back.
inline constexpr int kMessageRounds = 30;

// The router. Travel is priced in parts of a move, so that turns and disturbed snow can weigh less than one.
inline constexpr int kMovePrice = 16;
inline constexpr int kTurnPrice = kMovePrice / 4;
/// A little over a move, so that the search heads for the machine instead of filling a box of equal ways.
inline constexpr int kEstimatePrice = kMovePrice + 2;
/// For throwing a pixel's snow along its drain before its load comes by.
inline constexpr int kEarlyPrice = kMovePrice / 4;
/// For a throw ahead or behind, which puts snow on the machine's own track.
inline constexpr int kInTheWayPrice = 4 * kMovePrice;
/// The moves for a throw off the drain: in any case; for each throw that a full load loses by it; and for
/// each pixel of the trip that it needs if no load has room for it. Little snow counts as `kLeastShare`.
inline constexpr float kOffDrainMoves = 0.25F;
inline constexpr float kMovesForLostThrow = 4;
inline constexpr float kMovesForOwnTrip = 1.25F;
inline constexpr float kLeastShare = 0.25F;
/// To each side, spread over the reach, so that a long one costs no more time.
inline constexpr int kLandingsTried = 10;

// The sweep.
/// A pass that begins within this many moves is taken without a look at the others, which saves time.
inline constexpr int kNear = 3;
/// With more ready passes than this, the next is looked for within so many moves, then twice as many, and so
/// on.
inline constexpr std::size_t kManyPasses = 1000;
inline constexpr int kSurroundings = 16;
/// So many passes without headway count as a circle, even if none repeats another.
inline constexpr std::size_t kPatience = 2000;
/// An errand tries the nearest few piles of a jam before all the others, since one that yields is enough.
inline constexpr std::size_t kFirstPiles = 4;

// Batches. Prices are in moves, and ways to a cliff in throws.
/// They are tried if the best sweep has more moves than this for each throw, on two sides and on one.
inline constexpr double kWastefulSweep = 2;
inline constexpr double kWastefulSweepOneSided = 3.2;
/// About half a minute of planning, which grows with the stride too.
inline constexpr double kMostBatchedThrows = 3e6;
inline constexpr int kLongestBatchedStride = 64;
/// In full loads. A larger batch shares the way back among more piles, but may jam a narrow place.
inline constexpr int kBatchSizes[] = {100, 40};
/// So few are not worth a second try.
inline constexpr int kFewLoads = 4;
/// After so many have failed, the rest of the lot is left.
inline constexpr int kMostFailedBatches = 50;
/// A batch begins at the snow that is nearest to a cliff, where a stride from the machine counts so much too.
inline constexpr float kNearness = 0.3F;
/// It grows likewise, by the distance from that first pixel, for up to so many moves.
inline constexpr float kCompactness = 0.5F;
inline constexpr int kWidestBatch = 100;
/// How far its rear moves up in a round.
inline constexpr float kRound = 2;
/// A throw that joins no pile must gain this much.
inline constexpr float kLeastGain = 0.3F;
/// For a landing on a road. Piles must cross those in a neck.
inline constexpr float kRoadToll = 0.5F;
/// The price of one more throw of a full pile, on two sides and on one.
inline constexpr float kThrowCost = 4;
inline constexpr float kThrowCostOneSided = 6;
/// The share of that which any pile costs, however small. The rest goes by its snow, which may yet join
/// another.
inline constexpr float kPileShare = 0.3F;
/// For entering snow that is not due, for throwing it with no gain, and at most.
inline constexpr float kOutOfTurn = 0.5F;
inline constexpr float kNoGain = 20;
inline constexpr float kDearestThrow = 10'000;
/// What a way to a pile may cost, beyond twice the straight way to the farthest.
inline constexpr int kWayRound = 20;
/// Throws with no gain could go on for ever, so a batch has only so many routes.
inline constexpr float kRoutesForPixel = 20;
inline constexpr float kRoutesForThrow = 4;

}  // namespace windrow::pixels
