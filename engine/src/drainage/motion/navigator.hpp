// Ways between poses, for a machine with a turning radius or a body.
//
// A single manoeuvre mostly does. Else a search steers along the `Roadmap`'s way for a disc, in short arcs,
// until a manoeuvre reaches the goal (hybrid A*), and what it finds is then pulled tight.
#pragma once

#include "drainage/motion/clearance.hpp"
#include "drainage/motion/manoeuvres.hpp"
#include "drainage/motion/roadmap.hpp"

namespace windrow {

class Navigator {
 public:
  using Allows = std::function<bool(const Curve&)>;

  /// In pixels. The room is where a disc's centre may be.
  Navigator(const Area& ground, const Area& room, const Rig& rig);
  Navigator(const Navigator&) = delete;
  Navigator& operator=(const Navigator&) = delete;

  const Clearance& clearance() const { return clearance_; }
  const Contours& ground() const { return ground_; }
  const Rig& rig() const { return clearance_.rig; }
  /// That of the arcs that it lays, or 0.
  double radius() const { return radius_; }
  /// About the size of a turn.
  double scale() const { return std::max({radius_, rig().overhang(), 0.5}); }
  /// Bars further curves from its ways.
  void allow_only(Allows allows) { allows_ = std::move(allows); }

  /// No way costs less.
  double least_cost(Pose from, Pose to) const;
  /// The cheapest single manoeuvre that fits, and costs no more than `most`.
  std::optional<Track> direct(Pose from, Pose to, double most = kEndless) const;
  /// From any of the first poses to any of the last. Each list has one place.
  std::optional<Track> way(std::span<const Pose> from, std::span<const Pose> to);
  std::optional<Track> way(Pose from, Pose to) { return way({&from, 1}, {&to, 1}); }
  std::optional<Polyline> way_of_a_disc(Point from, Point to) { return roads_.way(from, to); }

  /// Those that fit at a place where the heading is free.
  std::vector<Pose> poses_at(Point place) const;
  /// Whether the machine has room to turn after it has stopped so, or to have turned before it starts so.
  bool can_turn(Pose pose, bool is_start) const;
  /// Without the ends that lie where it could not turn. It may be empty.
  Track with_room_to_turn(const Track& track) const;

 private:
  class Search;

  bool is_open(Pose from, const Track& track, Pose to) const;
  Track tightened(const Track& track) const;

  Contours ground_;
  Contours room_;
  Roadmap roads_;
  Clearance clearance_;
  double radius_;
  Allows allows_;
};

}  // namespace windrow
