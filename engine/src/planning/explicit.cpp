#include "planning/explicit.hpp"

#include <algorithm>

#include "language/odometer.hpp"
#include "pixels/pixel_planner.hpp"
#include "touring/script.hpp"

namespace windrow {
namespace {

/// A slanted road has few pixels in a large grid, and the planner keeps tables of the whole grid.
constexpr Count kLargestGrid = 25'000'000;

Plan plan_of(const Survey& survey, std::vector<Run> runs, const char* planner) {
  runs = survey.aim().fitted(survey.garage(), std::move(runs));
  Plan plan = survey.blank();
  // The program does not ask about the map, but pictures of the plan show it.
  if (survey.machine().rule.handling != Handling::mulched) plan.pieces = survey.drainage().pieces();
  Script script;
  script.drive(runs);
  plan.program = script.procedure("main");
  Odometer odometer(plan.garage);
  for (const Run& run : runs) odometer.add(run);
  plan.report.tally = odometer.tally;
  plan.report.planner = planner;
  return plan;
}

}  // namespace

bool suits_pixel_planner(const Survey& survey) {
  return survey.lot().places <= pixel_planner_limit(survey.machine()) &&
         Count{survey.outline().columns} * survey.outline().rows <= kLargestGrid;
}

Plan plan_by_pixels(const Survey& survey) {
  if (!suits_pixel_planner(survey)) {
    throw InputError("the lot has " + to_string(survey.lot().places) + " pixels; for the model " +
                     survey.machine().model + " the pixel planner takes at most " +
                     to_string(pixel_planner_limit(survey.machine())) + ", in a grid of at most " +
                     to_string(kLargestGrid));
  }
  Raster lot = rasterize(survey.outline(), survey.garage());
  const SnowRule rule = survey.aim().rule_for(lot);
  Plan plan = plan_of(survey, plan_pixels(lot, survey.garage(), rule, survey.progress()), "pixel");
  plan.report.pixels_left = std::ranges::count_if(lot.cells, [](Raster::Cell depth) { return depth > 0; });
  if (plan.report.pixels_left > 0) plan.report.leftovers = explain_leftovers(lot, rule);
  return plan;
}

Plan plan_exactly(const Survey& survey) {
  if (Count{survey.outline().columns} * survey.outline().rows > kLargestGrid) {
    throw InputError("the lot has " + to_string(survey.lot().places) +
                     " pixels, and the exact planner takes only a few dozen");
  }
  const Raster lot = rasterize(survey.outline(), survey.garage());
  const auto runs = shortest_tour(lot, survey.garage(), survey.aim().rule_for(lot), survey.progress());
  if (runs) return plan_of(survey, *runs, "exact");
  Plan plan = plan_by_pixels(survey);
  plan.report.warnings.emplace_back("an exhaustive search shows that no tour clears the whole lot");
  return plan;
}

}  // namespace windrow
