// The path as polylines, for formats that tell only work from travel.
#pragma once

#include <utility>

#include "support/task.hpp"

namespace windrow::writers {

/// Goes through the tour from its start, and gives each stretch with the tool in the state `working` as calls
/// of `begin`, of `point` for each corner in the coordinates `target`, and of `end`.
template <class Begin, class Point, class End>
void for_each_stretch(Task& task, bool working, int target, const Begin& begin, const Point& point,
                      const End& end) {
  require(task.plan.seek(&task.plan, 0, nullptr));
  windrow_point at = task.garage();
  bool is_open = false, has_begun = false;
  std::vector<windrow_point> corners;
  std::vector<bool> starts;
  task.read_legs([&](std::span<const Leg> legs) {
    corners.clear();
    starts.clear();
    for (const Leg& leg : legs) {
      const bool was_open = std::exchange(is_open, (leg.working != 0) == working);
      if (is_open && !was_open) corners.push_back(at), starts.push_back(true);
      if (is_open) corners.push_back(leg.to), starts.push_back(false);
      at = leg.to;
    }
    require(task.plan.convert(&task.plan, target, corners.data(), corners.size()));
    for (std::size_t i = 0; i < corners.size(); ++i) {
      if (starts[i] && std::exchange(has_begun, true)) end();
      if (starts[i]) begin();
      point(corners[i]);
    }
  });
  if (has_begun) end();
}

}  // namespace windrow::writers
