// From a site to a plan.
#pragma once

#include <optional>
#include <vector>

#include "windrow/machine.hpp"
#include "windrow/plan.hpp"
#include "windrow/progress.hpp"
#include "windrow/site.hpp"

namespace windrow {

enum class Planner : std::uint8_t {
  automatic,  ///< The quickest sound tour of those that apply.
  voronoi,    ///< The paper's line-clearings and brushes, at any size.
  sweep,      ///< Windrows across the drains, at any size.
  pixel,      ///< Windrows fitted pixel by pixel, for any rule, up to a stated size.
  exact,      ///< The optimum of a tiny lot.
  free,       ///< Off the grid, along the outline.
};

enum class LapOrder : std::uint8_t { first, last };

enum class Pattern : std::uint8_t {
  rows,
  chequerboard,  ///< Rows, and then rows across them.
  concentric,    ///< Laps all the way in.
};

struct PlanOptions {
  Planner planner = Planner::automatic;
  /// The grid's east, in degrees counter-clockwise from the site's. Without it, the planner chooses.
  std::optional<double> angle;
  int edge_laps = 1;
  /// In metres: how far a mower's neighbouring passes overlap, and how far the machine keeps from obstacles.
  double overlap = 0;
  double clearance = 0;
  /// 0 for one a core. The plan is the same for any number.
  int threads = 0;
  Progress progress;
  /// Words a place, given in the site's metres, for a message. By default they are shown as they are.
  std::function<std::string(Point)> name_place = nullptr;
  /// For an output that holds only moves: `Planner::automatic` then takes no tour off the grid.
  bool keeps_to_grid = false;
  /// For a mower. Without an order, the laps may be driven among the rows.
  std::optional<LapOrder> laps = {};
  Pattern pattern = Pattern::rows;
  /// Where the tour ends, in the site's metres, if not at the garage.
  std::optional<Point> finish = {};
};

/// Plans a tour with the best of `strategies` that the machine's rule allows, and replays it if that is
/// quick. Throws `InputError` for a site or machine that cannot be planned, and `IllegalTour`, naming the
/// strategy's model, if the replay rejects the result.
Plan plan_tour(const Site& site, const Machine& machine, const std::vector<Strategy>& strategies,
               const PlanOptions& options = {});

/// The site that a plan holds, to plan it again. Its outline has been snapped to the plan's grid.
Site site_of(const Plan& plan);

}  // namespace windrow
