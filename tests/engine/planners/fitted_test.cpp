// Whole tours from `plan_pixels`, and the reasons for what they leave.
#include <gmock/gmock.h>

#include <cmath>

#include "engine/yards.hpp"

namespace windrow::testing {
namespace {

using ::testing::HasSubstr;

TEST(PixelPlanner, ClearsAnyLotAmongCliffs) {
  for (const char* rule : {"FLBR", "FLR", "FL", "R", "L", "mulch"}) {
    for (unsigned seed = 0; seed < 18; ++seed) {
      const Coord capacity = std::array{2, 3, 4, 5, 9, 50}[seed % 6];
      const Machine machine = machine_with(rule, capacity, std::array{1, 2, 7}[seed / 6]);
      EXPECT_EQ(planned(random_yard(seed, 60, Raster::kCliff), machine).left(), 0)
          << rule << " seed " << seed;
    }
  }
}

TEST(PixelPlanner, ClearsAllAmongWallsWithABackThrow) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    const Yard yard = random_yard(seed, 50, Raster::kWall);
    const std::vector<std::int32_t> level = levels(yard.lot, 1);
    const bool has_cliff = std::ranges::max(level) > 0;
    EXPECT_EQ(planned(yard, machine_with("FLBR", 2 + seed % 4, 1 + seed % 3)).left(),
              has_cliff ? 0 : yard.snowy().size())
        << "seed " << seed;
  }
}

TEST(PixelPlanner, IsLegalForAnyRuleAmongWallsAndDrifts) {
  for (unsigned sides = 1; sides < 16; ++sides) {
    std::string rule;
    for (unsigned side = 0; side < 4; ++side)
      if ((sides >> side & 1) != 0) rule += "FLBR"[side];
    for (unsigned seed = sides; seed < 48; seed += 16) {
      Yard yard = random_yard(seed, 14, Raster::kWall);
      const Coord capacity = 1 + seed % 5;
      for (const Pixel pixel : yard.snowy())
        if (pixel.x % 5 < 2) yard.lot[pixel] = static_cast<Raster::Cell>(pixel.y % (capacity + 1));
      EXPECT_NO_THROW(planned(yard, machine_with(rule, capacity, 1 + seed % 4, seed % 4 == 3 ? 3 : 1)))
          << rule << " seed " << seed;
    }
  }
}

TEST(PixelPlanner, ServesRulesThatMakeNoWindrows) {
  const Yard yard = rectangle(20, 14);
  EXPECT_EQ(planned(yard, machine_with("F", 4)).left(), 0);
  EXPECT_EQ(planned(yard, machine_with("FLR", 4, 5, 3)).left(), 0);
}

TEST(PixelPlanner, SweepsARectangleCloseToTheBound) {
  struct Case {
    const char* rule;
    Coord reach;
    double most;
  };
  const Yard yard = rectangle(400, 240);
  for (const auto& [rule, reach, most] : {Case{"FLBR", 1, 1.1}, Case{"FLR", 1, 1.1}, Case{"R", 1, 2.2},
                                          Case{"L", 1, 2.2}, Case{"FL", 1, 2.2}, Case{"R", 10, 1.8}}) {
    const Outcome outcome = planned(yard, machine_with(rule, 4, reach));
    EXPECT_EQ(outcome.left(), 0) << rule;
    EXPECT_LE(outcome.ratio, most) << rule << " reach " << reach;
    EXPECT_LE(outcome.turns, 0.05 * outcome.moves) << rule;
  }
}

// With a long reach the level bound is weak. docs/internals/pixel-planner.md derives this one.
TEST(PixelPlanner, ComesCloseToTheLoadBoundWithALongReach) {
  const Yard yard = rectangle(400, 240);
  double load_bound = 0;
  const std::vector<std::int32_t> level = levels(yard.lot, 10);
  for (const Pixel pixel : yard.snowy()) load_bound += std::ceil(level[yard.lot.index(pixel)] / 4.0);
  const double moves = planned(yard, machine_with("FLR", 4, 10)).moves;
  EXPECT_GE(moves, load_bound);
  EXPECT_LE(moves, 1.05 * load_bound);
}

TEST(PixelPlanner, DrivesBackAndForthWhereNothingNeedsCarrying) {
  const Yard yard = rectangle(90, 30);
  for (const Machine& machine :
       {machine_with("mulch", 1), machine_with("FLR", 4, 40), machine_with("R", 4, 40)}) {
    const Outcome outcome = planned(yard, machine);
    EXPECT_LE(outcome.ratio, 1.1) << machine.model;
    EXPECT_LE(outcome.turns, 0.05 * outcome.moves) << machine.model;
  }
}

TEST(PixelPlanner, BeatsTripsWithDriftsAndWithOneDumpSite) {
  Yard drifted = rectangle(120, 80);
  drifted.fill({30, 20}, {70, 50}, 2);
  Yard walled = rectangle(80, 60, Raster::kWall);
  walled.lot[{40, 0}] = Raster::kCliff;
  for (const Yard& yard : {drifted, walled}) {
    const Outcome outcome = planned(yard, machine_with("FLBR", 4));
    EXPECT_EQ(outcome.left(), 0);
    // Trips drive out empty, so they take twice the bound.
    EXPECT_LT(outcome.ratio, 1.8);
  }
}

TEST(PixelPlanner, FillsTheBinInStraightRows) {
  for (const Pixel dump : {Pixel{1, 0}, Pixel{50, 0}, Pixel{100, 0}, Pixel{0, 60}, Pixel{70, 40}}) {
    Yard lawn = rectangle(200, 120, Raster::kWall);
    lawn.lot[dump] = Raster::kCliff;
    const Outcome outcome = planned(lawn, machine_with("bin", 400));
    EXPECT_EQ(outcome.left(), 0);
    EXPECT_LE(outcome.ratio, 1.25) << dump.x << ", " << dump.y;
    EXPECT_LE(outcome.turns, 0.05 * outcome.moves);
  }
}

TEST(PixelPlanner, ClearsWithABinWhateverItsSize) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    Yard yard = random_yard(seed, 30, Raster::kCliff);
    // The garage moves to the edge, which even the smallest bin reaches.
    yard.lot[yard.garage] = 1;
    yard.garage = yard.snowy().front();
    yard.lot[yard.garage] = 0;
    EXPECT_EQ(planned(yard, machine_with("bin", 1 + seed * seed / 8)).left(), 0) << "seed " << seed;
  }
}

TEST(PixelPlanner, StopsWhenAsked) {
  Yard yard = rectangle(30, 30);
  const Progress stop = [](std::string_view, double) { return false; };
  for (const char* rule : {"FLR", "F", "bin"})
    EXPECT_THROW(plan_pixels(yard.lot, yard.garage, machine_with(rule, 4), stop), Cancelled) << rule;
}

std::string reason_for(const Yard& yard, const Machine& machine) {
  const Outcome outcome = planned(yard, machine);
  const std::vector<Leftover> leftovers = explain_leftovers(outcome.after.lot, machine);
  if (leftovers.size() != 1) return std::to_string(leftovers.size()) + " groups";
  EXPECT_EQ(static_cast<std::size_t>(leftovers[0].pixels), outcome.left());
  return leftovers[0].reason;
}

TEST(Leftovers, NameWhatStoppedTheMachine) {
  const Yard alley = yard_of({"~###~",  //
                              "~#.#~",  //
                              "~#.#~",  //
                              "~...~",  //
                              "~G..~",  //
                              "~~~~~"});
  EXPECT_THAT(reason_for(alley, machine_with("FLR", 4)), HasSubstr("dead end"));
  const Yard gap = yard_of({"~~~~~", "~...~", "~#.#~", "~G..~", "~~~~~"});
  EXPECT_THAT(reason_for(gap, machine_with("R", 4)), HasSubstr("passage"));
  const Yard drift = yard_of({"~~~~~", "~...~", "~.5.~", "~G..~", "~~~~~"});
  EXPECT_THAT(reason_for(drift, machine_with("FLBR", 4)), HasSubstr("deeper than the capacity of 4"));
  Yard corner = rectangle(3, 3, Raster::kWall);
  EXPECT_THAT(reason_for(corner, machine_with("FLBR", 4)), HasSubstr("no cliff"));
  corner.lot[{1, 0}] = Raster::kCliff;
  EXPECT_THAT(reason_for(corner, machine_with("R", 4)), HasSubstr("cannot throw at"));
  EXPECT_THAT(reason_for(rectangle(9, 9, Raster::kCliff, {5, 5}), machine_with("bin", 2)),
              HasSubstr("bin is full"));
}

TEST(Leftovers, AreGroupedByPlace) {
  const Yard yard = yard_of({"~~~~~~~",  //
                             "~.000.~",  //
                             "~0.00G~",  //
                             "~~~~~~~"});
  const std::vector<Leftover> groups = explain_leftovers(yard.lot, machine_with("R", 2));
  ASSERT_EQ(groups.size(), 2);
  EXPECT_EQ(groups[0].low, (Pixel{1, 1}));
  EXPECT_EQ(groups[0].high, (Pixel{2, 2}));
  EXPECT_EQ(groups[1].low, (Pixel{5, 2}));
}

}  // namespace
}  // namespace windrow::testing
