// The free planner's choices for snow, in widths and in pixels of fresh snow. `./run ratios --ground`
// measures what a change of one does to the real lots.
#pragma once

namespace windrow::snow {

/// Between neighbouring swaths. Under 1, so that an offset cannot jump a fence, which the machine's radius
/// makes 1 thick.
inline constexpr double kSpacing = 0.99;
/// A swath strays this far from the true offset. Offsets of offsets would else double their corners.
inline constexpr double kSmoothing = 0.04;

// The relief. Flows are in bands, and piles in capacities.
/// Ground gets dearer from this flow on, with the square of the excess, and twice as dear at so much more.
inline constexpr double kEasyFlow = 0.55;
inline constexpr double kFlowToDouble = 0.65;
/// It also gets dearer where the throws pile up more than this, which leaves room for the noise of real ones.
inline constexpr double kWantedPile = 0.82;
/// In bands from the cliffs. At the edge of a round lot of this radius, the flow is a band everywhere.
inline constexpr double kDeepestSpread = 2;
/// The relief is not used if piles deeper than this cover such a share of the ground.
inline constexpr double kOverfull = 1.3;
inline constexpr double kMostOverfull = 0.015;
/// The relief's height from one swath to the next. It is under the spacing, so a swath that lags catches up.
inline constexpr double kRise = 0.98;
/// A swath that carries more than this is smoothed. Each level then evens out its hollows over about the root
/// of the viscosity, in widths, and its chords meet at about this angle, in radians.
inline constexpr double kLightFlow = 0.2;
inline constexpr double kViscosity = 3;
inline constexpr double kSharpestKink = 0.008;
/// The laps along a wall beyond the first. With fewer, the throws that pass a corner land against it.
inline constexpr int kMoatLaps = 2;

/// A cliff must be this much wider than a strip of snow, since throws come in whole widths.
inline constexpr double kCliffToSpare = 0.4;
/// A shorter stretch of cliff would draw in more snow than can pass it, and a shorter wall between cliffs
/// is mostly the turn round a corner.
inline constexpr double kShortestCliff = 8;
inline constexpr double kShortestWall = 2.5;

/// Snow is piled to this share of the capacity. The excess is for the noise of counting grains.
inline constexpr double kFullest = 1.04;
/// It may be piled so high where two straight windrows overlap, or where the relief's swaths focus it, since
/// that can still be taken in bites.
inline constexpr double kDeepestHeap = 1.5;
/// The machine takes in no more, which keeps it under the 1.25 of a sound tour.
inline constexpr double kMostIntake = 1.1;
/// In pixels: so little snow is driven over rather than let stop the machine.
inline constexpr double kTrace = 0.07;
/// The shortest bite, and how far the blower draws back between two.
inline constexpr double kBite = 0.25;

/// Straight passes are planned for depths in twelfths, and for none under the least. Whole depths would make
/// the tours 1% longer. A depth this near to 1 is fresh snow, and the noise of counting grains.
inline constexpr int kFreshDepth = 12;
inline constexpr double kLeastPlanned = 0.2;
inline constexpr double kNoise = 0.15;

// Arms.
/// The flows at which the lot is cut, in bands. Above the last, the swaths would need the relief.
inline constexpr double kArmFlows[] = {0.1, 0.2, 0.35, 0.5, 0.7};
inline constexpr double kLeastArm = 100;
/// The drives over each pixel: along swaths, and in straight passes that go one way and now and then circle.
inline constexpr double kDrivesCurved = 1.05;
inline constexpr double kDrivesOneSided = 1.5;
/// In widths of drive: where a straight pass ends at a slanted edge, and the way to an arm and back.
inline constexpr double kRowEndCost = 4.5;
inline constexpr double kArmCost = 40;
/// In widths: the longest lap along a dump site, and the depth of the apron round it.
inline constexpr double kLongestDumpSite = 16;
inline constexpr double kApron = 8;

/// A small lot is planned several times, with its grains laid otherwise, up to so many times and pixels in
/// all. Other grains seldom make up for more than a fifth of the cost.
inline constexpr int kMostTries = 8;
inline constexpr double kPixelsTried = 8000;
inline constexpr double kNearTheBest = 1.2;

/// A convex lot is planned in closed form from this area on, where what its sharp corners leave is as
/// nothing, if its edges are this long on average. A chute that turns waits for the larger area if it must
/// haul.
inline constexpr double kLeastConvexArea = 30'000;
inline constexpr double kLeastConvexEdge = 30;
inline constexpr int kLeastHauledArea = 300'000;

/// Curved passes are given up if their first sweep leaves more than this share of the snow in jams. The
/// relief's jams lie among walls, and cost far more to fetch.
inline constexpr double kMostJammed = 0.15;
inline constexpr double kMostJammedIfSpread = 0.03;
/// Less than this is fetched stroke by stroke, and more by straight passes.
inline constexpr double kMostToMop = 300;
/// So much in a square width is a heap, which is always fetched. While fresh snow lies below it, one throw
/// will do, so a sweep turns aside for a heap within so many widths of the end of a pass.
inline constexpr double kLeastHeap = 0.6;
inline constexpr double kTidyWithin = 10;
/// A later sweep is made for at least this share of the snow, and drives only the passes that hold this much.
inline constexpr double kLeastToSweep = 0.0075;
inline constexpr double kLeastLoad = 4;
/// In widths of drive, for a pixel of snow beyond what may be left.
inline constexpr double kCostOfLeaving = 200;

/// In throws: the price of snow where the machine cannot get at it.
inline constexpr double kLostPrice = 30;
/// The same where the price is that of the chains, beyond the dearest of them.
inline constexpr float kLostInChains = 10;
/// The ways that a machine may face when it digs.
inline constexpr int kDigBearings = 24;
/// In pixels times throws: the least gain that is worth one of its strokes.
inline constexpr double kLeastGain = 0.015;
/// The chains take about 1.5 kB for each pixel.
inline constexpr double kMostPixelsChained = 100'000;
/// In throws: what the chute's present setting may lose, step after step, before it is changed.
inline constexpr double kMostRegret = 0.6;
/// A quarter turn, as a length of drive.
inline constexpr double kTurnCost = 3;
/// In quarter turns: some way and some turning come with any stroke at a heap.
inline constexpr double kTurnsOfAnyStroke = 4;

/// A second of turning the chute, likewise. A quarter turn takes two by default.
inline constexpr double kSecondsCost = kTurnCost / 2;

/// Banks are shared out as if they were so much of their size, if the others have room for that.
inline constexpr double kPlannedFill = 0.93;
/// A bank is filled to this share, less half a pixel, since the replay counts other grains.
inline constexpr double kFullestBank = 0.997;
/// In pixels. A bank with less room is closed, and the snow is shared out again, up to so many times.
inline constexpr double kLeastRoom = 6;
inline constexpr int kMostSharings = 6;

/// Two orbits are joined if that saves so much of the drive on each level.
inline constexpr double kLeastSaving = 3;

/// A pass goes on over so many steps that hold too little snow to be worth one.
inline constexpr int kLongestGap = 8;

/// What is left may be this share of the snow, and this width along the edges: half of what a sound tour may
/// leave, since the planner sees the snow less finely than the replay.
inline constexpr double kMayLeave = 0.0033;
inline constexpr double kMayLeaveAtEdges = 0.015;
/// The same for what is packed.
inline constexpr double kMayPack = 0.0015;

}  // namespace windrow::snow
