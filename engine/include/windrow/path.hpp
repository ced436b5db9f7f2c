// A tour as the legs that a machine drives, which is how the writers get it.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "windrow/plan.hpp"
#include "windrow/progress.hpp"

namespace windrow {

/// A straight drive with the tool in one state. It starts where the last ended, the first at the garage.
struct PathLeg {
  /// In local metres.
  Point to;
  bool working = false;
  /// If it throws: where to, in degrees clockwise from the heading, and how many metres far.
  std::optional<double> chute_angle;
  double throw_distance = 0;
  /// The side that the bin is emptied to at the end.
  std::optional<Side> empties;
  /// In metres a second.
  double speed = 0;
  /// Of the arc that it is a chord of, in metres, positive if the centre is to the left of its way; else 0.
  double radius = 0;
  bool reverse = false;
  /// Whether it ends one trip of several at the garage.
  bool ends_trip = false;
};

/// Its memory does not grow with the tour. It throws as `Tour` does, and the plan must outlive it.
class Path {
 public:
  explicit Path(const Plan& plan, Progress progress = {});
  Path(Path&&) noexcept;
  Path& operator=(Path&&) noexcept;
  ~Path();

  /// The next legs, and at most so many. There are none at the end.
  std::vector<PathLeg> next(std::size_t most);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace windrow
