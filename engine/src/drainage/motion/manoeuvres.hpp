// The short ways from one pose to another on open ground.
//
// Each has three curves: arc, straight, arc, or three arcs, as Dubins found; or straight, arc, straight. With
// reversing, each curve may be driven either way, which gives most of Reeds and Shepp's paths.
#pragma once

#include "drainage/motion/track.hpp"
#include "geometry/few.hpp"

namespace windrow {

struct Manoeuvre {
  /// Of each curve.
  std::array<double, 3> lengths{};
  std::array<double, 3> bends{};
  /// In widths: the length, and something for reversing.
  double cost = 0;

  Track from(Pose pose) const;
};

/// In widths, for a change between forwards and reverse, and for a quarter turn on the spot.
inline constexpr double kCuspCost = 0.75;
inline constexpr double kPivotCost = 0.25;
/// A width in reverse costs as much as so many forwards, since it is slow and blind, and does no work.
inline constexpr double kReverseCost = 1.6;

/// The cheapest first. The radius is above 0.
Few<Manoeuvre, 48> manoeuvres(Pose from, Pose to, double radius, bool reverses);

/// Between two drives forwards.
double cost_of(const Track& track);

}  // namespace windrow
