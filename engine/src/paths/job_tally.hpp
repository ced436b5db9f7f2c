// What resuming and splitting share.
#pragma once

#include "windrow/plan.hpp"
#include "windrow/progress.hpp"

namespace windrow::paths {

/// No more steps than this are expanded: some seconds' worth.
inline constexpr Count kMostSteps = 200'000'000;

inline std::string move_text(const Stop& stop) { return "move " + to_string(stop.moves + stop.glides); }
inline double length_of(const Tally& tally) { return static_cast<double>(tally.moves) + tally.glide_length; }

/// Gives the plan the tally of its job, from a replay if the whole tour had one. Where that is too long to
/// count, the whole tour's tally is scaled.
Plan recounted(Plan plan, double part_left, const Progress& progress);

}  // namespace windrow::paths
