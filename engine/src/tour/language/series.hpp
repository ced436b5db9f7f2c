// Sums the turns of a `series` loop in closed form, from three samples of the interpreter's state.
#pragma once

#include <optional>
#include <vector>

#include "lattice/arithmetic.hpp"

namespace windrow {

/// Quantities that are polynomials of degree at most 2 in the turn, by Newton's forward differences.
class Series {
 public:
  /// Adds the values at the end of the next turn. Returns whether there are enough to extrapolate.
  bool sample(std::vector<Wide> values);

  /// Quantity `index`, this many turns after the last sample; nothing if it overflows.
  std::optional<Wide> after(Coord turns, std::size_t index) const;

  /// The most turns, up to `most`, after which quantity `index`, which never falls, is at most `limit`.
  Coord turns_within(Coord most, std::size_t index, Wide limit) const;

 private:
  /// The first turn may start from any state, so it is not sampled.
  bool settled_ = false;
  std::vector<std::vector<Wide>> samples_;
};

}  // namespace windrow
