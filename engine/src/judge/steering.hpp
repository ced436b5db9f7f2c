// Judges what a machine's chassis allows: its turns, its reversing, and that its body and tool stay on the
// ground.
#pragma once

#include <optional>
#include <string>

#include "geometry/edge_index.hpp"
#include "ground/rig.hpp"
#include "windrow/tour.hpp"

namespace windrow {

class SteeringJudge {
 public:
  /// The edges are those of all that may be driven on, and must outlive the judge.
  SteeringJudge(const Machine& machine, const EdgeIndex& edges) : rig_(machine), edges_(edges) {}

  /// What is wrong with the glide after those before it, if anything.
  std::optional<std::string> drive(FinePoint from, const Glide& glide);

 private:
  bool is_too_tight(double turn, double length);
  /// Whether the machine meets an edge on a straight drive from the pose, backwards if the length is
  /// negative.
  bool strikes(Pose from, double length) const;
  bool strikes_in_swing(Pose from, double turn) const;

  Rig rig_;
  const EdgeIndex& edges_;
  /// Of the last glide.
  Point facing_;
  double length_ = 0;
  /// To the left and to the right: the most that any stretch up to here has turned beyond what it may.
  std::array<double, 2> excess_{-kEndless, -kEndless};
};

}  // namespace windrow
