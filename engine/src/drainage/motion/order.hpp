// A short order for things that are entered at one end and left at the other: rows, or the parts of a lot.
#pragma once

#include <functional>
#include <vector>

#include "windrow/site.hpp"

namespace windrow {

/// Thing `k` has the ends `2k` and `2k + 1`. The last thing is the start and the finish, in that order.
struct Ports {
  std::vector<Point> places;
  /// Of the way between two ends, in either direction. It is no less than their distance.
  std::function<double(std::size_t, std::size_t)> cost;
  /// The cheapest ways from an end lead to some of its so many nearest.
  std::size_t neighbours = 12;
};

/// All ends, from the start to the finish. It takes the cheapest next thing each time, unless an order is
/// given to begin with, and then exchanges two or three ways while that pays.
std::vector<std::size_t> shortest_order(const Ports& ends, std::vector<std::size_t> order = {});

}  // namespace windrow
