// Measures work in a process of its own, so that no measurement warms or fills the memory of the next.
#pragma once

#include <functional>
#include <vector>

namespace windrow::bench {

struct Cost {
  /// By the clock on the wall.
  double seconds = 0;
  /// The peak of the whole process.
  double megabytes = 0;
};

using Work = std::function<void()>;

/// The least of five runs, or one that takes over five seconds. `prepare` is not timed; the work that it
/// returns is.
Cost measure(const std::function<Work()>& prepare);

/// The least wall-clock seconds, in twenty runs, from the start of a program to its end.
double time_process(const std::vector<const char*>& arguments);

/// The least of the numbers that five runs of a program print.
double least_printed_by(const std::vector<const char*>& arguments);

}  // namespace windrow::bench
