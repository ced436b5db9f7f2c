#include <gmock/gmock.h>

#include <numbers>
#include <set>

#include "drainage/motion/room.hpp"
#include "engine/free_paths.hpp"
#include "windrow/planning.hpp"
#include "windrow/replay.hpp"

namespace windrow::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

/// What a disc cannot reach in one right-angled corner.
constexpr double kCorner = (1 - std::numbers::pi / 4) / 4;

Plan mown(const Site& site, const PlanOptions& options = {}) {
  Plan plan = mowing_plan(site, options);
  EXPECT_EQ(replay(plan).pixels_left, 0);
  return plan;
}

std::vector<Point> path_of(const Plan& plan) {
  std::vector<Point> path{plan.frame.to_metres(centre(plan.garage))};
  for (const Step& step : steps_of(plan)) path.push_back(plan.frame.to_metres(std::get<Glide>(step).to));
  return path;
}

TEST(Mowing, CoversARectangleInLittleMoreThanItsArea) {
  const Plan plan = mown(site_of({turned(box(0, 0, 200, 120), 31)}));
  EXPECT_LT(length_of(plan), 1.007 * 200 * 120);
  EXPECT_NEAR(plan.report.unreached_m2, 4 * kCorner, 0.5);
  EXPECT_NEAR(Specks(plan).left, 4 * kCorner, 0.1);
}

TEST(Mowing, RowsRunAlongTheLongSideUnlessAnAngleIsGiven) {
  const Site site = site_of({turned(box(0, 0, 60, 20), 25)});
  const auto degrees = [](const Plan& plan) {
    return std::atan2(plan.frame.east.y, plan.frame.east.x) * 180 / std::numbers::pi;
  };
  EXPECT_NEAR(degrees(mown(site)), 25, 1e-6);
  PlanOptions options;
  options.angle = 70;
  EXPECT_NEAR(degrees(mown(site, options)), 70, 1e-6);
}

TEST(Mowing, PassesNecksThatTheMachineFitsAndNoOthers) {
  const auto unreached = [](double neck) {
    const Plan plan =
        mown(site_of({box(0, 0, 16, 16), turned(box(15, 4.3, 26, 4.3 + neck), 20), box(24, 0, 34, 16)}));
    EXPECT_NEAR(plan.report.unreached_m2, Specks(plan).left, 1);
    return plan.report.unreached_m2;
  };
  EXPECT_LT(unreached(1.1), 1);
  EXPECT_LT(unreached(0.97), 1);
  EXPECT_GT(unreached(0.9), 160);
}

TEST(Mowing, DrivesADeadEndOnlyInAndOut) {
  PlanOptions options;
  options.angle = 0;
  const double lawn = length_of(mown(site_of({box(0, 0, 20, 20)}), options));
  const Plan plan = mown(site_of({box(0, 0, 20, 20), box(8, 19, 9.6, 60)}), options);
  EXPECT_LT(length_of(plan), lawn + 2 * 40 + 4);
  EXPECT_LT(Specks(plan).left, 0.5);
}

TEST(Mowing, KeepsTheClearanceFromObstaclesOnly) {
  PlanOptions options;
  options.clearance = 1.5;
  const Polygon bed = box(10, 10, 14, 16);
  const std::vector<Point> path = path_of(mown(site_of({box(0, 0, 30, 30)}, {bed}), options));
  const Contours walls({bed.outer});
  for (std::size_t i = 1; i < path.size(); ++i) EXPECT_TRUE(walls.clear({path[i - 1], path[i]}, 1.97));
  EXPECT_NEAR(std::ranges::min(path, {}, &Point::x).x, 0.5, 0.01);
}

TEST(Mowing, OverlapNarrowsTheRows) {
  PlanOptions options;
  options.overlap = 0.2;
  const std::vector<Point> path = path_of(mown(site_of({box(0, 0, 100, 21)}), options));
  std::set<long> rows;
  for (std::size_t i = 1; i < path.size(); ++i) {
    if (std::abs(path[i].x - path[i - 1].x) > 90) rows.insert(std::lround(10 * path[i].y));
  }
  // The lap's lines are 20 apart, which is 25 gaps of 0.8.
  std::set<long> expected;
  for (long gap = 0; gap <= 25; ++gap) expected.insert(5 + 8 * gap);
  EXPECT_EQ(rows, expected);
}

TEST(Mowing, StartsAtTheGarageOrAsNearAsTheMachineFits) {
  Site site = site_of({box(0, 0, 30, 20)}, {box(10, 8, 16, 14)});
  site.garage = {21.3, 7.7};
  EXPECT_LT(distance(path_of(mown(site)).front(), *site.garage), 0.01);
  site.garage = {13, 8.2};
  EXPECT_LT(distance(path_of(mown(site)).front(), Point{13, 7.5}), 0.25);
}

TEST(Mowing, RefusesALotNarrowerThanTheMachine) {
  EXPECT_THAT([] { mowing_plan(site_of({box(0, 0, 30, 0.8)}), {}); },
              ThrowsMessage<InputError>(HasSubstr("narrower than the machine")));
  EXPECT_NEAR(length_of(mown(site_of({box(0, 0, 30, 1)}))), 2 * 29, 0.1);
}

TEST(Mowing, ThePlanDoesNotGrowWithTheLot) {
  const auto plan_at = [](double scale) {
    const Polygon outline{
        {{0, 0}, {283 * scale, 17 * scale}, {300 * scale, 190 * scale}, {11 * scale, 214 * scale}}, {}};
    const Site site = site_of({outline}, {turned(box(70 * scale, 60 * scale, 110 * scale, 100 * scale), 14)});
    Plan plan = mowing_plan(site, {});
    EXPECT_NEAR(length_of(plan) / area_of(site.ground), 1, 0.02 / scale + 1e-9);
    return plan;
  };
  const Plan small = plan_at(1), huge = plan_at(1e7);
  EXPECT_LT(huge.program.size(), 3 * small.program.size());
  EXPECT_TRUE(small.report.exact);
  EXPECT_FALSE(huge.report.exact);
}

TEST(Mowing, LeavesNoSliverOnRandomSites) {
  for (std::uint32_t seed = 1; seed <= 40; ++seed) {
    SCOPED_TRACE(seed);
    const Site site = random_site(seed, 8 + seed % 20);
    PlanOptions options;
    options.edge_laps = seed % 4 == 0 ? 2 + static_cast<int>(seed % 3) : 1;
    options.overlap = seed % 5 == 0 ? 0.15 : 0;
    if (seed % 2 == 0) options.angle = 45 * (seed % 7);
    const Plan plan = mown(site, options);
    EXPECT_NEAR(Specks(plan).left, plan.report.unreached_m2, 0.003 * area_of(site.ground) + 0.5);
  }
}

}  // namespace
}  // namespace windrow::testing
