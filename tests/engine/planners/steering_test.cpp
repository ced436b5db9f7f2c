// Machines that steer or have a body, gardens with paths, and patterns. Planning ends with the replays, which
// throw if a turn is too tight or the body leaves the ground; judge/steering_test.cpp shows that they do.
#include <gmock/gmock.h>

#include "drainage/motion/manoeuvres.hpp"
#include "drainage/motion/order.hpp"
#include "judge/soundness.hpp"
#include "support/sites.hpp"
#include "windrow/figures.hpp"
#include "windrow/linework.hpp"
#include "windrow/planning.hpp"
#include "windrow/replay.hpp"

namespace windrow::testing {
namespace {

using namespace ::testing;

Machine driven(const Chassis& chassis, Machine machine = machine_of("mulch", 1)) {
  machine.chassis = chassis;
  return machine;
}

Plan plan_of(const Site& site, const Machine& machine, const PlanOptions& options = {}) {
  Plan plan = plan_tour(site, machine, strategies(), options);
  EXPECT_TRUE(plan.report.replayed);
  return plan;
}

PlanOptions with(const std::function<void(PlanOptions&)>& change) {
  PlanOptions options;
  change(options);
  return options;
}

GroundReport ground_of(const Plan& plan) { return plan.report.ground.value(); }
double share_left(const Plan& plan) { return ground_of(plan).left.m2 / ground_of(plan).snow_m2; }

/// In the site's metres.
std::vector<std::pair<Segment, Glide>> legs_of(const Plan& plan) {
  std::vector<std::pair<Segment, Glide>> legs;
  for (Tour tour(plan);;) {
    const Point from = plan.frame.to_metres(tour.position());
    const std::optional<Step> step = tour.next();
    if (!step) return legs;
    legs.emplace_back(Segment{from, plan.frame.to_metres(tour.position())}, std::get<Glide>(*step));
  }
}

/// The length of the long legs within a degree of a direction, either way, whose middles lie in the box.
double length_along(const Plan& plan, double degrees, const Polygon& within = box(-1e3, -1e3, 1e3, 1e3)) {
  double length = 0;
  for (const auto& [way, glide] : legs_of(plan)) {
    const bool is_along = std::abs(cross(way.forward(), towards(degrees * std::numbers::pi / 180))) < 0.017;
    length += is_along && way.length() > 3 && contains({within}, way.at(0.5)) ? way.length() : 0;
  }
  return length;
}

Site field() { return site_of({{{0, 0}, {90, 6}, {84, 50}, {40, 58}, {-4, 44}}, {}}); }

TEST(Manoeuvres, EndAtTheirGoalAndAreAsShortAsTheKnownOnes) {
  RandomSites random(1);
  for (int i = 0; i < 300; ++i) {
    const Pose goal{{random.between(-6, 6), random.between(-6, 6)}, towards(random.between(0, 7))};
    for (const Manoeuvre& one : manoeuvres({}, goal, 2, i % 2 == 0)) {
      EXPECT_LT(distance(one.from({}).back().end().at, goal.at), 0.01);
      EXPECT_LT(distance(one.from({}).back().end().facing, goal.facing), 0.01);
    }
  }
  EXPECT_NEAR(manoeuvres({}, {{0, 7}, {-1, 0}}, 2, false).front().cost, 2 * std::numbers::pi + 3, 1e-9);
  EXPECT_NEAR(manoeuvres({}, {{0, 0}, {-1, 0}}, 3, false).front().cost, 7 * std::numbers::pi, 1e-9);
  EXPECT_NEAR(length_of(manoeuvres({}, {{0, 0}, {-1, 0}}, 3, true).front().from({})), 3 * std::numbers::pi,
              1e-9);
}

TEST(Order, OfPlacesOnACircleGoesRoundIt) {
  Ports ports;
  for (int i = 1; i <= 41; ++i)
    ports.places.insert(ports.places.end(), 2, towards(i * 17 % 41 * 2 * std::numbers::pi / 41) * 50);
  ports.cost = [&](std::size_t a, std::size_t b) { return distance(ports.places[a], ports.places[b]); };
  std::vector<std::size_t> order(ports.places.size() - 2);
  std::iota(order.begin(), order.end(), 0);
  order.insert(order.begin(), 80);
  order.push_back(81);
  Polyline way;
  for (const std::size_t end : shortest_order(ports, order)) way.push_back(ports.places[end]);
  EXPECT_NEAR(length_of(way), 100 * 41 * std::sin(std::numbers::pi / 41), 1e-6);
}

TEST(Steering, SkipsRowsSoThatTurnsAreShort) {
  for (const double radius : {1.0, 2.5}) {
    const Plan plan = plan_of(field(), driven({.turning_radius = radius}));
    EXPECT_LT(ground_of(plan).ratio.value(), 1.05 + 0.06 * radius) << radius;
    EXPECT_LT(share_left(plan), 0.003 * radius) << radius;
    EXPECT_THAT(legs_of(plan), Each(Pair(_, Field(&Glide::reverse, false))));
  }
}

TEST(Steering, BacksIntoTheCornersIfItMay) {
  const Site site = site_of(box(0, 0, 40, 30));
  const Plan forwards = plan_of(site, driven({.turning_radius = 2}));
  const Plan backing = plan_of(site, driven({.turning_radius = 2, .reverses = true}));
  EXPECT_LT(ground_of(backing).left.m2, 0.6 * ground_of(forwards).left.m2);
  EXPECT_THAT(legs_of(backing), Contains(Pair(_, Field(&Glide::reverse, true))));
}

TEST(Steering, RowsAreLoopsOfThePlan) {
  for (const Chassis& chassis : {Chassis{.turning_radius = 1.2}, Chassis{1.5, true, 1.4, 0.4, 0.5, 0.3}}) {
    const Plan small = plan_of(scaled(field(), 8), driven(chassis));
    const Plan huge = plan_tour(scaled(field(), 8e4), driven(chassis), {});
    EXPECT_LT(share_left(small), 0.001);
    EXPECT_LT(huge.program.size(), 2 * small.program.size());
    EXPECT_NEAR(figures_of(huge).length_m() / figures_of(huge).area_m2, 1, 0.001);
  }
}

TEST(Steering, LeavesAndReportsABayThatItCouldNotGetOutOf) {
  const Site site = site_of(unite({box(0, 0, 30, 20), box(12, 20, 15, 35)}).at(0));
  const Plan plan = plan_of(site, driven({.turning_radius = 2}));
  EXPECT_GT(ground_of(plan).missed.m2, 35);
  EXPECT_THAT(plan.report.warnings, Contains(HasSubstr("too tight")));
  EXPECT_LT(ground_of(plan_of(site, driven({.turning_radius = 2, .reverses = true}))).missed.m2, 20);
}

TEST(Steering, NamesTheRadiusThatWouldLeaveTheGarage) {
  Site site = site_of(unite({box(0, 0, 30, 20), box(28, 0, 40, 2), box(38, 0, 40, 12)}).at(0));
  site.garage = Point{39, 10};
  std::string message;
  try {
    plan_of(site, driven({.turning_radius = 8}));
  } catch (const InputError& error) {
    message = error.what();
  }
  ASSERT_THAT(message, ContainsRegex("cannot leave the garage.*radius of [0-9.]+ m would do"));
  EXPECT_LT(share_left(plan_of(
                site, driven({.turning_radius = std::stod(message.substr(message.find("radius of") + 9))}))),
            0.2);
}

TEST(Steering, AGridPlannerIsRefusedByName) {
  EXPECT_THAT(
      [] {
        plan_of(field(), driven({.turning_radius = 1}), with([](auto& o) { o.planner = Planner::pixel; }));
      },
      ThrowsMessage<InputError>(AllOf(HasSubstr("pixel"), HasSubstr("turning radius"))));
}

TEST(Steering, ABinAndABlowerSteerToo) {
  const Chassis chassis{.turning_radius = 1.5, .reverses = true};
  const Plan bin = plan_of(field(), driven(chassis, machine_of("bin", 600)));
  EXPECT_TRUE(ground_of(bin).sound);
  EXPECT_LE(ground_of(bin).peak_load, 1);
  for (const char* model : {"adjustable", "fixed"}) {
    const Plan blower = plan_of(field(), driven(chassis, machine_of(model, 5, 12)));
    EXPECT_TRUE(ground_of(blower).sound) << model;
    EXPECT_LT(ground_of(blower).ratio.value(), 1.5) << model;
  }
}

TEST(Body, HugsTheEdgesBetweenItsSwings) {
  for (const double radius : {0.0, 1.2}) {
    const Plan plan =
        plan_of(site_of(box(0, 0, 60, 40), {box(20, 15, 28, 22)}), driven({radius, radius > 0, 1.2, 0.6}));
    EXPECT_LT(share_left(plan), 0.015) << radius;
  }
}

TEST(Body, ABladeToOneSideFacesTheEdge) {
  for (const double right : {0.6, -0.6}) {
    const Plan plan = plan_of(site_of(box(0, 0, 40, 30)),
                              driven({.turning_radius = 1, .reverses = true, .tool_right = right}));
    EXPECT_LT(share_left(plan), 0.01) << right;
    // Along the south edge, that is a drive east for a blade on the right.
    const auto is_the_lap = [&](const std::pair<Segment, Glide>& leg) {
      return leg.first.length() > 10 && std::abs(leg.first.at(0.5).y - 1.1) < 0.02 &&
             leg.first.forward().x * right > 0.59;
    };
    EXPECT_THAT(legs_of(plan), Contains(Truly(is_the_lap))) << right;
  }
}

TEST(Body, AnAugerAheadOfTheAxleStillClearsTheLot) {
  const Plan plan =
      plan_of(scaled(field(), 1.5), driven({3, true, 2.6, 0.8, 2.1}, machine_of("adjustable", 10, 12)));
  EXPECT_FALSE(does_harm(plan, ground_of(plan)));
  EXPECT_LT(share_left(plan), 0.02);
}

TEST(Patterns, AChequerboardIsMownTwiceAndConcentricLapsHaveNoRows) {
  const Site site = site_of(box(0, 0, 50, 30));
  const Plan twice =
      plan_of(site, driven({}), with([](auto& o) { o.pattern = Pattern::chequerboard, o.angle = 30; }));
  EXPECT_NEAR(length_along(twice, 30), 48 * 28, 60);
  EXPECT_NEAR(length_along(twice, 120), 48 * 28, 60);
  const Plan laps = plan_of(site, driven({}), with([](auto& o) { o.pattern = Pattern::concentric; }));
  EXPECT_NEAR(length_along(laps, 90), 450, 30);
  EXPECT_LT(ground_of(laps).ratio.value(), 1.12);
  for (const Plan* plan : {&twice, &laps}) EXPECT_LT(share_left(*plan), 0.003);
}

TEST(Patterns, TheLapsComeFirstOrLastAndTheTourEndsAtItsFinish) {
  for (const LapOrder order : {LapOrder::first, LapOrder::last}) {
    const auto legs = legs_of(plan_of(site_of(box(0, 0, 40, 30)), driven({}), with([&](auto& o) {
                                        o.laps = order;
                                        o.finish = Point{33, 21};
                                      })));
    const auto on_the_lap =
        std::ranges::find_if(legs, [](const auto& leg) { return leg.first.at(0.5).y > 29.4; });
    EXPECT_EQ(on_the_lap - legs.begin() < 10, order == LapOrder::first);
    EXPECT_EQ(legs.end() - on_the_lap < 10, order == LapOrder::last);
    EXPECT_LT(distance(legs.back().first.b, Point{33, 21}), 0.01);
  }
}

/// Three lawns in a row, the middle one listed last, and a dock on the path that runs past them.
Site garden(double half_path) {
  Site site = site_of(box(0, 0, 30, 20));
  site.others = {box(80, 0, 104, 20), box(40, 0, 66, 20)};
  site.paths = widen_lines(
      std::vector<Polyline>{{{-8, -6}, {90, -6}, {90, 3}}, {{15, -6}, {15, 3}}, {{50, -6}, {50, 3}}},
      half_path, LineEnds::round);
  site.garage = Point{-8, -6};
  return site;
}

TEST(Gardens, AreOneTourInAGoodOrderWithTheToolOffOnThePaths) {
  for (const Machine& machine :
       {machine_of("mulch", 1), machine_of("bin", 300), machine_of("adjustable", 5, 8)}) {
    SCOPED_TRACE(machine.model);
    const Plan plan = plan_of(garden(0.57), machine);
    EXPECT_LT(share_left(plan), 0.01);
    EXPECT_FALSE(does_harm(plan, ground_of(plan)));
    double on_paths = 0;
    for (const auto& [way, glide] : legs_of(plan)) {
      const bool is_on_path = std::min(way.a.y, way.b.y) < -1;
      EXPECT_FALSE(is_on_path && glide.working);
      on_paths += is_on_path ? std::abs(way.a.x - way.b.x) : 0;
    }
    EXPECT_LT(on_paths, 2 * 98 + 15);
    EXPECT_LT(distance(legs_of(plan).front().first.a, Point{-8, -6}), 0.01);
  }
}

TEST(Gardens, AMachineThatSteersNeedsWiderPathsAndIsToldSo) {
  EXPECT_LT(share_left(plan_of(garden(2), driven({.turning_radius = 1.5}))), 0.02);
  Site site = garden(0.57);
  site.garage = Point{15, 10};
  EXPECT_THAT(plan_of(site, driven({.turning_radius = 1.5})).report.warnings,
              Contains(HasSubstr("cannot steer into")).Times(2));
}

TEST(Gardens, AZoneHasItsOwnAngle) {
  Site site = site_of(box(0, 0, 60, 30));
  site.angles = {{{box(0, 0, 30, 30)}, 45}};
  const Plan plan = plan_of(site, driven({}), with([](auto& o) { o.angle = 100; }));
  EXPECT_GT(length_along(plan, 45, box(0, 0, 30, 30)), 750);
  EXPECT_GT(length_along(plan, 100, box(30, 0, 60, 30)), 750);
  EXPECT_LT(share_left(plan), 0.003);
}

class RandomSteering : public TestWithParam<const char*> {};

TEST_P(RandomSteering, IsLegalAndReportsWhatItLeaves) {
  for (const unsigned seed : seeds(8)) {
    SCOPED_TRACE(seed);
    RandomSites random(seed);
    const std::string model = GetParam();
    const Site site = scaled(random.with_cliffs(), model == "adjustable" ? 0.6 : 1.2);
    Chassis chassis{.turning_radius = seed % 7 == 3 ? 0 : random.between(0.1, 2.5), .reverses = seed % 3 > 0};
    if (seed / 4 % 2 == 1 || chassis.turning_radius == 0)
      chassis.body_front = random.between(0.5, 2), chassis.body_rear = random.between(0, 1);
    if (seed % 5 == 2)
      chassis.tool_ahead = random.between(-1, 1), chassis.tool_right = random.between(-0.5, 0.5);
    try {
      const Plan plan = plan_of(
          site, driven(chassis, machine_of(model, model == "bin" ? 400 : 6, model == "adjustable" ? 10 : 1)));
      EXPECT_TRUE(ground_of(plan).sound || !plan.report.warnings.empty());
      EXPECT_FALSE(does_harm(plan, ground_of(plan)));
    } catch (const InputError& refusal) {
      EXPECT_THAT(refusal.what(),
                  ContainsRegex("no room to turn|cannot leave|does not fit|no way to a cliff|no cliff"));
    } catch (const IllegalTour& fault) {
      ADD_FAILURE() << fault.what();
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Models, RandomSteering, Values("mulch", "bin", "adjustable"));

}  // namespace
}  // namespace windrow::testing
