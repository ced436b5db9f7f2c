// The R-tree against a plain list of the same boxes.
#include "geometry/fine.hpp"

#include <map>

#include <gtest/gtest.h>

#include "support/sites.hpp"

namespace windrow::testing {
namespace {

void expect_same_answers(const BoxIndex& index, const std::map<int, Extent>& boxes, const Extent& query) {
  std::vector<int> met;
  double nearest = kEndless;
  for (const auto& [number, box] : boxes) {
    if (box.meets(query)) met.push_back(number);
    nearest = std::min(nearest, box.distance_to(query.low));
  }
  EXPECT_EQ(index.meeting(query), met);
  double found = kEndless;
  const auto gap = [&](const Extent& box) { return box.distance_to(query.low); };
  index.search(found, gap, [&](int number) { return found = gap(boxes.at(number)); });
  EXPECT_EQ(found, nearest);
}

TEST(BoxIndex, FindsWhatAListDoesAsBoxesComeAndGo) {
  for (const unsigned seed : seeds(20)) {
    SCOPED_TRACE(seed);
    RandomSites random(seed);
    const auto any_box = [&]() -> Extent {
      const Pixel corner{random.whole(0, 60), random.whole(0, 60)};
      return box_round(corner, Pixel{corner.x + random.whole(0, 12), corner.y + random.whole(0, 3)});
    };
    std::map<int, Extent> boxes;
    std::vector<Extent> first;
    for (Coord n = random.whole(0, 150); n > 0; --n)
      boxes[std::ssize(first) - 1] = first.emplace_back(any_box());
    BoxIndex index(first);
    // It grows, is emptied, and grows again.
    for (int number = 150; number < 1200; ++number) {
      const bool shrinks = number >= 450 && number < 950;
      const auto old = std::next(boxes.begin(), random.whole(0, std::max<Coord>(std::ssize(boxes) - 1, 0)));
      if (shrinks && !boxes.empty()) {
        index.erase(old->first);
        boxes.erase(old);
      } else if (!shrinks && number % 2 == 0 && !boxes.empty()) {
        index.insert_beside(old->first, boxes[number] = any_box(), number);
      } else if (!shrinks) {
        index.insert(boxes[number] = any_box(), number);
      }
      expect_same_answers(index, boxes, any_box());
    }
  }
}

}  // namespace
}  // namespace windrow::testing
