// Convoys are the same program at any scale, so they are replayed on lots that are small enough for it.
#include <gmock/gmock.h>

#include "support/implicit.hpp"
#include "windrow/planning.hpp"

namespace windrow::testing {
namespace {

bool has_convoys(const Plan& plan) { return plan.program.find("  engine_enter(") != std::string::npos; }

Machine random_machine(const std::string& model, RandomSites& random) {
  constexpr Coord kReaches[] = {1, 1, 2, 3, 4, 7, 10, 14};
  const Coord capacity = kCapacities[random.whole(0, 5)];
  Machine machine = machine_of(model, capacity, kReaches[random.whole(0, 7)]);
  if (random.whole(0, 2) == 0) std::swap(machine.rule.throws[1], machine.rule.throws[3]);
  return machine;
}

/// All but a narrow strip of its snow goes round a bend.
Site walled_yard() {
  Site site = site_of(yard().ground, {}, {box(140, -5, 150, 12)});
  site.outside = Edge::wall;
  return site;
}

class Convoys : public ::testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Implicit, Convoys, ::testing::Values("any", "adjustable", "fixed"),
                         [](const auto& model) { return model.param; });

TEST_P(Convoys, AreLegalAndClearAllThatTheyClaim) {
  std::size_t with_convoys = 0;
  std::vector<unsigned> all = seeds(24);
  // In these, a one-handed basin starts with a pixel that none of its squares holds.
  all.insert(all.end(), {165, 256, 643});
  for (const unsigned seed : all) {
    SCOPED_TRACE(seed);
    RandomSites random(seed);
    Site site = scaled(seed % 3 == 0 ? random.with_cliffs() : random.with_walls(), random.between(2, 7));
    const Machine machine = random_machine(GetParam(), random);
    if (seed % 5 == 0) random.add_drifts(site, static_cast<int>(machine.capacity / 2));
    if (seed % 7 < 3) site.garage = random.inside(site);
    try {
      const int laps = random.whole(0, 1);
      const Judged tour = judged(Planner::sweep, site, machine, laps, machine.reach > 3 ? 2 : 6);
      EXPECT_TRUE(tour.verdict.pixels_left <= tour.plan.report.pixels_left);
      with_convoys += has_convoys(tour.plan) ? 1 : 0;
    } catch (const InputError& refusal) {
      EXPECT_THAT(refusal.what(), ::testing::StartsWith("the lot has no cliff"));
    } catch (const IllegalTour& fault) {
      ADD_FAILURE() << fault.what();
    }
  }
  EXPECT_GE(with_convoys, all.size() / 3);
}

TEST_P(Convoys, HaveAClosedFormThatIsNearTheCount) {
  // Nearly all the snow goes by convoy.
  for (const Coord reach : {1, 4}) {
    const DrainedSurvey survey(scaled(walled_yard(), 5), machine_of(GetParam(), 4, reach),
                               {.angle = 0, .edge_laps = 0, .progress = {}});
    const Plan counted = plan_with(Planner::sweep, survey, Count{1} << 60);
    ASSERT_TRUE(counted.report.exact && has_convoys(counted));
    const Report estimated = plan_with(Planner::sweep, survey, 0).report;
    const auto moves = static_cast<double>(counted.report.tally.moves);
    EXPECT_NEAR(static_cast<double>(estimated.tally.moves), moves,
                std::min(0.07 * moves, static_cast<double>(estimated.moves_error)))
        << reach;
  }
}

TEST_P(Convoys, TakeSnowRoundBendsAsCheaplyAsWindrowsOnAHugeLot) {
  for (const Coord reach : {1, 10}) {
    const Report report = plan_tour(scaled(walled_yard(), 1e4), machine_of(GetParam(), 4, reach),
                                    strategies(), {.angle = 0, .edge_laps = 0, .progress = {}})
                              .report;
    EXPECT_LE(static_cast<double>(report.tally.moves) / static_cast<double>(report.bounds.level),
              GetParam() == "fixed" ? 2.1 : 1.05);
  }
}

TEST(Implicit, SendsNoConvoyThatWouldPassACapacityOfOne) {
  for (const Coord reach : {1, 5}) {
    const Judged tour = judged(Planner::sweep, scaled(walled_yard(), 0.5), machine_of("any", 1, reach), 0, 6);
    EXPECT_TRUE(tour.verdict.pixels_left == 0 && !has_convoys(tour.plan));
  }
}

TEST(Implicit, SweepsAGentleShoreOneHandedAndKeepsTheSnowOffItsFringe) {
  for (const double rise : {-45.0, -11.0, 11.0, 45.0}) {
    const Site site = site_of({{{0, 0}, {300, rise}, {300, 160 + rise}, {0, 160}}, {}});
    const Plan plan = plan_tour(site, machine_of("fixed", 4, 10), strategies(),
                                {.planner = Planner::sweep, .angle = 0, .progress = {}});
    ASSERT_TRUE(plan.report.ground.has_value());
    EXPECT_TRUE(plan.report.ground.value_or(GroundReport{}).sound) << rise;
    EXPECT_THAT(plan.program, ::testing::AllOf(::testing::HasSubstr("  sweep_basin(N,"),
                                               ::testing::HasSubstr("  sweep_basin(S,")));
  }
}

}  // namespace
}  // namespace windrow::testing
