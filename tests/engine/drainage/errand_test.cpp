// Errands, which clear chosen pixels with any rule.
#include <gmock/gmock.h>
#include <algorithm>

#include "engine/yards.hpp"

namespace windrow::testing {
namespace {

bool nowhere_deeper(const Yard& before, const Outcome& outcome) {
  return std::ranges::equal(outcome.after.lot.cells, before.lot.cells, std::less_equal{});
}

TEST(Errand, ClearsAnyLotAmongCliffs) {
  for (const char* rule : {"FLBR", "FLR", "R", "L"}) {
    for (unsigned seed = 0; seed < 60; ++seed) {
      const Yard yard = random_yard(seed, 16, Raster::kCliff);
      const Machine machine = machine_with(rule, 2 + seed % 3, seed % 4 == 0 ? 3 : 1);
      EXPECT_EQ(errand(yard, machine, yard.snowy()).left(), 0) << rule << " seed " << seed;
    }
  }
}

TEST(Errand, LeavesNoPixelDeeperAmongWalls) {
  for (const char* rule : {"FLR", "R", "F", "B", "bin"}) {
    for (unsigned seed = 0; seed < 30; ++seed) {
      const Yard yard = random_yard(seed, 10, Raster::kWall);
      std::vector<Pixel> targets = yard.snowy();
      std::erase_if(targets, [](Pixel pixel) { return (pixel.x + 2 * pixel.y) % 5 != 0; });
      EXPECT_TRUE(nowhere_deeper(yard, errand(yard, machine_with(rule, 2 + seed % 3), targets)))
          << rule << " seed " << seed;
    }
  }
}

TEST(Errand, DigsOutAGarageFarFromAnyCliff) {
  const Yard yard = rectangle(61, 61, Raster::kCliff, {31, 31});
  const std::vector<Pixel> block{{32, 31}, {31, 32}, {32, 32}};
  for (const char* rule : {"FLR", "R", "L"}) {
    const Outcome outcome = errand(yard, machine_with(rule, 2), block);
    for (const Pixel pixel : block) EXPECT_EQ(outcome.after.lot[pixel], 0) << rule;
    EXPECT_TRUE(nowhere_deeper(yard, outcome)) << rule;
    // It clears a lane to the cliff, not the lot.
    EXPECT_GT(outcome.left(), 61 * 61 - 5 * 31) << rule;
  }
}

TEST(Errand, PushesARoomOutThroughItsNeck) {
  const Yard yard = yard_of({"#######",  //
                             "#.....#",  //
                             "#.....#",  //
                             "#.....#",  //
                             "###.###",  //
                             "~G0000~",  //
                             "~00000~",  //
                             "~~~~~~~"});
  // Only the four corners are beyond a machine that cannot throw backwards and has to get behind a pile.
  EXPECT_LE(errand(yard, machine_with("FLR", 4), yard.snowy()).left(), 4);
  EXPECT_EQ(errand(yard, machine_with("FLBR", 2), yard.snowy()).left(), 0);
}

TEST(Errand, MakesNoMoveForWhatCannotBeCleared) {
  const Yard yard = yard_of({"#####",  //
                             "##.##",  //
                             "~G00~",  //
                             "~~~~~"});
  EXPECT_EQ(errand(yard, machine_with("FLR", 4), yard.snowy()).moves, 0);
}

}  // namespace

}  // namespace windrow::testing
