// A site whose parts may be joined by paths, on a grid of its own, with the ways that a machine has through
// it.
#pragma once

#include <memory>

#include "drainage/motion/navigator.hpp"
#include "ground/cut_off.hpp"
#include "tour/draft.hpp"

namespace windrow {

/// Ground that the machine's disc can get round without a path. All is in pixels.
struct Plot {
  Polygon ground;
  Polygon room;
  /// Where the way from the garage comes in.
  Point gate;
};

class Garden {
 public:
  /// Throws `InputError` if the machine fits nowhere, or not at the finish.
  Garden(const Site& site, const Machine& machine, const PlanOptions& options);

  /// A plan without its tour.
  const Plan& blank() const { return blank_; }
  const PlanOptions& options() const { return options_; }
  Point garage() const { return to_pixels(centre(blank_.garage)); }
  Point finish() const { return blank_.finish ? to_pixels(*blank_.finish) : garage(); }
  bool has_paths() const { return !blank_.outline.paths.empty(); }
  /// Those that a disc can get to, in a short order.
  const std::vector<Plot>& plots() const { return plots_; }
  /// Over the ground and the paths.
  Navigator& navigator() const { return *navigator_; }
  /// Another such, for another thread.
  std::unique_ptr<Navigator> new_navigator() const {
    return std::make_unique<Navigator>(drivable_, room_, Rig(blank_.machine));
  }

  Area in_pixels(Area metres) const;
  /// Of an angle on the site, in degrees, as a unit vector on the grid.
  Point direction(double degrees) const;

  /// With what the planner can say of the tour's figures.
  Draft drafted(Script script) const;
  /// Names a plot that the machine does not get into.
  void warn_of(const Plot& plot, Report& report) const;

 private:
  void find_plots();

  Plan blank_;
  PlanOptions options_;
  Area drivable_;
  Area room_;
  std::unique_ptr<Navigator> navigator_;
  std::vector<Plot> plots_;
  double area_ = 0;
};

/// Where the way first comes into the room, if it does.
std::optional<Point> entry_of(const Polyline& way, const Polygon& room);

}  // namespace windrow
