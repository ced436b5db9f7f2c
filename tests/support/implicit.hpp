// Plans with the implicit planners, and replays the tour.
#pragma once

#include <gtest/gtest.h>

#include "planners/implicit/implicit.hpp"
#include "planning/bounds.hpp"
#include "support/sites.hpp"
#include "tour/builder.hpp"
#include "windrow/replay.hpp"

namespace windrow::testing {

inline constexpr Coord kCapacities[] = {2, 3, 4, 5, 9, 50};

struct Judged {
  Plan plan;
  Verdict verdict;
  LowerBounds bounds;
  std::optional<double> guarantee;

  double moves() const { return static_cast<double>(verdict.tally.moves); }
  double ratio() const { return moves() / static_cast<double>(bounds.level); }
};

/// With trips taken to be `dearer`, a sweep sweeps what would else be too small for that.
inline Plan plan_with(Planner planner, const DrainedSurvey& survey, Count effort = kCountingEffort,
                      double dearer = 1) {
  Carrier carrier = carrier_for(survey.aim().planned(), strategies()).value();
  carrier.spare = survey.aim().spare();
  carrier.strategy.trip_cost *= dearer;
  return built(accepted((planner == Planner::voronoi ? plan_voronoi : plan_sweep)(survey, carrier, effort)));
}

/// Also checks that the planner's own figures, found without driving, are the replay's.
inline Judged judged(Planner planner, const Site& site, const Machine& machine, int laps = 0,
                     double dearer = 1) {
  const DrainedSurvey survey(site, machine, {.angle = 0, .edge_laps = laps, .progress = {}});
  Judged result{plan_with(planner, survey, kCountingEffort, dearer), {}, bounds_of(survey), {}};
  result.verdict = replay(result.plan);
  result.guarantee = guarantee_of(survey, result.bounds);
  const Tally& said = result.plan.report.tally;
  const Tally& seen = result.verdict.tally;
  EXPECT_TRUE(said.moves == seen.moves && said.turns == seen.turns &&
              said.chute_changes == seen.chute_changes && said.working_moves == seen.working_moves);
  if (result.verdict.pixels_left == 0) {
    EXPECT_TRUE(result.plan.report.pixels_left == 0);
  }
  return result;
}

}  // namespace windrow::testing
