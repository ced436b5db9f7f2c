// Throws of the grid planners, on the true ground.
#include <gmock/gmock.h>

#include "ground/landings.hpp"
#include "ground/outline.hpp"
#include "support/sites.hpp"
#include "windrow/jobs.hpp"
#include "windrow/planning.hpp"
#include "windrow/replay.hpp"

namespace windrow::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

Landings landings_of(const Site& site) {
  Frame frame;
  return Landings(outline_of(site, frame, 20));
}

TEST(Landings, AreCleanBetweenTheFringeAndTheFarSideOrAWall) {
  //   1 2 3 4 5 6 7 8 9 . . . .
  //   M . / ~ ~ / . . / ~ ~ # ~
  const Landings landings =
      landings_of(site_of(box(1, 1, 9.5, 9), {box(12.9, 1, 13, 9)}, {box(3.5, 2, 6.1, 8)}));
  const Outlook seen = landings.outlook({1, 4}, Heading::east, 14);
  EXPECT_EQ(seen.cliff, 2);
  EXPECT_EQ(seen.fringe, 2);
  EXPECT_THAT(seen.clean, ElementsAre(Range{3, 4}, Range{9, 10}));
}

TEST(Landings, FitEachMoveOfARunAsIfItStoodAlone) {
  const Machine machine = machine_of("any", 4, 7);
  int changed = 0;
  for (const unsigned seed : seeds(12)) {
    RandomSites random(seed);
    Frame frame;
    const Site site = random.with_walls();
    const Outline outline = outline_of(site, frame, 6);
    const Landings landings(outline);
    const Raster lot = rasterize_box(outline, {}, {}, outline.columns, outline.rows);
    for (int trial = 0; trial < 200; ++trial) {
      const FinePoint start = frame.to_grid(random.inside(site));
      Pixel at{start.x / kFine, start.y / kFine};
      windrow::Run rest{kHeadings[trial % 4], 0, true, kHeadings[trial / 4 % 4], random.whole(1, 7)};
      while (lot[step(at, rest.heading, rest.count + 1)] > 0) ++rest.count;
      while (rest.count > 0) {
        const windrow::Run part = landings.fit(at, rest, machine);
        changed += part.distance != rest.distance ? 1 : 0;
        for (Coord i = 0; i < part.count; ++i, --rest.count, at = step(at, rest.heading)) {
          const windrow::Run one{rest.heading, 1, true, rest.aim, rest.distance};
          ASSERT_EQ(landings.fit(at, one, machine).distance, part.distance) << seed << " " << trial;
        }
      }
    }
  }
  EXPECT_GT(changed, 0);
}

TEST(Landings, FitARunOfABillionMovesInFewSteps) {
  const Landings landings = landings_of(site_of(box(1, 1, 1e9, 4.5), {box(5e8, 7, 2e9, 9)}));
  const windrow::Run run{Heading::east, 999'999'990, true, Heading::north, 5};
  const windrow::Run first = landings.fit({1, 3}, run, machine_of("any", 4, 5));
  EXPECT_EQ(first.count, 500'000'000 - 2);
  EXPECT_EQ(first.distance, 5);
  EXPECT_EQ(landings.fit({500'000'000 - 1, 3}, run, machine_of("any", 4, 5)).distance, 2);
}

class EveryGridPlanner : public ::testing::TestWithParam<Planner> {
 protected:
  static Plan planned(const Site& site, const Machine& machine, int laps = 1) {
    return plan_tour(site, machine, strategies(),
                     {.planner = GetParam(), .angle = {}, .edge_laps = laps, .progress = {}});
  }
};
INSTANTIATE_TEST_SUITE_P(Aim, EveryGridPlanner,
                         ::testing::Values(Planner::voronoi, Planner::sweep, Planner::pixel));

TEST_P(EveryGridPlanner, ThrowsNothingAtAWallAndMeetsNoOverload) {
  const char* models[] = {"any", "adjustable", "fixed"};
  for (const unsigned seed : seeds(36)) {
    SCOPED_TRACE(seed);
    RandomSites random(seed);
    Site site = random.with_walls();
    // A fence round the lot, which a full throw would hit.
    if (site.outside == Edge::cliff) {
      const Area yard = offset({{site.ground.outer, {}}}, random.between(3, 7), 0.1);
      for (const Polygon& fence : subtract(offset(yard, 0.5, 0.1), yard)) site.obstacles.push_back(fence);
    }
    try {
      const GroundReport ground =
          planned(site, machine_of(models[seed % 3], random.whole(3, 6), random.whole(4, 14)))
              .report.ground.value_or(GroundReport{});
      ASSERT_GT(ground.snow_m2, 0);
      EXPECT_LE(ground.at_walls.m2, 0.0005 * ground.snow_m2 + 0.05);
      EXPECT_LE(ground.peak_load, 1.25);
    } catch (const InputError& refusal) {
      EXPECT_THAT(refusal.what(), HasSubstr("the lot has no cliff"));
    }
  }
}

TEST_P(EveryGridPlanner, AimsAtNoIslandThatIsTooNarrow) {
  const Site site = site_of(box(0, 0, 60, 40), {}, {box(5, 19.6, 55, 20.4)});
  const Report report = planned(site, machine_of("adjustable", 5, 6)).report;
  ASSERT_TRUE(report.ground && report.pixels_left == 0);
  // Less than a tenth of the island's own fringe.
  EXPECT_LE(report.ground.value_or(GroundReport{}).left.m2, 0.1 * 50 * 1.2);
}

TEST_P(EveryGridPlanner, SparesAWallBeyondTheVergeWithoutLapsToo) {
  const Site site = site_of(box(0, 0, 30, 10), {box(-9, 12, 40, 15)});
  const GroundReport ground =
      planned(site, machine_of("adjustable", 5, 6), 0).report.ground.value_or(GroundReport{});
  EXPECT_EQ(ground.gone.m2, 30 * 10 - 1);
}

TEST_P(EveryGridPlanner, DrivesNoLapThroughWhatAShortThrowHasPiledUp) {
  const Report report = planned(scaled(yard(), 0.2), machine_of("adjustable", 4)).report;
  EXPECT_EQ(report.tally.glide_length, 0);
  EXPECT_THAT(report.warnings, ElementsAre(HasSubstr("give a --throw-distance of at least 3.0 m")));
}

TEST_P(EveryGridPlanner, StaysSafeWhenItsTourIsResumedAndSplit) {
  const Site site = site_of(box(0, 0, 24.5, 18.5), {box(-9, 21, 40, 25), box(27, -9, 30, 21)});
  const Plan plan =
      split_into_trips(resume_from_fraction(planned(site, machine_of("adjustable", 4, 8)), 0.3), 150);
  ASSERT_TRUE(plan.report.ground && !plan.job.returns.empty());
  EXPECT_TRUE(plan.report.ground.value_or(GroundReport{}).sound);
}

}  // namespace
}  // namespace windrow::testing
