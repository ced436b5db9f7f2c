#include "planning/bites.hpp"

#include <gtest/gtest.h>

#include "planning/verdict.hpp"
#include "support/sites.hpp"

namespace windrow::testing {
namespace {

/// One pass along a footway, through a drift of depth 6, and back.
Draft through_a_drift(Coord capacity) {
  Site site = site_of(box(0, 0, 20, 1));
  site.garage = Point{0.5, 0.5};
  site.drifts.push_back({{box(5, 0, 15, 1)}, 6});
  Plan plan =
      plan_tour(site, machine_of("fixed", 6, 3), {}, {.planner = Planner::free, .angle = 0, .progress = {}});
  plan.machine.capacity = capacity;
  const Point garage = to_pixels(centre(plan.garage));
  Script script(garage);
  script.glide(garage + Point{19, 0}, {true, Side::right, 3});
  script.glide(garage);
  plan.report.tally = script.tally();
  return {plan, {{{"free"}, script}}};
}

TEST(Bites, KeepTheLoadDownAndMoveTheSameSnow) {
  const GroundReport whole = judged(through_a_drift(4), {}).report.ground.value();
  ASSERT_NEAR(whole.peak_load, 1.5, 0.01);
  const Plan plan = judged_and_mended(through_a_drift(4), {});
  const GroundReport bitten = plan.report.ground.value();
  EXPECT_TRUE(bitten.sound);
  EXPECT_LE(bitten.peak_load, 1.15);
  EXPECT_NEAR(bitten.gone.m2, whole.gone.m2, 1e-6);
  EXPECT_EQ(bitten.packed.m2, 0);
  EXPECT_TRUE(plan.report.warnings.empty());
  // Each half width of the drift costs a quarter back and a quarter forth.
  EXPECT_NEAR(plan.report.tally.glide_length, 38 + 10, 1);
}

TEST(Bites, AHeapThatIsTooMuchForThemIsLeftAndReported) {
  // A quarter of a width holds 1.5 capacities.
  ASSERT_GT(judged_and_mended(through_a_drift(1), {}).report.ground.value().peak_load, 1.25);
  const Plan plan = judged_and_mended(through_a_drift(1), {}, true);
  const GroundReport ground = plan.report.ground.value();
  EXPECT_LE(ground.peak_load, 1.25);
  EXPECT_FALSE(ground.sound);
  EXPECT_FALSE(plan.report.warnings.empty());
}

TEST(Bites, AreNotTakenWhereTheLoadIsLight) {
  EXPECT_EQ(judged_and_mended(through_a_drift(6), {}).program, judged(through_a_drift(6), {}).program);
}

}  // namespace
}  // namespace windrow::testing
