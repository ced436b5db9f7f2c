#include "support/stretches.hpp"

namespace windrow::writers {

void read_stretches(Task& task, int target,
                    const std::function<void(bool working, std::span<const Stretch>)>& take) {
  constexpr std::size_t kBlock = 1 << 16;
  // Leg i runs from corner i to the next.
  std::vector<windrow_point> corners = {task.converted(task.garage(), target)};
  std::vector<bool> works;
  const auto flush = [&] {
    std::vector<Stretch> stretches[2];
    for (std::size_t first = 0, end = 1; end <= works.size(); ++end) {
      if (end < works.size() && works[end] == works[first]) continue;
      stretches[works[first] ? 1 : 0].emplace_back(&corners[first], end - first + 1);
      first = end;
    }
    for (const int working : {1, 0}) {
      if (!stretches[working].empty()) take(working != 0, stretches[working]);
    }
    corners = {corners.back()};
    works.clear();
  };
  const auto gather = [&](std::span<const Leg> legs) {
    for (const Leg& leg : legs) {
      corners.push_back(leg.to);
      works.push_back(leg.working != 0);
    }
    if (works.size() >= kBlock) flush();
  };
  task.read_legs(gather, target);
  flush();
}

}  // namespace windrow::writers
