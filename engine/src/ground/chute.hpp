// A machine's envelope as it lies on a plan's grid.
#pragma once

#include "windrow/envelope.hpp"
#include "windrow/plane.hpp"

namespace windrow {

/// The unit vector in which a chute points, on a machine that faces along the unit vector `forward`.
Point aim_of(Point forward, Side side, int swing = 0);

class Chute {
 public:
  struct Notch {
    Side side = Side::front;
    int swing = 0;
    /// Among the envelope's angles.
    std::size_t number = 0;
  };

  Chute(const Machine& machine, const Frame& frame);

  const Envelope& envelope() const { return envelope_; }
  /// The four sides come first.
  const std::vector<Notch>& notches() const { return notches_; }
  /// Null if the chute does not stop there.
  const Notch* find(Side side, int swing) const;

  /// The throws from a machine that faces `forward`, with this share of a full load. They hold for any
  /// heading within `doubt` degrees.
  ThrowRange range(const Notch& notch, Point forward, double load, double doubt = 0) const;

 private:
  Envelope envelope_;
  Point east_;
  Coord reach_;
  std::vector<Notch> notches_;
};

/// For laying out a tour whose throws are then checked one by one: each side gets the full load's throws of
/// its nearest notch, on the worst bearing that has any.
Machine typical(Machine machine);

}  // namespace windrow
