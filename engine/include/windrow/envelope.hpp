// Makes, narrows and checks a machine's envelope. docs/reference/throws.md describes it.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "windrow/machine.hpp"

namespace windrow {

/// A chute's angle, in tenths of a degree clockwise from the heading: above -1800, and at most 1800.
int angle_of(Side side, int swing = 0);
/// The side that is nearest to such an angle, and the swing from there.
std::pair<Side, int> side_and_swing(int angle);

/// A throw whose distances are wanted.
struct Throw {
  /// In degrees: the chute's, clockwise from the heading, and the flight's, clockwise from north.
  double angle = 0;
  double bearing = 0;
  /// From 0 to 1, which is the capacity.
  double load = 0;
  /// In metres. They come as 0 and the machine's reach. There is no such throw if `most` is set to 0.
  double least = 0;
  double most = 0;
};

/// Asks `limit` at each of the angles, in degrees, at each whole degree of bearing and at each eighth of a
/// load. A sector gets what all its answers allow. Throws `InputError` for an answer that makes no sense.
Envelope sample_envelope(const std::vector<double>& angles, const Machine& machine,
                         const std::function<void(Throw&)>& limit);
/// That of a machine which carries its load in front, and leaves it straight ahead.
Envelope pushers_envelope();

/// The machine's own, or else its four ranges as one.
Envelope envelope_of(const Machine& machine);

/// Throws `InputError`, which says what is wrong with it.
void check_envelope(const Envelope& envelope, Handling handling);

/// Checks the envelope, and makes the rule's four ranges the part of it that holds for every bearing and
/// load.
Machine with_envelope(Machine machine, Envelope envelope);

/// The common limits, which need no model of their own.
struct ThrowLimits {
  /// In metres.
  double least = 0;
  /// In degrees. The chute stops at each multiple that lies among the model's angles.
  std::optional<double> chute_step = {};
  /// A compass bearing. No throw goes within `kWindAngle` of it.
  std::optional<double> wind_from = {};
  double scatter = 0;
};

inline constexpr double kWindAngle = 60;

/// Throws `InputError` if a limit is out of range, or leaves no throw.
Machine narrowed(Machine machine, const ThrowLimits& limits);

}  // namespace windrow
