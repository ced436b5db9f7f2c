// The relief that spreads the snow, the swaths that follow it, and the snow that the planner lays on them.
#include "drainage/snow/relief.hpp"

#include <gmock/gmock.h>

#include "drainage/snow/blower.hpp"
#include "drainage/snow/cover.hpp"
#include "drainage/snow/tuning.hpp"
#include "ground/walls.hpp"
#include "support/sites.hpp"
#include "windrow/linework.hpp"
#include "windrow/planning.hpp"

namespace windrow::testing {
namespace {

using snow::Relief;
using snow::Swath;
using snow::SwathMap;

/// The band is 40 widths. The tour is of no account.
Plan plan_of(const Site& site) {
  return plan_tour(site, machine_of("any", 5, 8), strategies(),
                   {.planner = Planner::voronoi, .angle = 0.0, .progress = {}});
}

Extent extent_of_ground(const Plan& plan) { return extent_of(rings_of(plan.outline.ground).front()); }

TEST(Relief, IsTheDistanceToTheCliffsWhereThereIsRoomForTheSnow) {
  const Plan plan = plan_of(site_of(box(0, 0, 200, 36)));
  const SwathMap even(plan, {});
  const Relief relief(even);
  for (const double depth : {3.0, 8.0, 13.0}) {
    const Relief::Sample sample = relief.at(extent_of_ground(plan).low + Point{100, depth});
    EXPECT_NEAR(sample.height, depth, 0.1);
    EXPECT_NEAR(sample.flow, (18 - depth) / 40, 0.02);
    EXPECT_NEAR(sample.slope.x, 0, 0.01);
    EXPECT_NEAR(sample.slope.y, 1, 0.02);
  }
  EXPECT_EQ(relief.overfull(), 0);
}

TEST(Relief, TurnsSnowAwayFromTheMiddleOfALongSide) {
  const Plan plan = plan_of(site_of(box(0, 0, 100, 100)));
  const SwathMap even(plan, {});
  const Relief relief(even);
  const Point corner = extent_of_ground(plan).low;
  // The way to the nearest cliff would bring 46 widths of snow here, and go straight on.
  EXPECT_LT(relief.at(corner + Point{50, 4}).flow, 0.9);
  EXPECT_GT(relief.at(corner + Point{50, 4}).slope.y, 1.1);
  EXPECT_GT(relief.at(corner + Point{35, 20}).slope.x, 0.05);
  EXPECT_LT(relief.at(corner + Point{65, 20}).slope.x, -0.05);
  EXPECT_LT(relief.overfull(), snow::kMostOverfull);
}

TEST(Relief, SaysWhenNoSpreadingHelps) {
  // Nearly seven bands of snow lie behind each width of the one gap in the walls.
  const Plan plan = plan_of(
      site_of(box(0, 0, 80, 40), subtract({box(-9, -9, 89, 49)}, {box(0, 0, 80, 40), box(34, -9, 46, 1)})));
  const SwathMap even(plan, {});
  EXPECT_GT(Relief(even).overfull(), snow::kMostOverfull);
}

TEST(Relief, ItsSwathsLeaveNoGapAndEndAtAMoat) {
  const Plan plan =
      plan_of(site_of({{{0, 0}, {110, 3}, {108, 94}, {60, 70}, {-2, 90}}, {}}, {box(30, 18, 48, 30)}));
  const SwathMap even(plan, {});
  const Relief relief(even);
  const SwathMap spread(plan, {}, {}, &relief);
  std::vector<Polyline> lines;
  for (const Swath& swath : spread.swaths()) {
    lines.push_back(swath.line);
    for (const Point corner : swath.kind == Swath::Kind::wall ? Polyline{} : swath.line)
      ASSERT_GT(spread.walls().distance_to(corner), snow::kMoatLaps + 0.4);
  }
  const Area missed = subtract(polygons_of(plan.outline.ground), widen_lines(lines, 0.5, LineEnds::square));
  EXPECT_LT(area_of(missed), 0.002 * spread.area());
}

TEST(Blower, SlicesAPileThatFitsNowhereAsAWhole) {
  const Plan plan = plan_of(site_of(box(0, 0, 40, 40)));
  const SwathMap map(plan, {});
  snow::Cover cover(map, plan.outline, plan.garage);
  // Six more pixels of snow make a pile of 7, where the capacity is 5 and all other ground has 1.
  const Point pile{20.5, 20.5}, east{1, 0};
  cover.follow({pile - east * 7, pile - east}, {0, -15});
  for (int k = 0; k < 6; ++k) {
    const Point from = pile + Point{k - 12.0, 10};
    std::vector<snow::Cover::Grain> grains;
    cover.lift({from - east, from}, 0.5, grains);
    cover.drop(grains, pile - from);
  }
  ASSERT_NEAR(cover.depth_at(pile), 7, 0.1);

  snow::Blower blower(map, cover, pile - east);
  const double before = cover.total();
  ASSERT_FALSE(blower.step_to(pile, snow::Blower::Duty::work));
  EXPECT_TRUE(blower.slice_to(pile));
  EXPECT_LT(cover.depth_at(pile), 0.1);
  EXPECT_NEAR(cover.total(), before, 1e-3);
}

TEST(Cover, CountsTheSnowThatBarelyClearsAnEdge) {
  const Plan plan = plan_of(site_of({{{0, 0}, {20, 0.3}, {20, 20}, {0, 20}}, {}}));
  const SwathMap map(plan, {});
  snow::Cover cover(map, plan.outline, plan.garage);
  const Point edge = map.ground().at(map.ground().nearest(extent_of_ground(plan).low + Point{10, 1}).value());
  const std::vector<snow::Cover::Grain> grain{
      {static_cast<float>(edge.x), static_cast<float>(edge.y + 5), 1}};
  cover.drop(grain, {0, -5.3});
  EXPECT_EQ(cover.on_the_brink(), 0);
  cover.drop(grain, {0, -5.01});
  EXPECT_EQ(cover.on_the_brink(), 1);
}

}  // namespace
}  // namespace windrow::testing
