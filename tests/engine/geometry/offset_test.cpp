// Shrinking a polygon with many holes, against the distance to its rings.
#include <gtest/gtest.h>

#include "geometry/contours.hpp"
#include "support/sites.hpp"

namespace windrow::testing {
namespace {

/// Islands that stand alone, crowd each other or the outline, a post of no area, and a bay with a narrow
/// mouth.
Polygon riddled() {
  Polygon ground = archipelago(1000, Edge::cliff, 10).ground;
  ground.outer = {{-53, -53}, {120, -53}, {160, 53}, {-53, 53}};
  ground.holes.push_back({{131, -10}, {131, -8}, {134, -8}});
  ground.holes.push_back({{70, 0}, {71, 1}, {72, 2}});
  const Area bay = subtract({box(80, 0, 100, 20)}, unite({box(82, 2, 98, 18), box(89.5, 10, 90.5, 21)}));
  ground.holes.emplace_back(bay.at(0).outer.rbegin(), bay.at(0).outer.rend());
  return ground;
}

TEST(Offset, KeepsWhatIsFarEnoughFromEveryRing) {
  const Area ground{riddled()};
  const Contours rings(rings_of(ground));
  RandomSites random(1);
  for (const double by : {0.3, 1.5, 3.0}) {
    SCOPED_TRACE(by);
    const Area inside = offset(ground, -by, 0.01);
    EXPECT_TRUE(contains(inside, {90, 10}));
    EXPECT_FALSE(contains(inside, {71.1, 1}));
    for (int sample = 0; sample < 2000; ++sample) {
      const Point point{random.between(-55, 162), random.between(-55, 55)};
      const double gap = rings.distance_to(point);
      if (std::abs(gap - by) < 0.05) continue;
      ASSERT_EQ(contains(inside, point), contains(ground, point) && gap > by) << point.x << " " << point.y;
    }
  }
}

}  // namespace
}  // namespace windrow::testing
