// No distance decides whether the carrier of a restricted throw clears a lot.
#include <gmock/gmock.h>

#include "support/implicit.hpp"
#include "windrow/tour.hpp"

namespace windrow::testing {
namespace {

Plan plan_of(const Site& site, const Machine& machine, Planner planner = Planner::voronoi) {
  return plan_with(planner, DrainedSurvey(site, machine, {.angle = 0, .edge_laps = 0, .progress = {}}), 0);
}

/// With a wall all round, and a dump site in the middle of its west side.
Site walled(const Polygon& ground, double middle) {
  Site site = site_of(ground, {}, {box(-3, middle - 4, 0, middle + 4)});
  site.outside = Edge::wall;
  return site;
}

class FarFromCliffs : public ::testing::TestWithParam<std::string> {};
INSTANTIATE_TEST_SUITE_P(Implicit, FarFromCliffs, ::testing::Values("adjustable", "fixed"),
                         [](const auto& model) { return model.param; });

TEST_P(FarFromCliffs, LeavesAGarageInTheOpenByAWallOrInACorner) {
  Site site = walled(box(0, 0, 70, 31), 15);
  for (const Point garage :
       {Point{50.5, 15.5}, {50.5, 0.5}, {50.5, 1.5}, {50.5, 30.5}, {69.5, 15.5}, {69.5, 0.5}, {69.5, 30.5}}) {
    site.garage = garage;
    for (const auto& [capacity, reach] : {std::pair{2, 1}, {3, 1}, {4, 5}, {50, 1}}) {
      // From a corner, a right-hand chute can only drive along one wall, and lays a full ridge beside it.
      if (GetParam() == "fixed" && capacity == 2 && garage.x > 69 && garage.y != 15.5) continue;
      for (const Planner planner : {Planner::voronoi, Planner::sweep}) {
        EXPECT_TRUE(judged(planner, site, machine_of(GetParam(), capacity, reach)).verdict.pixels_left == 0)
            << garage.x << " " << garage.y << ", capacity " << capacity;
      }
    }
  }
}

TEST(Implicit, RefusesABinThatIsFullBeforeItGetsToACliff) {
  Site site = site_of(box(0, 0, 41, 41));
  site.garage = Point{20.5, 20.5};
  EXPECT_TRUE(judged(Planner::voronoi, site, machine_of("any", 3)).verdict.pixels_left == 0);
  EXPECT_THROW(judged(Planner::voronoi, site, machine_of("bin", 3)), InputError);
}

TEST_P(FarFromCliffs, HandsTheSnowOfADeepDriftToTheCarrier) {
  Site site = walled(box(0, 0, 120, 31), 15);
  site.drifts.push_back({{box(90, 10, 96, 17)}, 4});
  for (const Coord reach : {1, 6}) {
    const Judged tour = judged(Planner::voronoi, site, machine_of(GetParam(), 4, reach));
    EXPECT_TRUE(tour.verdict.pixels_left == 0);
    EXPECT_THAT(tour.plan.program, ::testing::HasSubstr("  engine_hand_over("));
  }
}

TEST_P(FarFromCliffs, ClearsANeckThatIsLongerThanAnErrand) {
  const Area ground =
      unite({box(0, 0, 9, 9), box(8, 4, 1300, 5), box(1299, 4, 1300, 700), box(1295, 699, 1304, 708)});
  EXPECT_TRUE(judged(Planner::voronoi, site_of(ground[0]), machine_of(GetParam(), 3)).verdict.pixels_left ==
              0);
}

TEST_P(FarFromCliffs, ClearsRandomSitesAtAnyScaleFromAnyGarage) {
  for (const unsigned seed : seeds(40)) {
    SCOPED_TRACE(seed);
    RandomSites random(seed);
    const bool has_walls = seed / 4 % 2 == 1;
    Site site =
        scaled(has_walls ? random.with_walls() : random.with_cliffs(), std::pow(10, random.between(3, 7)));
    site.garage = random.inside(site);
    const Machine machine = machine_of(GetParam(), kCapacities[seed % 6], seed % 5 < 2 ? 10 : 1);
    const Plan plan = plan_of(site, machine, seed % 3 == 0 ? Planner::voronoi : Planner::sweep);
    // Only the tip between two walls may be too narrow to throw out of.
    EXPECT_LE(static_cast<double>(plan.report.pixels_left), has_walls ? 500 : 0);
    Tour tour(plan);
    for (int step = 0; step < 1000; ++step) ASSERT_TRUE(tour.next());
  }
}

}  // namespace
}  // namespace windrow::testing
