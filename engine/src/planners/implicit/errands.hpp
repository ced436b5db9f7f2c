// Runs errands on windows of the lot. Far from a cliff, they hand their snow to the carrier.
#pragma once

#include <optional>

#include "planners/implicit/windows.hpp"
#include "tour/script.hpp"

namespace windrow {

/// A place of a lot that the tour has cleared, and its drain.
struct Dock {
  Pixel place;
  Way drain;
};

class Errands {
 public:
  explicit Errands(Windows& windows) : windows_(windows) {}

  /// Writes an errand from `start` and back, and returns the targets that are not clear after it. Its snow
  /// goes over a cliff within `margin`, or down the dock's drain.
  std::vector<Pixel> clear(Pixel start, const std::vector<Pixel>& targets, Coord margin,
                           const std::optional<Dock>& dock, Script& script);

  /// A way over clear pixels within the box, if there is one.
  std::optional<Way> way(Pixel from, Pixel to, const Box& box) const;

  /// The places that the carrier has taken the errands' piles, in all.
  double carried() const { return carried_; }

 private:
  Windows& windows_;
  double carried_ = 0;
};

}  // namespace windrow
