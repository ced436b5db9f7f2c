#include <gmock/gmock.h>

#include "engine/free_paths.hpp"
#include "geometry/fine.hpp"
#include "ground/outline.hpp"
#include "judge/free_path.hpp"
#include "windrow/planning.hpp"
#include "windrow/replay.hpp"

namespace windrow::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Optional;

Machine adjustable(Coord capacity, Coord reach = 1) {
  return thrower({Side::front, Side::left, Side::right}, capacity, reach);
}
Machine fixed(Coord reach = 1) { return thrower({Side::right}, 4, reach); }

/// Plans the laps, holds them to the rule and the capacity, and returns the area that they leave.
double left_by_laps(const Site& site, const Machine& machine, int laps = 1) {
  const Plan plan = snow_plan(site, machine, laps);
  EXPECT_EQ(replay(plan).pixels_left, plan.report.pixels_left);
  const Specks specks(plan);
  EXPECT_LE(specks.largest_load, static_cast<double>(machine.capacity) + 0.25);
  EXPECT_EQ(specks.last_load, 0);
  EXPECT_NEAR(plan.report.unreached_m2, specks.left,
              2.5 + 0.2 * specks.left + static_cast<double>(plan.report.pixels_left));
  return specks.left;
}

TEST(EdgeLaps, TakeTheFringeBesideCliffsWithEitherChute) {
  const Site site = site_of({turned(box(0, 0, 30, 22), 17)}, {}, {turned(box(7, 10, 19, 16), 40)});
  EXPECT_GT(left_by_laps(site, fixed(), 0), 70);
  EXPECT_LT(left_by_laps(site, fixed()), 3);
  EXPECT_LT(left_by_laps(site, thrower({Side::front, Side::left}, 4)), 3);
  EXPECT_LT(left_by_laps(site, fixed(2), 2), 0.5);
}

/// A blower's whole tour, which may leave snow on the true ground but must do nothing else wrong there.
Report blown(const Site& site, const Machine& machine, double most_packed = 0.003) {
  Report report =
      plan_tour(site, machine, {}, {.planner = Planner::pixel, .angle = 0, .progress = {}}).report;
  const GroundReport ground = report.ground.value_or(GroundReport{});
  EXPECT_GT(ground.snow_m2, 0);
  EXPECT_LE(ground.at_walls.m2, 0.0005 * ground.snow_m2);
  EXPECT_LE(ground.peak_load, 1.25);
  EXPECT_LE(ground.packed.m2, most_packed * ground.snow_m2);
  return report;
}

double missed(const Report& report) { return report.ground.value_or(GroundReport{}).missed.m2; }

/// An alley between two walls, open at both ends. Whole pixels miss 0.6 along one wall.
Site alley(double length) {
  return site_of({box(0, 0, length, 9.6)}, {box(0, -1, length, 0), box(0, 9.6, length, 11)});
}

TEST(EdgeLaps, ThrowAWallsFringeAcrossTheLotIfACliffIsInReach) {
  const Site drive = site_of({box(0, 0, 60, 9.6)}, {box(0, 9.6, 60, 11)});
  EXPECT_LT(missed(blown(drive, fixed(12))), 1);
  EXPECT_NEAR(missed(blown(drive, fixed(6))), 60 * 0.6, 2);
}

TEST(EdgeLaps, ThrowAWallsFringeAheadAsFarAsTheCapacityAllows) {
  // Six times the fringe is a load, so throws of 5 take it 30 towards either end.
  EXPECT_LT(missed(blown(alley(56), adjustable(5, 5))), 1);
  EXPECT_NEAR(missed(blown(alley(112), adjustable(5, 5))), (112 - 56) * 0.6, 2);
}

TEST(EdgeLaps, WarnOfTheFringeThatTheyLeave) {
  EXPECT_THAT(blown(alley(112), adjustable(5, 5)).warnings,
              ::testing::Contains(HasSubstr("is left, the most")));
}

TEST(EdgeLaps, NeverHitAWallOrOverloadOnRandomSites) {
  const std::vector<Machine> machines{adjustable(2, 9), adjustable(5, 6), fixed(8), adjustable(9, 3)};
  for (std::uint32_t seed = 1; seed <= 24; ++seed) {
    SCOPED_TRACE(seed);
    Site site = random_site(seed, 16 + seed % 8);
    if (seed % 5 == 0 && !site.cliffs.empty()) site.outside = Edge::wall;
    try {
      // The machine comes to each stretch through the fringe, and these lots are all edge.
      blown(site, machines[seed % machines.size()], 0.02);
    } catch (const InputError& refusal) {
      EXPECT_THAT(refusal.what(), HasSubstr("no cliff"));
    }
  }
}

TEST(EdgeLaps, ABinTakesTheFringeOfAWalledLawnToItsOneHeap) {
  Site site =
      site_of({turned(box(0, 0, 60, 22), 17)}, {turned(box(7, 10, 19, 16), 17)}, {box(20, 21, 22, 23)});
  site.outside = Edge::wall;
  EXPECT_LT(left_by_laps(site, bagger(4)), 3);
  EXPECT_LT(left_by_laps(site, bagger(50)), 3);
}

TEST(EdgeLaps, AreLegalOnRandomSites) {
  const std::vector<Machine> machines{adjustable(2),    fixed(),  bagger(3),
                                      adjustable(5, 6), fixed(8), thrower({Side::front, Side::right}, 4),
                                      bagger(40)};
  for (std::uint32_t seed = 1; seed <= 35; ++seed) {
    SCOPED_TRACE(seed);
    Site site = random_site(seed, 8 + seed % 8);
    if (seed % 5 == 0 && !site.cliffs.empty()) site.outside = Edge::wall;
    const Machine& machine = machines[seed % machines.size()];
    EXPECT_LE(left_by_laps(site, machine, seed % 11 == 0 ? 2 : 1), Specks(snow_plan(site, machine, 0)).left);
  }
}

class FreePath : public ::testing::Test {
 protected:
  /// In a yard of 10 by 10 with a building in the middle, and the grid's rim to the south and west.
  static std::optional<std::string> verdict(const Machine& machine, Point from, Point to,
                                            std::optional<Side> chute = {}, Coord distance = 0,
                                            Edge outside = Edge::cliff) {
    Site site = site_of({box(1, 1, 11, 11)}, {box(5, 5, 7, 7)});
    site.outside = outside;
    Frame frame;
    return FreePathJudge(outline_of(site, frame), machine)
        .check(to_fine(from), {to_fine(to), chute.has_value(), chute, distance});
  }
};

TEST_F(FreePath, MayTouchTheOutlineButNotOverhangIt) {
  EXPECT_EQ(verdict(mower(), {2, 1.5}, {10, 1.475}), std::nullopt);
  EXPECT_THAT(verdict(mower(), {2, 1.5}, {10, 1.46}), Optional(HasSubstr("overhangs")));
  EXPECT_THAT(verdict(mower(), {2, 6}, {10, 6}), Optional(HasSubstr("overhangs")));
  EXPECT_THAT(verdict(mower(), {2, 7.5}, {7.5, 2}), Optional(HasSubstr("overhangs")));
}

TEST_F(FreePath, ThrowsOnlyAsTheRuleAllows) {
  EXPECT_EQ(verdict(fixed(), {2, 1.5}, {10, 1.5}, Side::right, 1), std::nullopt);
  EXPECT_THAT(verdict(fixed(), {2, 1.5}, {10, 1.5}, Side::left, 1), Optional(HasSubstr("forbids")));
  EXPECT_THAT(verdict(fixed(), {2, 1.5}, {10, 1.5}, Side::right, 2), Optional(HasSubstr("forbids")));
  EXPECT_THAT(verdict(bagger(4), {2, 3}, {10, 3}, Side::right, 1), Optional(HasSubstr("on the lot")));
}

TEST_F(FreePath, NeverThrowsAtAWall) {
  EXPECT_EQ(verdict(fixed(5), {10, 2}, {2, 2}, Side::right, 2), std::nullopt);
  EXPECT_THAT(verdict(fixed(5), {10, 2}, {2, 2}, Side::right, 4), Optional(HasSubstr("wall")));
  EXPECT_THAT(verdict(fixed(), {2, 1.5}, {10, 1.5}, Side::right, 1, Edge::wall), Optional(HasSubstr("wall")));
}

TEST_F(FreePath, DoesNotCrossSnowWithTheToolOff) {
  Plan plan = snow_plan(site_of({box(1, 1, 11, 11)}), fixed(), 0);
  plan.program = "proc main() { glide(8000, 8000, 0, NONE, 0) }";
  EXPECT_THAT([&] { replay(plan); },
              ::testing::ThrowsMessage<IllegalTour>(HasSubstr("glide 1, to pixel (7, 7), crosses")));
}

}  // namespace
}  // namespace windrow::testing
