// The free planner among walls, where passes do not get at all the snow: chains, digging and aprons.
#include <gmock/gmock.h>

#include "drainage/snow/chains.hpp"
#include "judge/soundness.hpp"
#include "planners/free/arms.hpp"
#include "support/sites.hpp"
#include "windrow/planning.hpp"
#include "windrow/replay.hpp"

namespace windrow::testing {
namespace {

using ::testing::Contains;
using ::testing::Field;
using ::testing::HasSubstr;

Plan plan_of(const Site& site, const Machine& machine, Planner planner = Planner::free) {
  return plan_tour(site, machine, strategies(), {.planner = planner, .angle = {}, .progress = {}});
}

Site walled(const Polygon& ground, Point dump) {
  Site site = site_of(ground, {}, {box(dump.x - 1, dump.y - 1, dump.x + 1, dump.y + 1)});
  site.outside = Edge::wall;
  return site;
}

/// A yard with a blind alley to the east.
Site with_alley(double width) {
  return walled(unite({box(0, 0, 12, 10), box(11, 4, 19, 4 + width)}).at(0), {3, 5});
}

/// The ground of a plan, as the free planner sees it.
struct Ground {
  Ground(const Site& site, const Machine& machine)
      : plan(plan_of(site, machine, Planner::pixel)), map(plan, {}) {}

  Point place(Point metres) const { return to_pixels(plan.frame.to_grid(metres)); }

  Plan plan;
  snow::SwathMap map;
};

TEST(Chains, NoneLeadsOutOfAnAlleyThatTheChuteCannotThrowAlong) {
  const auto is_lost = [](const char* model, double width) {
    const Ground ground(with_alley(width), machine_of(model, 5, 6));
    const snow::Chains chains(ground.map, {});
    EXPECT_FALSE(chains.is_lost(ground.place({9, 8})));
    return chains.is_lost(ground.place({16, 4.5}));
  };
  EXPECT_TRUE(is_lost("fixed", 1));
  EXPECT_FALSE(is_lost("fixed", 1.6));
  EXPECT_FALSE(is_lost("any", 1));
}

TEST(Chains, ASlantedWallIsNotTakenForACliff) {
  const Point dump{34, 7};
  const Ground ground(walled({{{0, 0}, {36, 5.5}, {36, 8.5}, {0, 14}}, {}}, dump), machine_of("any", 7, 10));
  const snow::Chains chains(ground.map, {});
  int checked = 0;
  for (int i = 0; i < 144 * 56; ++i) {
    const int row = i / 144;
    const Point metres{i % 144 * 0.25, row * 0.25}, place = ground.place(metres);
    if (!ground.map.is_ground(place)) continue;
    // A full throw costs one, and a shorter one more for its length.
    EXPECT_GE(chains.price_at(place), (distance(metres, dump) - 4) / 10) << metres.x << ", " << metres.y;
    ++checked;
  }
  EXPECT_GT(checked, 4000);
}

TEST(Digging, ASharpCornerBetweenWallsIsDugOut) {
  // A lap into such a corner can only throw ahead, into the tip.
  const Site site = walled({{{0, 0}, {27, 4.5}, {0, 11}}, {}}, {1, 9});
  for (const char* model : {"adjustable", "fixed"}) {
    const Plan plan = plan_of(site, machine_of(model, 4, 14));
    EXPECT_TRUE(plan.report.ground.value().sound) << model;
  }
}

TEST(Digging, AnAlleyIsClearedIfTheMachineCanStandAcrossIt) {
  EXPECT_TRUE(plan_of(with_alley(1.7), machine_of("fixed", 5, 6)).report.ground.value().sound);
}

TEST(Digging, ANarrowerAlleyIsNamedAndNotDrivenOver) {
  const Plan plan = plan_of(with_alley(1), machine_of("fixed", 5, 6));
  const GroundReport ground = plan.report.ground.value();
  const Faults faults = faults_of(plan, ground);
  EXPECT_FALSE(faults.harm());
  EXPECT_FALSE(faults.packed);
  EXPECT_NEAR(ground.missed.m2, 7, 1.5);
  EXPECT_THAT(plan.report.leftovers, Contains(Field(&Leftover::reason, HasSubstr("between walls"))));
  EXPECT_THAT(plan.report.warnings, Contains(HasSubstr("is left")));
}

TEST(Digging, OnlyTheAlleyIsPackedIfTheGarageLiesInIt) {
  Site site = with_alley(1);
  site.garage = Point{14.5, 4.5};
  const GroundReport ground = plan_of(site, machine_of("fixed", 5, 6)).report.ground.value();
  EXPECT_LT(ground.packed.m2, 2.5);
  EXPECT_LT(ground.missed.m2, 8);
}

TEST(Digging, OnlyADumpSiteHasAnApron) {
  const Machine machine = machine_of("adjustable", 5, 5);
  const Ground yard(walled(box(0, 0, 24, 20), {12, 10}), machine);
  const snow::Arm apron = snow::apron_of(yard.map);
  EXPECT_GT(apron.size(), 100U);
  for (const int node : apron) EXPECT_LT(distance(yard.map[node].at, yard.place({12, 10})), 7.5);
  EXPECT_TRUE(snow::apron_of(Ground(site_of(box(0, 0, 24, 20)), machine).map).empty());
}

}  // namespace
}  // namespace windrow::testing
