// Judges a plan by driving it, on the grid and on the true ground. Neither replay shares a planner's logic.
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

/// Whether `replay_on_ground` takes no more than some seconds.
bool is_quick_on_ground(const Plan& plan);

/// Drives the whole path over the true outline, and follows the snow. It takes any path, legal or not.
/// Throws `InputError` if the lot is too large to hold.
GroundReport replay_on_ground(const Plan& plan, const Progress& progress = {});

/// A warning for each way in which the tour is unsound, with the place and the remedy. `name_place` words a
/// place that is given in local metres.
std::vector<std::string> ground_warnings(const Plan& plan, const GroundReport& ground,
                                         const std::function<std::string(Point)>& name_place = {});

/// A tour part way through.
struct Snapshot {
  Raster lot;
  /// What the bin holds.
  Coord load = 0;
};

/// The lot after the tour's first `ticks`, of which each move and each glide is one. A resumed tour meets it
/// as its first part left it. Throws as `replay` does.
Snapshot replay_first(const Plan& plan, Count ticks, const Progress& progress = {});

/// Whether the tour is unsound by more than the work that it leaves: by a wall, a zone, a bank or an
/// overload.
bool does_harm(const Plan& plan, const GroundReport& ground);

}  // namespace windrow
