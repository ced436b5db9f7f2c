// The numbers of the edge laps that were chosen and not derived. Lengths are in machine widths.
#pragma once

namespace windrow::edge_laps {

/// Rounding to 1/1024 turns a glide this short by a few degrees, so it has no heading to speak of.
inline constexpr double kNoLength = 0.02;
/// What a bin's load keeps from the end of a wall, for that same rounding.
inline constexpr double kBerth = 0.1;
/// The auger reaches half a width to each side and ahead. A little less lets it pass along a wall.
inline constexpr double kAuger = 0.48;

/// Rounding turns a stretch this short by a quarter of a degree, which a long throw still bears.
inline constexpr double kShortestStretch = 0.25;
/// The cosine of the widest angle between a throw and the normal of the edge that it goes over. At 45° a
/// drive to that edge leaves a corner of half a pixel, and it grows quickly from there.
inline constexpr double kLeastSquareness = 0.7;
/// The machine drives at most this far for each width of a wall's fringe that it throws ahead. On six real
/// lots with obstacles, `windrow plan LOT --planner sweep --model adjustable --json` with a capacity of 5 and
/// a reach of 14 gives these means:
///
///     with                        0      4      8      16
///     `left_m2`, in %           1.4    1.1    1.0    0.9
///     `free_path_m`, by pixel   0.06   0.08   0.10   0.12
inline constexpr double kWorthDriving = 8;
/// An edge is halved so often in search of parts that can be done, which bounds the plan's size.
inline constexpr int kMostHalvings = 5;

/// A bin is emptied at the end of a glide along the cliff, which must be long enough to have a heading.
inline constexpr double kRunUp = 0.1;
/// A wall of more loads than this is done in so many loops, each with one way to a cliff. That too bounds
/// the plan's size.
inline constexpr double kMostParts = 8;

}  // namespace windrow::edge_laps
