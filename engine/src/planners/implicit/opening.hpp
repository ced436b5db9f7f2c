// The first moves of a carrier that needs a clear square of four pixels, and starts with one: the garage.
#pragma once

#include <optional>

#include "planners/implicit/windows.hpp"
#include "windrow/tour.hpp"

namespace windrow {

struct Opening {
  /// From the garage to the lower left pixel of the square. The way back is clear.
  std::vector<Run> runs;
  Pixel square;
  /// The snow round the garage, before and after.
  Window window;
  Raster after;

  /// The pixels that it leaves deeper than they were. The carrier must go round them, and errands fetch them
  /// in the end.
  FineArea piles() const;
};

/// By an errand if a cliff is near, and else by throwing the snow aside. The square keeps off `too_deep`.
/// Nothing if the garage is in thin ground beside a cliff, where errands will do, or if it is shut in.
std::optional<Opening> find_opening(const Windows& windows, Pixel garage, const FineArea& too_deep);

}  // namespace windrow
