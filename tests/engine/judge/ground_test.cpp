// The replay on the true ground, on paths whose outcome follows from a formula.
#include <gmock/gmock.h>

#include "ground/outline.hpp"
#include "judge/ground_driver.hpp"
#include "support/sites.hpp"
#include "windrow/replay.hpp"

namespace windrow::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::ElementsAre;

/// The grid is the site's own, so pixel (x, y) starts at (x, y) m if the ground starts at (1, 1).
Plan plan_of(const Site& site, const Machine& machine, const std::string& calls, Pixel garage = {1, 1}) {
  Plan plan;
  plan.machine = machine;
  plan.outline = outline_of(site, plan.frame, machine.reach - 1);
  plan.garage = garage;
  plan.program = "proc main() { " + calls + " }";
  return plan;
}

GroundReport ground_of(const Site& site, const Machine& machine, const std::string& calls) {
  GroundReport ground = replay_on_ground(plan_of(site, machine, calls));
  EXPECT_NEAR(ground.gone.m2 + ground.at_walls.m2 + ground.left.m2, ground.snow_m2, 1e-3);
  return ground;
}

TEST(Ground, AThrowFliesOnPastTheEdgeAndMeetsAWall) {
  // The house faces four of the nine pixels, across a verge of two.
  const Site site = site_of(box(1, 1, 11, 2), {box(3, 4, 7, 9)});
  const GroundReport far = ground_of(site, machine_of("any", 4, 6), "work(E, 9, N, 3)");
  EXPECT_NEAR(far.at_walls.m2, 4, 1e-9);
  EXPECT_NEAR(far.at_walls.places.at(0).place.y, 4, 1e-3);
  EXPECT_FALSE(far.sound);
  const GroundReport near = ground_of(site, machine_of("any", 4, 6), "work(E, 9, N, 2)");
  EXPECT_NEAR(near.gone.m2, 9, 1e-9);
  EXPECT_TRUE(near.sound);
}

TEST(Ground, AThrowOverANarrowIslandStaysOnTheLot) {
  const Site site = site_of(box(1, 1, 11, 7), {}, {box(1.5, 2, 11, 3.25)});
  EXPECT_NEAR(ground_of(site, machine_of("any", 4, 6), "work(E, 9, N, 2)").gone.m2, 9 * 0.25, 1e-9);
  EXPECT_NEAR(ground_of(site, machine_of("any", 4, 6), "work(E, 9, N, 3)").gone.m2, 0, 1e-9);
}

TEST(Ground, AFenceThinnerThanAGrainStopsAThrow) {
  const Site site = site_of(box(1, 1, 11, 7), {box(2, 3.0001, 10, 3.002)});
  EXPECT_NEAR(ground_of(site, machine_of("any", 4, 6), "work(E, 9, N, 4)").at_walls.m2, 8, 1e-9);
}

TEST(Ground, ALapMeetsWhatWasPiledOnTheFringe) {
  // Three rows are thrown on a fringe half a width wide, which then holds half of them and its own half.
  const GroundReport ground =
      ground_of(site_of(box(1, 1, 21, 4.5)), machine_of("any", 4),
                "work(E, 19, N, 1) work(N, 1, N, 1) work(W, 19, N, 1) work(N, 1, N, 1) work(E, 19, N, 1) "
                "glide(20992, 4096, 1, RIGHT, 1) glide(1536, 4096, 1, RIGHT, 1)");
  EXPECT_NEAR(ground.peak_load, 3.0 / 4, 1e-9);
  EXPECT_NEAR(ground.left.m2, 0, 0.3);
}

TEST(Ground, APushedPileGrowsByAllThatItMeetsAtAnyAngle) {
  // Ten widths along (0.8, 0.6), less the garage's pixel, and the half width that the auger is ahead.
  const Plan plan =
      plan_of(site_of(box(1, 1, 31, 31)), machine_of("any", 4), "glide(13824, 11776, 1, FRONT, 1)", {5, 5});
  const GroundReport ground = replay_on_ground(plan);
  EXPECT_NEAR(ground.peak_load * 4, 9.5, 0.6);
  EXPECT_THAT(ground_warnings(plan, ground).at(0),
              ContainsRegex("meets 2.[345] times its capacity near .1[23]"));
}

TEST(Ground, CuttingADriveIntoLegsDoesNotChangeItsLoad) {
  std::string legs;
  for (int i = 1; i <= 12; ++i) legs += "glide(" + std::to_string(5632 + 1270 * i) + ", 5632, 1, RIGHT, 3) ";
  const Plan plan = plan_of(site_of(box(1, 1, 31, 31)), machine_of("any", 4, 3), legs, {5, 5});
  EXPECT_NEAR(replay_on_ground(plan).peak_load * 4, 1, 0.04);
}

TEST(Ground, SnowIsPackedOnceUnderAnIdleOrReversingMachine) {
  const Site site = site_of(box(1, 1, 21, 9));
  const std::string there_and_back = "glide(20992, 1536, 0, NONE, 0) go(W, 19)";
  const double tread = 18.5 * 0.8 + std::numbers::pi * 0.4 * 0.4 / 2;
  EXPECT_NEAR(ground_of(site, machine_of("any", 4), there_and_back).packed.m2, tread, 0.3);

  const Plan plan = plan_of(site, machine_of("any", 4), "");
  Snowfield field(plan.outline, plan.garage);
  const Contours walls({});
  GroundDriver driver(field, walls, plan);
  driver.drive({.path = {{1.5, 1.5}, {20.5, 1.5}}, .working = true, .flight = Point{0, -2}, .reverse = true});
  EXPECT_NEAR(driver.packed.marks(plan.frame).m2, tread, 0.3);
  EXPECT_EQ(driver.gone.marks(plan.frame).m2, 0);
}

TEST(Ground, AMowerCutsADiscAndABinHoldsAllUntilItIsEmptied) {
  const Site site = site_of(box(1, 1, 11, 2));
  const double corners = (1 - std::numbers::pi / 4) / 2;
  EXPECT_NEAR(ground_of(site, machine_of("mulch", 1), "work(E, 9, NONE, 0)").left.m2, corners, 0.04);
  const GroundReport binned = ground_of(site, machine_of("bin", 4), "work(E, 5, NONE, 0) work(E, 4, S, 1)");
  EXPECT_NEAR(binned.peak_load, (6 - corners) / 4, 0.01);
}

TEST(Ground, TheYardstickOfADiscIsThatOfItsRings) {
  // The snow beyond level k lies within the radius 60 - 5 k.
  const Site site = site_of(offset({box(60.999, 60.999, 61.001, 61.001)}, 60, 0.01).at(0));
  double expected = 0;
  for (int k = 0; k < 12; ++k) {
    const double outer = std::numbers::pi * std::pow(60 - 5 * k, 2),
                 inner = std::numbers::pi * std::pow(55 - 5 * k, 2);
    expected += std::max(outer - inner, outer / 2);
  }
  EXPECT_NEAR(replay_on_ground(plan_of(site, machine_of("any", 2, 5), "", {61, 61})).yardstick_m, expected,
              0.01 * expected);
}

TEST(Ground, TheYardstickGoesRoundWalls) {
  // A lane of 40 that is open at one end: with throws of 1 and a capacity of 1, the sum of its distances.
  Site site = site_of(box(1, 1, 41, 3), {}, {box(-3, 1, 1, 3)});
  site.outside = Edge::wall;
  EXPECT_NEAR(replay_on_ground(plan_of(site, machine_of("any", 1), "")).yardstick_m, 2 * 40 * 41 / 2.0 - 1,
              2);
}

TEST(Ground, TellsGroundBehindANeckFromCornersAndFromWhatWasMissed) {
  const Site site = site_of(unite({box(1, 1, 6, 2), box(6, 1, 8, 1.5), box(8, 1, 14, 6)}).at(0));
  const Plan plan = plan_of(site, machine_of("any", 4, 3), "work(E, 2, S, 1)");
  const GroundReport ground = replay_on_ground(plan);
  EXPECT_NEAR(ground.left.m2, 2 + 1 + 30, 1e-6);
  EXPECT_NEAR(ground.missed.m2, 2, 0.2);
  EXPECT_NEAR(ground.cut_off.m2, 30, 0.2);
  EXPECT_THAT(ground_warnings(plan, ground),
              ElementsAre(ContainsRegex("^2.0 m².* near .[45].5, 1.5"),
                          ContainsRegex("^30 m².* behind a neck.* near .1[01].5, 3.5")));
}

}  // namespace
}  // namespace windrow::testing
