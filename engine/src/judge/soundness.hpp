// The limits of a sound tour. docs/ground.md gives the reasons.
#pragma once

#include "windrow/plan.hpp"

namespace windrow {

/// The ways in which a tour passes them.
struct Faults {
  bool at_walls = false;
  bool overloaded = false;
  bool packed = false;
  bool missed = false;

  bool any() const { return at_walls || overloaded || packed || missed; }
};

Faults faults_of(const Plan& plan, const GroundReport& ground);

}  // namespace windrow
