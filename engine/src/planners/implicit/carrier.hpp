// A strategy, fitted to a machine.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "planners/implicit/tuning.hpp"
#include "tour/script.hpp"

namespace windrow {

constexpr Side mirrored(Side side) {
  return side == Side::left ? Side::right : side == Side::right ? Side::left : side;
}

struct Carrier {
  Strategy strategy;
  /// The side of the machine that stands for the strategy's right.
  Side hand = Side::right;
  /// The longest throw that the rule allows to all the strategy's sides.
  Coord reach = 1;
  /// The machine's, or more than any lot holds if nothing is carried.
  Coord capacity = 0;
  /// What the machine can throw beyond `reach`, to clear the fringe.
  Coord spare = 0;

  int footprint() const { return strategy.footprint; }
};

/// The strategy with the cheapest trips among those whose throws the machine allows, mirrored or not.
std::optional<Carrier> carrier_for(const Machine& machine, const std::vector<Strategy>& strategies);

/// A script that drives nothing yet, and declares the constants, trips.tour and the strategy's procedures.
Script library_for(const Carrier& carrier, std::size_t most_legs);

}  // namespace windrow
