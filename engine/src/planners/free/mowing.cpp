// Mowing: tries a few directions for the rows, and makes a draft of the best tour.
#include "planners/free/mowing.hpp"

#include <numbers>

#include "ground/outline.hpp"
#include "planners/free/circuit.hpp"
#include "planners/free/lawn.hpp"
#include "tour/builder.hpp"

namespace windrow {
namespace {

/// In choosing between tours, a quarter turn weighs as much as a drive of this many widths.
constexpr double kTurnCost = 1;
/// Trials take time in proportion to the laps' edges. This many edges in all take about a tenth of a second.
constexpr std::size_t kTrialBudget = 20'000;
constexpr std::size_t kMostAngles = 8;
constexpr Count kCountingEffort = 3'000'000;

struct Mowing {
  /// The direction of the rows, as a unit vector. All else is turned so that they run east.
  Point east;
  Point garage;
  std::vector<Waypoint> waypoints;
};

/// The first row lies `phase` times the spacing north of the innermost lap's southmost point.
Mowing lay_out(const LappedGround& lapped, Point east, double phase) {
  std::vector<Ring> laps = turned_back(lapped.laps, east);
  double south = lapped.innermost_rings == 0 ? 0 : kEndless;
  for (std::size_t ring = 0; ring < lapped.innermost_rings; ++ring)
    south = std::min(south, std::ranges::min(laps[ring], {}, &Point::y).y);
  const RowLines lines{to_pixels(to_fine(south + phase * lapped.spacing)), lapped.spacing};
  nudge_off_rows(laps, lines);

  const Lawn lawn{Contours(turned_back(lapped.ground, east)), Contours(laps), lapped.innermost_rings,
                  lapped.lapped_depth};
  const auto wish = lapped.garage ? std::optional(turned_back(*lapped.garage, east)) : std::nullopt;
  const Point garage = to_pixels(to_fine(place_garage(lawn, wish)));
  return {east, garage, circuit_of(lawn, rows_of(lawn, lines), garage)};
}

Script script_of(const Mowing& mowing, Point shift) {
  Script script(mowing.garage + shift);
  for (const Waypoint& waypoint : mowing.waypoints) {
    script.glide(waypoint.to + shift, kToolOn);
    if (waypoint.rows) waypoint.rows->shifted(shift).write(script);
  }
  return script;
}

Mowing best_mowing(const LappedGround& lapped, const PlanOptions& options) {
  const std::size_t trials = std::max<std::size_t>(1, kTrialBudget / edges_of(lapped.laps));
  const std::vector<Point> directions =
      options.angle ? std::vector{towards(*options.angle * std::numbers::pi / 180)}
                    : promising_directions(lapped.laps, std::min(trials, kMostAngles));
  std::optional<Mowing> best;
  double least = kEndless;
  std::exception_ptr refusal;
  const auto attempt = [&](Point east, double phase) {
    try {
      Mowing mowing = lay_out(lapped, east, phase);
      const Tally tally = script_of(mowing, {}).tally();
      const double cost = tally.glide_length + kTurnCost * tally.glide_turns;
      if (cost >= least) return;
      least = cost;
      best = std::move(mowing);
    } catch (const InputError&) {
      refusal = std::current_exception();  // The garage may yet fit at another angle.
    }
  };
  for (std::size_t i = 0; i < directions.size(); ++i) {
    report_progress(options.progress, "laying out the rows",
                    static_cast<double>(i) / static_cast<double>(directions.size()));
    attempt(directions[i], 1);
  }
  if (!best) std::rethrow_exception(refusal);
  // Shifted rows meet holes in other numbers, odd or even, which changes the links.
  if (const Point east = best->east; trials > kMostAngles) {
    for (const double phase : {0.25, 0.5, 0.75}) attempt(east, phase);
  }
  return std::move(*best);
}

}  // namespace

Proposal plan_mowing(const Site& site, const Machine& machine, const PlanOptions& options,
                     CutOff& cut_off) try {
  const double width = machine.width;
  if (!(options.overlap >= 0 && options.overlap <= 0.9 * width))
    return Refusal{
        "the overlap must be between 0 and nine tenths of the machine's width; give a smaller --overlap, "
        "which also replaces a profile's"};
  Draft draft;
  Plan& plan = draft.plan;
  plan.name = site.name;
  plan.georeference = site.georeference;
  plan.machine = machine;
  // A lot too large for the grid is refused here, before its laps lose their precision.
  plan.frame = {site.ground.outer.empty() ? Point{} : site.ground.outer[0], {width, 0}};
  Site bare;
  bare.ground.outer = site.ground.outer;
  outline_of(bare, plan.frame);

  const LappedGround lapped = lap_ground(site, width, options, cut_off);
  const Mowing mowing = best_mowing(lapped, options);

  const auto in_metres = [&](Point point) { return lapped.origin + rotated(point, mowing.east) * width; };
  plan.frame = {in_metres(mowing.garage - Point{0.5, 0.5}), mowing.east * width};
  plan.outline = outline_of(site, plan.frame);
  plan.garage = pixel_at(to_pixels(plan.frame.to_grid(in_metres(mowing.garage))));
  draft.parts.push_back({{"sweep"}, script_of(mowing, to_pixels(centre(plan.garage)) - mowing.garage)});
  const Script& script = draft.parts[0].script;

  Report& report = plan.report;

  const auto counted =
      2 * script.tally().steps < kCountingEffort ? count_tour(draft, kCountingEffort) : std::nullopt;
  report.tally = counted.value_or(script.tally());
  report.exact = counted.has_value();
  // No tour that is one pixel wide covers an area in less than that length.
  report.pixels = static_cast<Count>(lapped.reachable_area);
  report.bounds = {report.pixels, 0, report.pixels, true};
  constexpr double kRounding = 1e-13;
  report.unreached_m2 =
      std::max(0.0, area_of(site.ground) * (1 - kRounding) - lapped.reachable_area * width * width);
  return draft;
} catch (const InputError& limit) {
  return Refusal{limit.what()};
}

}  // namespace windrow
