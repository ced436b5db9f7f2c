// The exact optimum, against a search of every tour.
#include <gmock/gmock.h>

#include <algorithm>

#include "engine/yards.hpp"
#include "planners/exact/exact.hpp"

namespace windrow::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

std::optional<double> optimum(const Yard& yard, const Machine& machine) {
  const auto runs = shortest_tour(yard.lot, yard.garage, machine, {});
  if (!runs) return std::nullopt;
  const Outcome outcome = judged(yard, machine, *runs);
  EXPECT_EQ(outcome.left(), 0);
  return outcome.moves;
}

/// Tries every move with every throw, on the judge alone.
bool clears_within(const Yard& yard, Pixel at, const Machine& machine, Coord moves) {
  const Coord snowy = std::ssize(yard.snowy());
  const Coord way_home = std::abs(at.x - yard.garage.x) + std::abs(at.y - yard.garage.y);
  if (snowy == 0 && way_home == 0) return true;
  if (moves < std::max(snowy, way_home)) return false;
  for (const Heading heading : kHeadings) {
    const Pixel next = step(at, heading);
    if (yard.lot[next] == 0 && clears_within(yard, next, machine, moves - 1)) return true;
    for (const Side side : kSides) {
      const Raster::Cell found =
          yard.lot[next] > 0 ? yard.lot[step(next, turned(heading, side))] : Raster::kWall;
      if (!machine.allows(side, 1) || found == Raster::kWall || found + yard.lot[next] > machine.capacity)
        continue;
      Yard after = yard;
      Driver(after.lot, at, machine).drive({heading, 1, true, turned(heading, side), 1});
      if (clears_within(after, next, machine, moves - 1)) return true;
    }
  }
  return false;
}

TEST(Exact, AgreesWithTryingEveryTour) {
  const Yard yard = yard_of({"#####",  //
                             "#...#",  //
                             "#G..~",  //
                             "#~~##"});
  for (const char* rule : {"FLBR", "FLR", "R", "L"}) {
    const Machine machine = machine_with(rule, 2);
    const auto moves = static_cast<Coord>(optimum(yard, machine).value_or(12));
    EXPECT_EQ(clears_within(yard, yard.garage, machine, moves), optimum(yard, machine).has_value()) << rule;
    EXPECT_FALSE(clears_within(yard, yard.garage, machine, moves - 1)) << rule;
  }
}

TEST(Exact, LiesBetweenTheBoundAndThePixelPlanner) {
  for (const char* rule : {"FLBR", "FLR", "R", "FL", "F", "bin", "mulch"}) {
    for (unsigned seed = 0; seed < 30; ++seed) {
      const Yard yard = random_yard(seed, 4, seed % 2 == 0 ? Raster::kCliff : Raster::kWall);
      const Machine machine = machine_with(rule, 2 + seed % 2, seed % 5 == 0 ? 2 : 1);
      const Outcome heuristic = planned(yard, machine);
      const std::optional<double> best = optimum(yard, machine);
      SCOPED_TRACE(std::string(rule) + " seed " + std::to_string(seed));
      if (best) {
        EXPECT_GE(*best, static_cast<double>(lower_bounds(yard.lot, machine).level));
      }
      if (heuristic.left() == 0) {
        EXPECT_LE(best.value_or(1e9), heuristic.moves);
      }
    }
  }
}

bool has_hamiltonian_cycle(Yard& yard, Pixel at, std::size_t unvisited) {
  return std::ranges::any_of(kHeadings, [&](Heading heading) {
    const Pixel next = step(at, heading);
    if (unvisited == 0) return next == yard.garage;
    if (yard.lot[next] <= 0) return false;
    yard.lot[next] = 0;
    const bool found = has_hamiltonian_cycle(yard, next, unvisited - 1);
    yard.lot[next] = 1;
    return found;
  });
}

// The paper's reduction: where every pixel lies at a cliff, a tour is a walk through the grid graph.
TEST(Exact, TakesOneMoveAPixelJustWhenTheGridGraphIsHamiltonian) {
  std::vector<bool> answers;
  for (Yard yard : {yard_of({"~~~~~~", "~....~", "~G...~", "~~~~~~"}),
                    yard_of({"~~~~~~", "~....~", "~.~~.~", "~G...~", "~~~~~~"}),
                    yard_of({"~~~~~~~", "~.....~", "~.~.~.~", "~G....~", "~~~~~~~"}),
                    yard_of({"~~~~~~~~", "~..~~..~", "~G.....~", "~~~~~~~~"}),
                    yard_of({"~~~~~~~~", "~......~", "~..~~..~", "~G.....~", "~~~~~~~~"})}) {
    const std::size_t pixels = yard.snowy().size() + 1;
    answers.push_back(has_hamiltonian_cycle(yard, yard.garage, pixels - 1));
    EXPECT_EQ(optimum(yard, machine_with("FLBR", 1)) == double(pixels), answers.back())
        << pixels << " pixels";
  }
  EXPECT_THAT(answers, ::testing::IsSupersetOf({true, false}));
}

TEST(Exact, ProvesThatADeadEndNeedsABackThrow) {
  const Yard yard = yard_of({"#####",  //
                             "##.##",  //
                             "#...#",  //
                             "#G..#",  //
                             "#~~~#"});
  EXPECT_TRUE(optimum(yard, machine_with("FLBR", 2)));
  EXPECT_FALSE(optimum(yard, machine_with("FLR", 2)));
}

TEST(Exact, RefusesALargeLotAndNamesItsLimit) {
  EXPECT_THAT([] { optimum(rectangle(6, 3), machine_with("FLBR", 2)); },
              ThrowsMessage<InputError>(HasSubstr("at most 16")));
}

}  // namespace
}  // namespace windrow::testing
