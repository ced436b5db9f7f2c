// Long hauls to a dump site: on the raster, and on the true ground.
#include "planners/fitted/batches.hpp"

#include <gtest/gtest.h>

#include "engine/yards.hpp"
#include "support/sites.hpp"
#include "windrow/plane.hpp"
#include "windrow/planning.hpp"

namespace windrow::testing {
namespace {

using namespace pixels;

/// A walled yard, whose drive leads round two bends to one pixel of cliff.
Yard yard_with_a_drive() {
  Yard yard = rectangle(90, 70, Raster::kWall, {4, 66});
  yard.fill({1, 1}, {40, 60}, Raster::kWall);
  yard.fill({41, 41}, {48, 60}, Raster::kWall);
  yard.fill({57, 41}, {90, 70}, Raster::kWall);
  yard.lot[{0, 65}] = Raster::kCliff;
  return yard;
}

/// Batches alone, with no other tour to fall back on.
Outcome hauled(const Yard& yard, const Machine& machine, int loads) {
  return judged_with_lot(yard, machine, [&](Raster& lot) {
    Board board(lot, machine);
    BoardTour tour(board, board.spot(yard.garage));
    PileMover mover(tour);
    haul_batches(tour, mover, SweepMap(board), loads, {});
    EXPECT_TRUE(drive_home(tour, board.spot(yard.garage)));
    return tour.finish();
  });
}

TEST(Batches, ShareTheWayBackAmongManyPiles) {
  for (const char* rule : {"FLR", "R", "L"}) {
    const Machine machine = machine_with(rule, 5, 12);
    const Outcome many = hauled(yard_with_a_drive(), machine, 60),
                  few = hauled(yard_with_a_drive(), machine, 4);
    EXPECT_EQ(many.left(), 0) << rule;
    EXPECT_LT(many.moves, 0.8 * few.moves) << rule;
  }
}

TEST(Batches, AreWhatThePixelPlannerTakesRoundBends) {
  for (const auto& [rule, most] : {std::pair{"FLR", 3.0}, {"R", 4.6}}) {
    const Outcome outcome = planned(yard_with_a_drive(), machine_with(rule, 5, 12));
    EXPECT_EQ(outcome.left(), 0) << rule;
    EXPECT_LT(outcome.ratio, most) << rule;
  }
}

TEST(Batches, AreLegalAndLeaveTheWayHomeOpenAmongWalls) {
  for (const unsigned seed : seeds(60)) {
    SCOPED_TRACE(seed);
    Yard yard = random_yard(seed, 30, Raster::kWall);
    // Half of them keep only a few pixels of their cliff.
    for (std::size_t i = 0; seed % 2 == 1 && i < yard.lot.cells.size(); ++i)
      if (yard.lot.cells[i] == Raster::kCliff && i % 23 > 0) yard.lot.cells[i] = Raster::kWall;
    const Machine machine = machine_with(std::array{"FLR", "R", "FL"}[seed % 3], 2 + seed % 7, 1 + seed % 11);
    EXPECT_LE(hauled(yard, machine, 40).left(), yard.snowy().size());
  }
}

TEST(Batches, AreThrownOverWhatIsTooDeepToEnter) {
  Yard yard = rectangle(30, 20, Raster::kWall, {20, 10});
  yard.lot[{0, 10}] = Raster::kCliff;
  yard.fill({1, 9}, {2, 11}, 9);
  for (const char* rule : {"FLR", "R"}) {
    const Machine machine = machine_with(rule, 4, 6);
    for (const Outcome& outcome : {hauled(yard, machine, 40), planned(yard, machine)}) {
      EXPECT_EQ(outcome.left(), 6) << rule;
      EXPECT_EQ((outcome.after.lot[{2, 10}]), 9) << rule;
    }
  }
}

TEST(BoardTour, TakesBackATrialWithThoseThatItKept) {
  Yard yard = rectangle(6, 3);
  const Raster fresh = yard.lot;
  Board board(yard.lot, machine_with("R", 2));
  BoardTour tour(board, board.spot(yard.garage));
  const Move east{Heading::east, {Heading::south, 1, kNowhere}};
  tour.begin_trial();
  tour.drive(east);
  tour.begin_trial();
  tour.drive(east);
  EXPECT_EQ(tour.changes().size(), 1);
  tour.keep();
  tour.begin_trial();
  tour.drive(east);
  tour.take_back();
  EXPECT_EQ(tour.moves(), 2);
  EXPECT_EQ(tour.changes().size(), 2);
  tour.take_back();
  EXPECT_EQ(yard.lot.cells, fresh.cells);
  EXPECT_TRUE(tour.finish().empty());
}

/// A walled yard with a square of two widths as its dump site, which stands on a corner.
Site yard_round(Point middle) {
  Polygon dump;
  for (int corner = 0; corner < 4; ++corner)
    dump.outer.push_back(middle + towards(0.1 + corner * std::numbers::pi / 2) * std::numbers::sqrt2);
  Site site = site_of(box(0, 0, 50, 30), {}, {dump});
  site.outside = Edge::wall;
  return site;
}

TEST(DumpSite, WithNoWholePixelMovesTheGridUnlessItsAngleIsGiven) {
  const auto plan_at = [](std::optional<double> angle) {
    return plan_tour(yard_round({4, 15}), machine_of("adjustable", 5, 8), strategies(),
                     {.planner = Planner::pixel, .angle = angle, .progress = {}});
  };
  EXPECT_EQ(plan_at(std::nullopt).report.pixels_left, 0);
  EXPECT_THROW(plan_at(0), InputError);
}

TEST(DumpSite, TakesStraightPassesHoweverItLiesOnTheGrid) {
  for (const Point middle : {Point{4.3, 15.6}, {4.5, 15.5}, {4, 15}}) {
    const Plan plan = plan_tour(yard_round(middle), machine_of("fixed", 5, 8), strategies(),
                                {.planner = Planner::free, .angle = {}, .progress = {}});
    const GroundReport ground = plan.report.ground.value();
    EXPECT_TRUE(ground.sound) << middle.x;
    EXPECT_LT(ground.ratio.value(), 5) << middle.x;
    EXPECT_LT(ground.packed.m2, 0.001 * ground.snow_m2) << middle.x;
  }
}

TEST(DumpSite, MayBeAGapInTheWall) {
  for (const Polygon& gap : {box(10.3, -4, 12.9, 0.2), box(-4, 10.3, 0.2, 12.9), box(29.8, 10.3, 34, 12.9)}) {
    Site site = site_of(box(0, 0, 30, 20), {}, {gap});
    site.outside = Edge::wall;
    const Plan plan = plan_tour(site, machine_of("fixed", 5, 8), strategies(),
                                {.planner = Planner::free, .angle = {}, .progress = {}});
    EXPECT_TRUE(plan.report.ground.value().sound) << gap.outer[0].x;
  }
}

}  // namespace
}  // namespace windrow::testing
