// The free planner for snow and bins, judged by the replay on the true ground.
#include <gmock/gmock.h>

#include "judge/soundness.hpp"
#include "support/sites.hpp"
#include "windrow/diagram.hpp"
#include "windrow/figures.hpp"
#include "windrow/jobs.hpp"
#include "windrow/plane.hpp"
#include "windrow/planning.hpp"
#include "windrow/replay.hpp"
#include "windrow/tour.hpp"

namespace windrow::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

Plan plan_of(const Site& site, const Machine& machine, Planner planner = Planner::free) {
  return plan_tour(site, machine, strategies(), {.planner = planner, .angle = {}, .progress = {}});
}

GroundReport ground_of(const Plan& plan) { return plan.report.ground.value(); }

/// Six widths wide, on a quarter of a circle of 50.
Site curved_drive() {
  Polygon drive;
  for (int i = 0; i <= 30; ++i) drive.outer.push_back(towards(i * 0.05) * 53);
  for (int i = 30; i >= 0; --i) drive.outer.push_back(towards(i * 0.05) * 47);
  Site site = site_of(drive);
  site.garage = Point{50, 1};
  return site;
}

Site pentagon(double scale) {
  return scaled(site_of({{{0, 0}, {200, 8}, {224, 120}, {110, 180}, {-12, 124}}, {}}), scale);
}

TEST(Blowing, ACurvedDriveGetsCurvedPassesAndNoEmptyReturn) {
  for (const char* model : {"any", "adjustable", "fixed"}) {
    const Plan plan = plan_of(curved_drive(), machine_of(model, 5, 14), Planner::automatic);
    const Figures figures = figures_of(plan);
    EXPECT_EQ(plan.report.planner, "free") << model;
    EXPECT_TRUE(ground_of(plan).sound) << model;
    EXPECT_LT(ground_of(plan).ratio.value(), 1.2) << model;
    EXPECT_LT(figures.turns, 30) << model;
    EXPECT_LT(figures.empty_m, 0.1 * figures.length_m()) << model;
  }
}

TEST(Blowing, ACurvedDriveOffADeepYardIsStillClearedLengthwise) {
  // The yard is three bands deep, so its passes are straight.
  const Site site = site_of(unite({curved_drive().ground, box(14, -72, 86, 0.5)}).at(0));
  for (const char* model : {"adjustable", "fixed"}) {
    const Plan plan = plan_of(site, machine_of(model, 3, 4));
    EXPECT_TRUE(ground_of(plan).sound) << model;
    // Of the legs that end well up the drive: their length, and how much of that goes across it.
    double length = 0, across = 0;
    Tour tour(plan);
    for (Point from = plan.frame.to_metres(tour.position()); tour.next();) {
      const Segment leg{from, plan.frame.to_metres(tour.position())};
      from = leg.b;
      if (leg.at(0.5).y < 10) continue;
      length += leg.length();
      across += std::abs(dot(leg.b - leg.a, Segment{{}, leg.at(0.5)}.forward()));
    }
    EXPECT_LT(length, 1.4 * 6 * 65) << model;
    EXPECT_LT(across, 0.05 * length) << model;
  }
}

TEST(Blowing, AWallsSnowTravelsWithTheRest) {
  const GroundReport ground =
      ground_of(plan_of(site_of(box(0, 0, 10, 36), {box(11, 4, 30, 45)}), machine_of("adjustable", 5, 14)));
  EXPECT_TRUE(ground.sound);
  EXPECT_EQ(ground.at_walls.m2, 0);
  EXPECT_LT(ground.ratio.value(), 1.25);
}

TEST(Blowing, TheLoadStaysWithinTheCapacityWhereSnowWouldConverge) {
  // Half of this lot is nearest to the reflex corner, and much lies deeper than a load's throws reach.
  const Site site = site_of({{{0, 0}, {60, 0}, {60, 60}, {31, 60}, {30, 30}, {29, 60}, {0, 60}}, {}});
  for (const char* model : {"adjustable", "fixed"}) {
    const GroundReport ground = ground_of(plan_of(site, machine_of(model, 3, 4)));
    EXPECT_TRUE(ground.sound) << model;
    EXPECT_LT(ground.peak_load, 1.2) << model;
  }
}

TEST(Blowing, AOneSidedChuteCirclesALotThatIsDeeperThanABand) {
  // The ridge is 1.2 bands from the cliffs, and a reflex corner draws a fan of snow.
  const Site site = site_of({{{0, 0}, {120, 4}, {116, 70}, {84, 72}, {80, 104}, {-3, 98}}, {}});
  const Plan plan = plan_of(site, machine_of("fixed", 5, 8));
  const Figures figures = figures_of(plan);
  EXPECT_TRUE(ground_of(plan).sound);
  EXPECT_LT(ground_of(plan).ratio.value(), 1.2);
  EXPECT_LT(figures.empty_m, 0.03 * figures.length_m());
  EXPECT_LT(figures.turns, 0.07 * figures.length_m());
}

TEST(Blowing, AOneSidedChuteCirclesPastABuildingAndLeavesNoBankAgainstIt) {
  const Site site = site_of({{{0, 0}, {110, 3}, {108, 84}, {-2, 80}}, {}}, {box(30, 18, 48, 30)});
  const Plan plan = plan_of(site, machine_of("fixed", 5, 10));
  const Figures figures = figures_of(plan);
  EXPECT_TRUE(ground_of(plan).sound);
  EXPECT_EQ(ground_of(plan).at_walls.m2, 0);
  EXPECT_LT(ground_of(plan).ratio.value(), 1.35);
  EXPECT_LT(figures.empty_m, 0.15 * figures.length_m());
}

TEST(Blowing, AOneSidedChuteGoesOnPastAWallAndDoesNotDriveBackAlongIt) {
  // The swaths on the two sides of the long wall make orbits. Taking the nearest each time leaves 23% empty.
  const Site site =
      site_of({{{0, 0}, {70, 2}, {72, 130}, {-2, 128}}, {}}, {box(30, 10, 33, 116), box(38, 120, 60, 123)});
  const Plan plan = plan_of(site, machine_of("fixed", 5, 14));
  const Figures figures = figures_of(plan);
  EXPECT_TRUE(ground_of(plan).sound);
  EXPECT_LT(figures.empty_m, 0.19 * figures.length_m());
}

TEST(Blowing, StraightPassesKeepToTheirPlanWhereTheSnowHasStrayedFromIt) {
  // Among so many posts, some piles grow too deep for their planned throws.
  const Site site = archipelago(500, Edge::wall, 16);
  const Machine machine = machine_of("fixed", 4, 14);
  const Plan plan = plan_of(site, machine);
  EXPECT_TRUE(ground_of(plan).sound);
  EXPECT_LT(figures_of(plan).length_m(), 1.1 * figures_of(plan_of(site, machine, Planner::pixel)).length_m());
}

TEST(Blowing, TheShortestThrowLeavesNoBankOnTheFringe) {
  const Site site = site_of({{{0, 0}, {30, 3}, {27, 22}, {-2, 17}}, {}});
  for (const char* model : {"any", "adjustable"})
    EXPECT_TRUE(ground_of(plan_of(site, machine_of(model, 4, 1))).sound) << model;
}

TEST(Blowing, AChuteThatThrowsOnlyToTheLeftCirclesTheOtherWay) {
  Machine machine = machine_of("fixed", 5, 6);
  std::swap(machine.rule.throws[static_cast<int>(Side::left)],
            machine.rule.throws[static_cast<int>(Side::right)]);
  const GroundReport ground = ground_of(plan_of(curved_drive(), machine));
  EXPECT_TRUE(ground.sound);
  EXPECT_LT(ground.ratio.value(), 1.2);
}

TEST(Blowing, RefusesALotWithNoRoomForAThrow) {
  Site site = site_of(box(0, 0, 20, 20), {}, {box(10, 10, 10.3, 10.3)});
  site.outside = Edge::wall;
  EXPECT_THAT([&] { plan_of(site, machine_of("adjustable", 5, 6)); },
              ThrowsMessage<InputError>(HasSubstr("dump site")));
}

TEST(Blowing, AFenceOfNoThicknessHidesNoSnowAndStopsThrows) {
  const Polygon fence = box(12 - 1e-4, 4, 12 + 1e-4, 13);
  for (const Edge outside : {Edge::cliff, Edge::wall}) {
    Site site = site_of(subtract({box(0, 0, 24, 18)}, {fence}).at(0), {}, {box(20, -5, 40, 25)});
    site.outside = outside;
    const GroundReport ground = ground_of(plan_of(site, machine_of("adjustable", 5, 9)));
    EXPECT_TRUE(ground.sound);
    EXPECT_LT(ground.missed.m2, 0.01 * ground.snow_m2);
  }
}

TEST(Blowing, ASmallDumpSiteInAWallIsNeitherOvershotNorBuried) {
  Site site = site_of({{{0, 0}, {22, 2}, {20.3, 19.6}, {-1, 16}}, {}}, {}, {box(17.6, 16.7, 20.4, 19.3)});
  site.outside = Edge::wall;
  const Plan plan = plan_of(site, machine_of("adjustable", 4, 11));
  const Faults faults = faults_of(plan, ground_of(plan));
  EXPECT_FALSE(faults.at_walls);
  EXPECT_FALSE(faults.overloaded);
  EXPECT_FALSE(faults.missed);
}

TEST(Blowing, AutoStaysOnTheGridWhenToldTo) {
  const Machine machine = machine_of("adjustable", 5, 14);
  for (const PlanOptions& options : {PlanOptions{.angle = {}, .edge_laps = 0, .progress = {}},
                                     PlanOptions{.angle = {}, .progress = {}, .keeps_to_grid = true}}) {
    const Plan plan = plan_tour(curved_drive(), machine, strategies(), options);
    EXPECT_FALSE(plan.is_off_grid);
    EXPECT_GT(plan.report.tally.moves, 0);
  }
}

TEST(Blowing, ThePlanIsTheSameOnOneThread) {
  const Site site = site_of(box(0, 0, 30, 20), {box(9, 7, 14, 11)});
  const Machine machine = machine_of("fixed", 4, 5);
  EXPECT_EQ(
      plan_tour(site, machine, {}, {.planner = Planner::free, .angle = {}, .threads = 1, .progress = {}})
          .program,
      plan_of(site, machine).program);
}

TEST(Blowing, AResumedOrSplitTourStillClearsTheLot) {
  const Plan plan = plan_of(site_of(box(0, 0, 30, 20), {box(9, 7, 14, 11)}), machine_of("adjustable", 5, 6));
  const double whole = figures_of(plan).length_m();
  for (const double fraction : {0.1, 0.5, 0.9}) {
    const Plan rest = resume_from_fraction(plan, fraction);
    EXPECT_TRUE(ground_of(rest).sound) << fraction;
    EXPECT_NEAR(figures_of(rest).length_m(), (1 - fraction) * whole, 80) << fraction;
  }
  const Plan split = split_into_trips(plan, whole / 3);
  EXPECT_GE(split.job.returns.size(), 3U);
  EXPECT_TRUE(ground_of(split).sound);
}

TEST(Blowing, ABinIsEmptiedOverACliffBeforeItIsFull) {
  const Plan plan = plan_of(site_of({{{0, 0}, {40, 5}, {36, 28}, {-3, 22}}, {}}, {box(15, 10, 20, 14)}),
                            machine_of("bin", 150));
  const GroundReport ground = ground_of(plan);
  EXPECT_TRUE(plan.is_off_grid);
  EXPECT_TRUE(ground.sound);
  EXPECT_LE(ground.peak_load, 1);
  EXPECT_GT(ground.gone.m2, 0.99 * ground.snow_m2);
}

TEST(Convex, ThePlanDoesNotGrowWithTheLot) {
  const Machine machine = machine_of("adjustable", 5, 14);
  const Plan large = plan_of(pentagon(100), machine), huge = plan_of(pentagon(100'000), machine);
  EXPECT_LT(huge.program.size(), 1.1 * large.program.size());
  // The snow to move grows with the area times the way to a cliff.
  EXPECT_NEAR(figures_of(huge).length_m() / figures_of(large).length_m(), 1e9, 0.05e9);
}

TEST(Convex, BandsThatAreCircledAndHauledAreSound) {
  for (const auto& [capacity, reach] : {std::pair{5, 14}, {2, 3}}) {
    const Plan plan = plan_of(pentagon(1), machine_of("fixed", capacity, reach));
    EXPECT_THAT(plan.program, HasSubstr("clear_bands"));
    EXPECT_TRUE(ground_of(plan).sound) << capacity;
    EXPECT_LT(ground_of(plan).left.m2, 0.002 * ground_of(plan).snow_m2) << capacity;
  }
}

TEST(Convex, RandomLotsAreSound) {
  std::vector<unsigned> tried = seeds(4);
  tried.push_back(49);  // Its loops would overload the machine.
  for (const unsigned seed : tried) {
    SCOPED_TRACE(seed);
    RandomSites random(seed);
    const double wide = random.between(170, 300), high = 26'000 / wide, tilt = random.between(0, 3);
    Polygon lot;
    for (int i = 0, corners = random.whole(4, 11); i < corners; ++i) {
      const Point on_circle = towards((i + random.between(0, 0.7)) * 2 * std::numbers::pi / corners);
      lot.outer.push_back(rotated({on_circle.x * wide, on_circle.y * high}, towards(tilt)));
    }
    const Coord capacity = random.whole(3, 9), reach = random.whole(5, 14);
    const Plan plan = plan_of(site_of(lot), machine_of("fixed", capacity, reach));
    EXPECT_THAT(plan.report.warnings, ::testing::IsEmpty());
    EXPECT_TRUE(ground_of(plan).sound);
  }
}

TEST(Watersheds, AreEquallyFarFromTwoCliffs) {
  // The reflex corner and the south edge have a parabola between them, whose lowest point is (30, 10).
  const Site site = site_of({{{0, 0}, {60, 0}, {60, 50}, {30, 20}, {0, 50}}, {}});
  const Plan plan = plan_of(site, machine_of("any", 4), Planner::voronoi);
  int on_parabola = 0;
  for (const Polyline& line : watersheds_of(plan)) {
    for (const Point point : line) {
      if (std::abs(point.x - 30) > 7) continue;
      EXPECT_NEAR(point.y, distance(point, Point{30, 20}), 0.02);
      ++on_parabola;
    }
  }
  EXPECT_GE(on_parabola, 5);
}

struct RandomCase {
  Site site;
  Machine machine;
  bool has_walls = false;
};

RandomCase random_case(unsigned seed, const char* model) {
  RandomSites random(seed);
  const bool has_walls = seed / 4 % 2 == 1;
  Site site = has_walls ? random.with_walls() : random.with_cliffs();
  if (seed % 5 == 0) random.add_drifts(site, 2);
  const Coord capacity = random.whole(3, 9), reach = random.whole(3, 14);
  return {site, machine_of(model, capacity, reach), has_walls};
}

TEST(Blowing, WalledSitesThatNeedCareAreSound) {
  const std::pair<const char*, unsigned> cases[] = {
      {"any", 973},          // A throw skims a wall.
      {"adjustable", 1148},  // Laps lead into sharp corners.
      {"fixed", 2612},       // Crumbs lie where there is no throw along the way.
      {"fixed", 1677},       // A passage must be dug out.
      {"fixed", 2447},       // All snow goes to a dump site against a slanted wall.
  };
  for (const auto& [model, seed] : cases) {
    const RandomCase given = random_case(seed, model);
    EXPECT_TRUE(ground_of(plan_of(given.site, given.machine)).sound) << seed;
  }
}

class RandomBlowing : public ::testing::TestWithParam<const char*> {};

// Some of these sites have corners and dead ends that no throw can leave. What a tour does to the rest must
// never be harmful, and what it leaves must be reported.
TEST_P(RandomBlowing, IsSoundAmongCliffsAndHarmlessAmongWalls) {
  int unsound = 0;
  std::vector<unsigned> tried = seeds(24);
  tried.push_back(1148);  // Snow at the back of a strip that seems bare may hit a wall.
  tried.push_back(358);   // So may that behind a wall's tip,
  tried.push_back(845);   // and that which is thrown back along a wall.
  for (const unsigned seed : tried) {
    SCOPED_TRACE(seed);
    const auto [site, machine, has_walls] = random_case(seed, GetParam());
    Plan plan;
    try {
      plan = plan_of(site, machine);
    } catch (const InputError& refusal) {
      EXPECT_TRUE(has_walls);
      EXPECT_THAT(refusal.what(), HasSubstr("dump site"));
      continue;
    }
    const GroundReport ground = ground_of(plan);
    const Faults faults = faults_of(plan, ground);
    EXPECT_FALSE(faults.at_walls);
    EXPECT_FALSE(faults.overloaded);
    EXPECT_TRUE(!faults.any() || (has_walls && !plan.report.warnings.empty()));
    unsound += faults.any() ? 1 : 0;
  }
  RecordProperty("unsound", unsound);
}

INSTANTIATE_TEST_SUITE_P(Models, RandomBlowing, ::testing::Values("any", "adjustable", "fixed"));

}  // namespace
}  // namespace windrow::testing
