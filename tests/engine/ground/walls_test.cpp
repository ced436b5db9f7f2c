// What a throw may meet.
#include "ground/walls.hpp"

#include <gtest/gtest.h>

#include "geometry/contours.hpp"
#include "support/sites.hpp"

namespace windrow::testing {
namespace {

TEST(Walls, AFenceIsOneWhereverNoCliffLiesAlongIt) {
  Outline outline;
  outline.columns = outline.rows = 22;
  outline.outside = Edge::wall;
  outline.ground = to_fine(Area{box(1, 1, 21, 21)});
  outline.ground.push_back({to_fine(Point{10, 5}), to_fine(Point{10, 15})});
  outline.cliffs = to_fine(Area{box(10, 9, 12, 11)});
  const Contours walls(rings_of(walls_of(outline)));
  for (const double y : {5.5, 8.0, 12.0, 14.5}) EXPECT_TRUE(walls.cast({8, y}, {1, 0}, 3)) << y;
  EXPECT_FALSE(walls.cast({8, 10}, {1, 0}, 3));
}

}  // namespace
}  // namespace windrow::testing
