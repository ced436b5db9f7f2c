// Judges a plan by driving it. The replay shares no logic with the planners.
#pragma once

#include "windrow/plan.hpp"
#include "windrow/progress.hpp"
#include "windrow/raster.hpp"

namespace windrow {

/// What a legal tour costs and leaves.
struct Verdict {
  Tally tally;
  Count pixels_left = 0;
  /// The lot after the tour.
  Raster lot;
};

/// Throws `IllegalTour` at the first illegal move, and `InputError` if the lot is too large to hold.
Verdict replay(const Plan& plan, const Progress& progress = {});

/// A tour part way through.
struct Snapshot {
  Raster lot;
  /// What the bin holds.
  Coord load = 0;
};

/// The lot after the tour's first `ticks`, of which each move and each glide is one. A resumed tour meets it
/// as its first part left it. Throws as `replay` does.
Snapshot replay_first(const Plan& plan, Count ticks, const Progress& progress = {});

}  // namespace windrow
