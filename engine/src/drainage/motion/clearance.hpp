// Whether a machine with a body stays on the ground. All of it counts: the disc round its reference point,
// its rectangle, and its tool. Only edges are looked at, so what is asked about must start on the ground.
#pragma once

#include "drainage/motion/track.hpp"
#include "geometry/contours.hpp"

namespace windrow {

/// In radians: how far the chords of a plan may point from those that were checked, for rounding and for
/// where an arc is cut.
inline constexpr double kChordDoubt = 0.03;

class Clearance {
 public:
  /// The ground must outlive it.
  Clearance(const Contours& edges, const Rig& machine) : ground(edges), rig(machine) {}

  /// As its chords, with the swings between them.
  bool fits(const Curve& curve) const;
  bool fits(Pose pose) const { return slides(pose, 0); }
  /// From and to these poses, which have the places of its ends.
  bool fits(Pose from, const Track& track, Pose to) const;
  /// On the spot, the shorter way round.
  bool swings(Pose from, Point facing) const;

  /// The stretches of a straight drive that fit.
  std::vector<Curve> fitting_parts(const Curve& line) const;
  /// Whether a track still fits while it is moved along so far.
  bool sweeps(const Track& track, Point shift) const;

  const Contours& ground;
  Rig rig;

 private:
  /// At any heading within `doubt` radians.
  bool slides(Pose from, double length, double doubt = 0) const;
};

}  // namespace windrow
