// The implicit planners, judged by the replay.
#include <gmock/gmock.h>

#include "support/implicit.hpp"
#include "windrow/tour.hpp"

namespace windrow::testing {
namespace {

bool is_restricted(const std::string& model) { return model == "adjustable" || model == "fixed"; }

class EveryModel : public ::testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Implicit, EveryModel,
                         ::testing::Values("any", "adjustable", "fixed", "bin", "mulch"),
                         [](const auto& model) { return model.param; });

TEST_P(EveryModel, ClearsLotsWithCliffsWithinThePapersGuarantee) {
  double worst = 0;
  double worst_ratio = 0;
  for (const unsigned seed : seeds(48)) {
    SCOPED_TRACE(seed);
    const Judged tour = judged(Planner::voronoi, RandomSites(seed).with_cliffs(),
                               machine_of(GetParam(), kCapacities[seed / 4 % 6]));
    ASSERT_TRUE(tour.verdict.pixels_left == 0);
    const double allowed = tour.guarantee.value_or(6.0 * static_cast<double>(tour.bounds.snow));
    EXPECT_LE(tour.moves(), allowed);
    worst = std::max(worst, tour.moves() / allowed);
    worst_ratio = std::max(worst_ratio, tour.ratio());
  }
  std::cout << "most moves over the guarantee: " << worst << ", over the level bound: " << worst_ratio
            << '\n';
}

TEST_P(EveryModel, IsLegalWithWallsDriftsLongThrowsAndAnyGarage) {
  for (const unsigned seed : seeds(48)) {
    SCOPED_TRACE(seed);
    RandomSites random(seed);
    Site site = random.with_walls();
    const Machine machine =
        machine_of(GetParam(), kCapacities[seed / 4 % 6], seed % 3 == 0 ? random.whole(2, 7) : 1);
    if (seed % 5 < 2) random.add_drifts(site, static_cast<int>(machine.capacity));
    if (seed % 7 < 3 && GetParam() != "bin") site.garage = random.inside(site);
    for (const Planner planner : {Planner::voronoi, Planner::sweep}) {
      try {
        // With laps to follow, narrow cliffs are no targets.
        const Judged tour = judged(planner, site, machine, static_cast<int>(seed % 2));
        ASSERT_TRUE(is_restricted(GetParam()) || tour.verdict.pixels_left == 0);
      } catch (const InputError& refusal) {
        // The garage may be on a crumb of ground between walls.
        ASSERT_TRUE(std::string(refusal.what()).starts_with("the lot has no cliff")) << refusal.what();
      } catch (const IllegalTour& fault) {
        FAIL() << (planner == Planner::voronoi ? "voronoi: " : "sweep: ") << fault.what();
      }
    }
  }
}

/// Up to 16 by 14 pixels, with blots of wall, cliff and drift.
std::vector<std::string> blotted_grid(RandomSites& random, Coord capacity) {
  const Coord columns = random.whole(5, 18), rows = random.whole(5, 16);
  std::vector<std::string> grid(rows, std::string(columns, random.whole(0, 1) == 0 ? '#' : '~'));
  for (Coord y = 1; y + 1 < rows; ++y) grid[y].replace(1, columns - 2, columns - 2, '.');
  for (Coord blots = random.whole(1, 7); blots > 0; --blots) {
    const char drift = static_cast<char>('0' + random.whole(2, capacity));
    const char blot = std::array{'#', '#', '~', '~', '~', drift}[random.whole(0, 5)];
    const Pixel low{random.whole(0, columns - 1), random.whole(0, rows - 1)};
    const Pixel high{std::min(columns, low.x + random.whole(1, 4)),
                     std::min(rows, low.y + random.whole(1, 4))};
    for (Coord y = low.y; y < high.y; ++y) grid[y].replace(low.x, high.x - low.x, high.x - low.x, blot);
  }
  grid[random.whole(1, rows - 2)][random.whole(1, columns - 2)] = random.whole(0, 1) == 0 ? 'G' : '.';
  return grid;
}

TEST_P(EveryModel, IsLegalOnSmallCrowdedGrids) {
  for (const unsigned seed : seeds(100)) {
    RandomSites random(seed);
    const Machine machine =
        machine_of(GetParam(), kCapacities[seed % 5], seed % 3 == 0 ? random.whole(2, 6) : 1);
    const std::vector<std::string> grid = blotted_grid(random, machine.capacity);
    SCOPED_TRACE(std::to_string(seed) + " " + ::testing::PrintToString(grid));
    for (const Planner planner : {Planner::voronoi, Planner::sweep}) {
      try {
        const Judged tour = judged(planner, drawn(grid), machine);
        EXPECT_TRUE(tour.verdict.pixels_left <= tour.plan.report.pixels_left);
      } catch (const InputError& refusal) {
        EXPECT_THAT(refusal.what(), ::testing::ContainsRegex("has no cliff|bin would be full"));
      }
    }
  }
}

TEST_P(EveryModel, SweepsLargerLotsClean) {
  for (const unsigned seed : seeds(12)) {
    SCOPED_TRACE(seed);
    const Machine machine = machine_of(GetParam(), kCapacities[seed / 4 % 6], seed % 3 == 0 ? 4 : 1);
    ASSERT_TRUE(
        judged(Planner::sweep, scaled(RandomSites(seed).with_cliffs(), 3), machine).verdict.pixels_left == 0);
  }
}

TEST_P(EveryModel, ClearsNecksAndCorridorsOnePixelWide) {
  const Site site = drawn({"~~~~~~~~~~~~~~~~~~",  //
                           "~G...~~~~~~.....~~",  //
                           "~...........~...~~",  //
                           "~....~~.~~~......~",  //
                           "~....~~.~~~.....~~",  //
                           "~~~.~~~....~~~~~~~",  //
                           "~~~~~~~~~~~~~~~~~~"});
  EXPECT_TRUE(judged(Planner::voronoi, site, machine_of(GetParam(), 2)).verdict.pixels_left == 0);
}

TEST_P(EveryModel, PlansAHugeLotAsBrieflyAsASmallOneAndStreamsIt) {
  for (const Planner planner : {Planner::voronoi, Planner::sweep}) {
    const auto plan_at = [&](double scale) {
      return plan_with(planner, DrainedSurvey(scaled(yard(), scale), machine_of(GetParam(), 4),
                                              {.angle = 0, .progress = {}}));
    };
    const Plan huge = plan_at(1e7);
    EXPECT_LE(huge.program.size(), 4 * plan_at(1).program.size());
    EXPECT_TRUE(huge.report.pixels_left == 0);
    Tour tour(huge);
    for (int step = 0; step < 10'000; ++step) ASSERT_TRUE(tour.next());
  }
}

TEST_P(EveryModel, HasAClosedFormWithinItsStatedError) {
  for (const unsigned seed : seeds(8)) {
    SCOPED_TRACE(seed);
    const Planner planner = seed / 4 % 2 == 0 ? Planner::voronoi : Planner::sweep;
    const DrainedSurvey survey(scaled(RandomSites(seed).with_walls(), 8),
                               machine_of(GetParam(), kCapacities[seed % 5], 1 + seed % 3),
                               {.angle = 0, .progress = {}});
    const Report estimated = plan_with(planner, survey, 0).report;
    const Report counted = plan_with(planner, survey).report;
    ASSERT_TRUE(counted.exact && !estimated.exact);
    EXPECT_NEAR(static_cast<double>(estimated.tally.moves), static_cast<double>(counted.tally.moves),
                static_cast<double>(estimated.moves_error));
  }
}

TEST(Implicit, ClearsALineAtTheCostOfLemma3) {
  // With the root clear, 12 pixels and D = 4 take three full passes, 2 * (4 + 8 + 12) moves.
  const Site site = drawn({"###############", "~G............#", "###############"});
  EXPECT_EQ(judged(Planner::voronoi, site, machine_of("any", 4)).moves(), 48);
}

TEST(Implicit, BrushesShortTeethOnBothSidesInOneTrip) {
  // Out and back along the handle of 3 and each of the 6 teeth, with no trip to the cliff between.
  const Site site = drawn({"#####", "#...#", "#...#", "#...#", "##G##", "##~##"});
  EXPECT_EQ(judged(Planner::voronoi, site, machine_of("any", 9)).moves(), 2 * 9);
}

TEST(Implicit, SweepsARectangleNearTheBound) {
  const Site site = site_of(box(0, 0, 400, 240));
  EXPECT_LE(judged(Planner::sweep, site, machine_of("any", 4)).ratio(), 1.10);
  EXPECT_LE(judged(Planner::sweep, site, machine_of("adjustable", 4)).ratio(), 1.2);
  EXPECT_LE(judged(Planner::sweep, site, machine_of("fixed", 4)).ratio(), 2.7);
}

TEST(Implicit, TakesNoLaneForHalfClearAtTheRimOfTheGrid) {
  // The first tooth adds two pixels to the load, wherever it lies. The run north tells the load.
  const Carrier carrier = carrier_for(machine_of("adjustable", 4), strategies()).value();
  Plan plan;
  plan.garage = {2, 1};
  Script script = library_for(carrier, 4);
  script.include("proc probe() { start() land(E) clear_tooth(W, 1, 1) go(N, 100 * load) }");
  script.call("probe");
  plan.program = program_of(script);
  Tour tour(plan);
  tour.skip(1000);
  EXPECT_TRUE(tour.tally().moves / 100 == 2);
}

TEST(Implicit, MirrorsAStrategyForALeftChute) {
  Machine machine = machine_of("fixed", 3);
  std::swap(machine.rule.throws[1], machine.rule.throws[3]);
  for (const unsigned seed : seeds(8)) {
    for (const Planner planner : {Planner::voronoi, Planner::sweep}) {
      ASSERT_TRUE(judged(planner, RandomSites(seed).with_cliffs(), machine).verdict.pixels_left == 0) << seed;
    }
  }
}

TEST(Implicit, PlansALongSlantedRoadAsBrieflyAsAShortOne) {
  const auto road = [](double length) {
    return site_of({{{0, 0}, {length, 0.3 * length}, {length, 0.3 * length + 5}, {0, 5}}, {}});
  };
  for (const char* model : {"any", "fixed"}) {
    const Judged tour = judged(Planner::voronoi, road(4000), machine_of(model, 4));
    EXPECT_TRUE(tour.verdict.pixels_left == 0);
    const Plan longer = plan_with(
        Planner::voronoi, DrainedSurvey(road(1e9), machine_of(model, 4), {.angle = 0, .progress = {}}));
    EXPECT_LE(longer.program.size(), 2 * tour.plan.program.size());
  }
}

TEST(Implicit, ClearsTipsAndNecksOnAGridTooLargeToHoldWhole) {
  for (const unsigned seed : seeds(8)) {
    SCOPED_TRACE(seed);
    // A long arm makes the grid large and adds few pixels.
    const Polygon ground = RandomSites(seed).with_cliffs().ground;
    const Point root = largest(offset({ground}, -1.5, 0.1)).outer[0];
    const Polygon arm{{{root.x - 3, root.y},
                       {root.x + 3, root.y},
                       {root.x + 1503, root.y + 1500},
                       {root.x + 1497, root.y + 1500}},
                      {}};
    const Site site = site_of(largest(unite({ground, arm})));
    EXPECT_TRUE(judged(Planner::voronoi, site, machine_of(seed % 3 == 0 ? "adjustable" : "fixed", 2))
                    .verdict.pixels_left == 0);
  }
}

TEST(Implicit, SkippingMovesEndsWhereDrivingThemDoes) {
  const Plan plan = judged(Planner::voronoi, yard(), machine_of("fixed", 4, 2)).plan;
  Tour driven(plan);
  for (const Count goal : {1'000, 123'457, 999'999}) {
    while (driven.tally().moves < goal) driven.next();
    Tour skipped(plan);
    skipped.skip(driven.tally().moves);
    EXPECT_EQ(skipped.position(), driven.position());
    for (int step = 0; step < 100; ++step) ASSERT_EQ(skipped.next(), driven.next());
  }
}

}  // namespace
}  // namespace windrow::testing
