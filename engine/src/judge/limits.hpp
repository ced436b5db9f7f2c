// What the replays get through in a few seconds.
#pragma once

#include "windrow/plan.hpp"

namespace windrow {

inline bool is_quick_to_rasterize(const Outline& outline) {
  return Count{outline.columns} * outline.rows <= 50'000'000;
}

inline bool is_quick_to_replay(const Plan& plan) {
  const Tally& tally = plan.report.tally;
  return is_quick_to_rasterize(plan.outline) && tally.moves <= 1'000'000'000 && tally.steps <= 40'000'000 &&
         (!plan.is_off_grid || tally.glide_length <= (plan.catchments.empty() ? 2e8 : 5e7));
}

}  // namespace windrow
