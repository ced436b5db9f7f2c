// plan_tour as a caller sees it.
#include "windrow/planning.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "support/sites.hpp"

namespace windrow::testing {
namespace {

using ::testing::HasSubstr;

Plan planned(const Site& site, const Machine& machine, Planner planner = Planner::automatic,
             int threads = 0) {
  return plan_tour(site, machine, strategies(),
                   {.planner = planner, .angle = {}, .edge_laps = 0, .threads = threads, .progress = {}});
}

std::string refusal_of(const Site& site, const Machine& machine, Planner planner = Planner::automatic) {
  try {
    planned(site, machine, planner);
  } catch (const InputError& refusal) {
    return refusal.what();
  }
  return "no refusal";
}

TEST(Planning, PutsTheOptimumBetweenTheBoundAndEveryPlanner) {
  const std::vector<std::vector<std::string>> lots{{"~~~~~~", "~....~", "~....~", "~G...~", "~~~~~~"},
                                                   {"~~~~~~", "~..~.~", "~....~", "~G.~~~", "~~~~~~"},
                                                   {"~~~~~", "~...~", "~.#.~", "~G..~", "~~~~~"}};
  for (const auto& rows : lots) {
    for (const char* model : {"any", "adjustable", "fixed", "bin", "mulch"}) {
      SCOPED_TRACE(rows[1] + model);
      const Report best = planned(drawn(rows), machine_of(model, 2), Planner::exact).report;
      EXPECT_TRUE(best.pixels_left == 0 && best.bounds.level <= best.tally.moves);
      for (const Planner planner : {Planner::voronoi, Planner::sweep, Planner::pixel}) {
        const Report other = planned(drawn(rows), machine_of(model, 2), planner).report;
        EXPECT_TRUE(other.pixels_left == 0 && best.tally.moves <= other.tally.moves);
      }
    }
  }
}

TEST(Planning, AutoIsNeverLongerThanVoronoiAndTheSameOnAnyNumberOfThreads) {
  for (const unsigned seed : seeds(12)) {
    SCOPED_TRACE(seed);
    const Site site = RandomSites(seed).with_cliffs();
    const Machine machine = machine_of(seed % 3 == 0 ? "any" : seed % 3 == 1 ? "fixed" : "bin", 3);
    const Plan plan = planned(site, machine, Planner::automatic, 1);
    EXPECT_TRUE(plan.report.replayed && plan.report.pixels_left == 0);
    EXPECT_TRUE(plan.report.tally.moves <= planned(site, machine, Planner::voronoi).report.tally.moves);
    EXPECT_EQ(plan.program, planned(site, machine, Planner::automatic, 3).program);
  }
}

TEST(Planning, ClearsALotOfManyTilesTheSameOnAnyNumberOfThreads) {
  for (const Edge islands : {Edge::cliff, Edge::wall}) {
    const auto on = [&](int threads) {
      return plan_tour(archipelago(1500, islands, 30), machine_of("any", 50), strategies(),
                       {.planner = Planner::voronoi, .angle = 0, .threads = threads, .progress = {}});
    };
    const Plan plan = on(1);
    EXPECT_TRUE(plan.report.replayed && plan.report.pixels_left == 0);
    EXPECT_EQ(plan.program, on(2).program);
  }
}

TEST(Planning, DrivesTheSameLapsOnAnyNumberOfThreadsWhereSnowIsLeft) {
  int with_snow_left = 0;
  for (const unsigned seed : seeds(12)) {
    const auto on = [&](int threads) {
      return plan_tour(RandomSites(seed).with_walls(), machine_of("fixed", 2), strategies(),
                       {.planner = Planner::voronoi, .angle = {}, .threads = threads, .progress = {}});
    };
    const Plan plan = on(1);
    with_snow_left += plan.report.pixels_left > 0 ? 1 : 0;
    EXPECT_EQ(plan.program, on(2).program) << seed;
  }
  EXPECT_GT(with_snow_left, 0);
}

TEST(Planning, TurnsTheGridToASlantedLotAndLosesNoRow) {
  Polygon lot = box(0, 0, 40.2, 24.2);
  for (Point& p : lot.outer)
    p = {1e6 + p.x * std::cos(0.4) - p.y * std::sin(0.4), p.x * std::sin(0.4) + p.y * std::cos(0.4)};
  const Plan plan = planned(site_of(lot), machine_of("any", 4), Planner::voronoi);
  EXPECT_NEAR(std::atan2(plan.frame.east.y, plan.frame.east.x), 0.4, 1e-9);
  EXPECT_TRUE(plan.report.pixels == Count{40} * 24);
}

TEST(Planning, BoundsAHugeLotFromItsDrainageMap) {
  // The levels of a square of side n sum to n (n + 1) (n + 2) / 6, for even n.
  constexpr double n = 2e9;
  const Report report = planned(site_of(box(0, 0, n, n)), machine_of("any", 4), Planner::voronoi).report;
  const double distance = n * (n + 1) * (n + 2) / 6 / 4;
  EXPECT_FALSE(report.bounds.exact || report.exact || report.replayed);
  EXPECT_LE(report.bounds.distance, distance);
  EXPECT_GE(report.bounds.distance, 0.99 * distance);
  EXPECT_NEAR(static_cast<double>(report.tally.moves) / distance, 2, 1e-4);
}

TEST(Planning, ReportsADeadEndThatAFixedChuteCannotClear) {
  const Site site = drawn({"~~###~~", "~~#.#~~", "~~#.#~~", "~.....~", "~G....~", "~~~~~~~"});
  for (const Planner planner : {Planner::voronoi, Planner::automatic}) {
    const Report report = planned(site, machine_of("fixed", 3), planner).report;
    EXPECT_TRUE(report.pixels_left == 2);
    ASSERT_EQ(report.leftovers.size(), 1);
    EXPECT_THAT(report.leftovers[0].reason, HasSubstr("wall"));
  }
}

TEST(Planning, DrivesLegalEdgeLapsRoundWhatTheTourLeaves) {
  std::vector<unsigned> all = seeds(40);
  all.insert(all.end(), {1329, 1635, 1891, 2751, 3783});  // These have spikes that snapping turns inside out.
  for (const unsigned seed : all) {
    SCOPED_TRACE(seed);
    RandomSites random(seed);
    Site site = scaled(random.with_walls(), 0.6);
    random.add_drifts(site, 3);
    const char* models[] = {"fixed", "adjustable", "mulch"};
    try {
      const PlanOptions options{.planner = Planner::sweep, .angle = {}, .edge_laps = 1, .progress = {}};
      EXPECT_TRUE(plan_tour(site, machine_of(models[seed % 3], 3), strategies(), options).report.replayed);
    } catch (const InputError& refusal) {
      EXPECT_THAT(refusal.what(), HasSubstr("no cliff"));
    }
  }
}

TEST(Planning, FindsTheWallsRoundASpikeThatSnappingTurnsInsideOut) {
  const Site site = RandomSites(51).with_walls();
  ASSERT_EQ(site.outside, Edge::wall);
  EXPECT_TRUE(planned(site, machine_of("fixed", 3, 6), Planner::pixel).report.ground);
}

TEST(Planning, RefusesWhatCannotBePlannedAndSaysWhy) {
  Site walled = site_of(box(0, 0, 9, 9));
  walled.outside = Edge::wall;
  EXPECT_THAT(refusal_of(walled, machine_of("any", 4)), HasSubstr("no cliff"));
  EXPECT_EQ(refusal_of(walled, machine_of("mulch", 4)), "no refusal");
  EXPECT_THAT(refusal_of(site_of(box(0, 0, 9, 0.9)), machine_of("any", 4)),
              HasSubstr("narrower than the machine"));
  EXPECT_THAT(refusal_of(drawn({"G...", "..5."}), machine_of("any", 4)),
              HasSubstr("the drift at (2.5, 0.5) is 5 deep"));
  EXPECT_THAT(refusal_of(site_of(box(0, 0, 1e10, 9)), machine_of("any", 4)),
              HasSubstr("machine widths across"));
  EXPECT_THAT(refusal_of(site_of(box(0, 0, 1e5, 1e5)), machine_of("any", 4), Planner::pixel),
              HasSubstr("at most"));
  EXPECT_THAT(refusal_of(site_of(box(0, 0, 9, 9)), machine_of("fixed", 1), Planner::voronoi),
              HasSubstr("no loaded strategy"));
}

TEST(Planning, NamesEachFaultOfASite) {
  const auto refusal_after = [](const std::function<void(Site&)>& spoil) {
    Site site = site_of(box(0, 0, 9, 9));
    spoil(site);
    return refusal_of(site, machine_of("any", 4));
  };
  EXPECT_THAT(refusal_after([](Site& s) {
                s.drifts = {{{box(1, 1, 3, 3)}, -3}};
              }),
              HasSubstr("drift 1 has the depth -3"));
  EXPECT_THAT(refusal_after([](Site& s) {
                s.garage = Point{NAN, 1};
              }),
              HasSubstr("the garage is not a number"));
  EXPECT_THAT(refusal_after([](Site& s) { s.garage = Point{1e300, 1}; }), HasSubstr("nowhere near"));
  EXPECT_THAT(refusal_after([](Site& s) { s.ground.outer[1].y = INFINITY; }),
              HasSubstr("the ground has a point that"));
  EXPECT_THAT(refusal_after([](Site& s) {
                s.ground = {{{0, 0}, {9, 9}, {9, 0}, {0, 9}}, {}};
              }),
              AllOf(HasSubstr("the ground crosses itself"), HasSubstr("(4.5, 4.5)")));
  EXPECT_THAT(refusal_after([](Site& s) { s.ground.holes = {box(20, 20, 22, 22).outer}; }),
              HasSubstr("hole outside"));
  EXPECT_THAT(refusal_after([](Site& s) {
                s.cliffs = {{{{20, 0}, {21, 0}}, {}}};
              }),
              HasSubstr("cliff 1 has a ring of fewer"));
  EXPECT_THAT(refusal_after([](Site& s) { s.obstacles = {box(7, 3, 11, 5)}; }),
              HasSubstr("an obstacle overlaps the ground"));
  EXPECT_THAT(refusal_after([](Site& s) { s.ground = {}; }), HasSubstr("no ground"));
}

TEST(Planning, PutsRightARingThatRunsTheOtherWay) {
  const Site site = site_of(box(0, 0, 12, 9), {box(4, 3, 7, 5)});
  Site backwards = site;
  for (Ring* ring : {&backwards.ground.outer, &backwards.ground.holes[0], &backwards.obstacles[0].outer})
    std::ranges::reverse(*ring);
  EXPECT_EQ(planned(backwards, machine_of("fixed", 4)).program,
            planned(site, machine_of("fixed", 4)).program);
}

TEST(Planning, BlamesTheModelWhoseStrategyIsFaulty) {
  Strategy faulty{
      "reckless",
      Handling::thrown,
      {Side::front},
      1,
      1,
      "proc begin() {} proc dump(h) {} proc drive(h, n) { go(h, n) } proc haul(h, n) { go(h, n) } "};
  for (const char* take :
       {"proc take(h, n) { go(h, n) }", "proc take(h, n) { go(h, n / 0) }", "proc take("}) {
    Strategy strategy = faulty;
    strategy.code += take;
    try {
      plan_tour(site_of(box(0, 0, 9, 9)), machine_of("any", 4), {strategy},
                {.planner = Planner::voronoi, .angle = {}, .progress = {}});
      ADD_FAILURE() << take;
    } catch (const IllegalTour& fault) {
      EXPECT_THAT(fault.what(), HasSubstr("reckless"));
    }
  }
}

TEST(Planning, StopsWhenAskedTo) {
  PlanOptions options;
  options.progress = [](std::string_view stage, double) { return stage != "draining"; };
  EXPECT_THROW(plan_tour(yard(), machine_of("any", 4), strategies(), options), Cancelled);
}

}  // namespace
}  // namespace windrow::testing
