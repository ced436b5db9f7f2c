// The limits of a sound tour. docs/reference/ground.md gives the reasons.
#pragma once

#include "windrow/plan.hpp"

namespace windrow {

/// Over the capacity. The quarter is for the noise of counting grains.
inline constexpr double kMostLoad = 1.25;

/// The ways in which a tour passes them.
struct Faults {
  bool at_walls = false;
  bool overloaded = false;
  bool packed = false;
  bool missed = false;
  /// More than is soon cleared by hand, and so as bad as packed snow.
  bool much_missed = false;
  bool in_no_throw = false;
  bool overfull = false;

  /// Those that do harm, and do not only leave work.
  bool harm() const { return at_walls || overloaded || in_no_throw || overfull; }
  bool any() const { return harm() || packed || missed; }
};

Faults faults_of(const Plan& plan, const GroundReport& ground);

}  // namespace windrow
