// The path of a machine that has a heading: straights and arcs, forwards and in reverse.
#pragma once

#include <vector>

#include "ground/rig.hpp"
#include "tour/arcs.hpp"
#include "tour/script.hpp"

namespace windrow {

struct Curve {
  Pose from;
  /// Negative in reverse.
  double length = 0;
  /// One over the radius, positive if the centre is on the machine's left.
  double bend = 0;

  Pose after(double driven) const;
  Pose end() const { return after(length); }
  /// Both are measured as `length` is.
  Curve between(double first, double last) const { return {after(first), last - first, bend}; }
  /// As a glide takes it: positive if the centre is to the left of the way that is driven.
  double radius() const { return bend == 0 ? 0 : (length < 0 ? -1 : 1) / bend; }

  /// Visits equal parts of at most a quarter turn.
  template <class Visit>
  void for_each_part(const Visit& visit) const {
    const int parts = std::max(1, static_cast<int>(std::ceil(std::abs(length * bend) / 1.58)));
    for (int i = 0; i < parts; ++i) visit(between(length * i / parts, length * (i + 1) / parts));
  }
  /// Visits the chords that a plan makes of it.
  template <class Visit>
  void for_each_chord(const Visit& visit) const {
    for_each_part([&](const Curve& part) {
      Point at = part.from.at;
      windrow::for_each_chord(at, part.end().at, radius(), kChordTolerance, [&](Point to) {
        visit(Segment{at, to});
        at = to;
      });
    });
  }
};

inline Curve straight(const Segment& line) { return {{line.a, line.forward()}, line.length()}; }

/// Each curve starts where the last ends. Only a machine with no turning radius may face another way there.
using Track = std::vector<Curve>;

double length_of(const Track& track);
/// The part between two lengths driven.
Track cut(const Track& track, double from, double to);
Pose pose_on(const Track& track, double driven);
inline void extend(Track& track, const Track& more) { track.insert(track.end(), more.begin(), more.end()); }

/// Rounding leaves a shorter leg no heading to speak of.
inline constexpr double kShortestLeg = 0.04;

/// The same path in parts of at most a quarter turn. One that is too short goes into its neighbour.
Track in_legs(Track track);

/// The tool is off in reverse. A manoeuvre may miss its goal by a hair, so the last leg may be given its
/// `end`.
void write(const Track& track, bool working, Script& script, std::optional<Point> end = {});

}  // namespace windrow
