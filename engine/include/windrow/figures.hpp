// A plan's report in the units of the world.
#pragma once

#include <optional>

#include "windrow/plan.hpp"

namespace windrow {

struct Figures {
  /// The whole path, on the grid and off it, with the tool on and off.
  double working_m = 0;
  double empty_m = 0;
  /// Quarter turns, on the grid and off it.
  double turns = 0;
  /// At the pace of the plan's settings, for a machine that turns on the spot.
  double seconds = 0;
  /// The ground to clear.
  double area_m2 = 0;
  /// The best of the lower bounds.
  Count lower_bound = 0;
  /// Moves over that bound, if the moves alone clear the lot.
  std::optional<double> ratio;

  double length_m() const { return working_m + empty_m; }
};

/// Throws `InputError` if the settings hold an impossible pace.
Figures figures_of(const Plan& plan);

/// How fast the steps of a tour are driven. The machine slows down for all of a step whose largest load would
/// pass its intake. Without the report's `ground` this replays the tour, and if that is not quick it takes
/// every load to be full.
class Speeds {
 public:
  explicit Speeds(const Plan& plan);

  /// Whether a working step may be slower than the pace.
  bool vary() const { return at_fresh_depth_ > 0; }
  /// In metres a second. A step whose number is not known has a negative one.
  double of(Count step, bool working) const;

 private:
  Pace pace_;
  /// The speed at which the machine just takes in fresh snow.
  double at_fresh_depth_ = 0;
  double capacity_ = 0;
  std::vector<float> loads_;
};

}  // namespace windrow
