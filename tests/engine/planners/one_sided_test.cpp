// The sweep of a chute that throws to one side, with a real machine's reach.
#include <gmock/gmock.h>

#include "judge/soundness.hpp"
#include "support/implicit.hpp"
#include "windrow/planning.hpp"

namespace windrow::testing {
namespace {

Plan sweep_of(const Site& site, const Machine& machine) {
  return plan_tour(site, machine, strategies(), {.planner = Planner::sweep, .angle = {}, .progress = {}});
}

TEST(OneSidedSweep, TakesWhatLiesUnderARisingHeadInWindrows) {
  // Whichever way the strip widens, the machine drives one of its halves up the slope.
  for (const double widening : {0, 20, -20}) {
    const Site strip = site_of({{{0, 0}, {900, 0}, {900, 80 + widening}, {0, 80}}, {}});
    const Judged result = judged(Planner::sweep, strip, machine_of("fixed", 5, 14));
    EXPECT_TRUE(result.verdict.pixels_left == 0);
    EXPECT_LT(result.ratio(), 3) << widening;
  }
}

// Each throw along the shore would add to a heap on the fringe, which the edge lap then meets all at once.
TEST(OneSidedSweep, PilesNothingOnTheFringe) {
  std::vector<unsigned> tried = seeds(2);
  tried.push_back(24);   // A notch in the cliff.
  tried.push_back(195);  // A cliff of no thickness on a line of the grid.
  for (const unsigned seed : tried) {
    SCOPED_TRACE(seed);
    RandomSites random(seed);
    const Site site = seed / 4 % 2 == 1 ? random.with_walls() : random.with_cliffs();
    Machine machine = machine_of("fixed", 5, 4 + seed % 7);
    machine.width = std::sqrt(area_of(site.ground) / 1e5);
    Plan plan;
    try {
      plan = sweep_of(site, machine);
    } catch (const InputError& refusal) {
      EXPECT_THAT(refusal.what(), ::testing::HasSubstr("dump site"));
      continue;
    }
    EXPECT_FALSE(faults_of(plan, replay_on_ground(plan)).harm());
  }
}

TEST(OneSidedSweep, DrivesNoLapWithTheShortestThrow) {
  const Plan plan = sweep_of(site_of({{{0, 0}, {90, 0}, {50, 35}}, {}}), machine_of("fixed", 5, 3));
  EXPECT_EQ(plan.report.tally.glide_length, 0);
  EXPECT_THAT(plan.report.warnings, ::testing::Contains(::testing::HasSubstr("no edge lap is driven")));
}

}  // namespace
}  // namespace windrow::testing
