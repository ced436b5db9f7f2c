#include "windrow/planning.hpp"

#include <atomic>
#include <cmath>

#include "geometry/area.hpp"
#include "judge/free_path.hpp"
#include "judge/limits.hpp"
#include "parallel.hpp"
#include "paths/paths.hpp"
#include "pixels/pixel_planner.hpp"
#include "planning/checks.hpp"
#include "planning/choice.hpp"
#include "planning/figures.hpp"
#include "planning/laps.hpp"
#include "planning/trimming.hpp"
#include "windrow/replay.hpp"

namespace windrow {
namespace {

/// Puts the replays' figures in place of the planner's. `rule` explains what is left.
void confirm(Plan& plan, const PlanOptions& options, const std::function<SnowRule(const Raster&)>& rule) {
  if (!is_quick_to_replay(plan)) return;
  Verdict verdict;
  std::optional<GroundReport> ground;
  side_by_side({[&] { verdict = replay(plan, options.progress); },
                [&] {
                  if (is_quick_on_ground(plan)) ground = replay_on_ground(plan, options.progress);
                }});
  Report& report = plan.report;
  report.replayed = report.exact = true;
  report.moves_error = 0;
  report.tally = verdict.tally;
  if (verdict.tally.moves > 0 || plan.machine.rule.handling != Handling::mulched) {
    report.pixels_left = verdict.pixels_left;
    report.leftovers = verdict.pixels_left == 0 ? std::vector<Leftover>{}
                                                : explain_leftovers(verdict.lot, rule(verdict.lot));
  }
  if (!ground) return;
  std::ranges::move(ground_warnings(plan, *ground, options.name_place), std::back_inserter(report.warnings));
  report.ground = std::move(ground);
}

/// Without a replay on the true ground, the planner's own estimate has to do.
void warn_of_necks(Plan& plan, CutOff cut_off, const PlanOptions& options) {
  if (plan.report.ground) return;
  cut_off.limit_to(plan.report.unreached_m2);
  cut_off.warn("is left behind a neck that is too narrow for the machine", plan.machine.width, options,
               plan.report);
}

Plan plan_off_grid(const Site& site, const Machine& machine, const PlanOptions& options) {
  CutOff cut_off;
  Plan plan = plan_mowing(site, machine, options, cut_off);
  confirm(plan, options, [&](const Raster&) { return SnowRule(machine); });
  warn_of_necks(plan, cut_off, options);
  return plan;
}

Plan plan_on_grid(const Site& site, const Machine& machine, const std::vector<Strategy>& strategies,
                  const PlanOptions& options) {
  const Survey survey(site, machine, options);
  const Aim& aim = survey.aim();
  std::optional<Carrier> carrier = carrier_for(aim.planned(), strategies);
  if (carrier) carrier->spare = aim.spare();
  // A lap must not meet what a short throw has piled on the fringe.
  const bool may_lap = machine.rule.handling == Handling::thrown ? aim.spares_fringe() : !site.pixel_input;
  Plan plan = with_edge_laps(survey, may_lap ? options.edge_laps : 0,
                             [&] { return plan_pixel_tour(survey, carrier, options.planner); });
  plan.report.bounds = bounds_of(survey);
  plan.report.guarantee = guarantee_of(survey, plan.report.bounds);
  if (options.overlap > 0)
    plan.report.warnings.emplace_back("a tour on the pixel grid has no overlap; give a smaller width");
  try {
    confirm(plan, options, [&](const Raster& lot) { return aim.rule_for(lot); });
  } catch (const IllegalGlide&) {
    throw;  // A strategy makes moves, and no glides.
  } catch (const IllegalTour& fault) {
    if (plan.report.planner != "voronoi" && plan.report.planner != "sweep") throw;
    blame(*carrier, fault);
  }
  warn_of_necks(plan, survey.cut_off(), options);
  return plan;
}

Plan plan_and_confirm(const Site& given, const Machine& machine, const std::vector<Strategy>& strategies,
                      const PlanOptions& options) {
  CutOff lost;
  const Site site =
      with_clearance(checked(given, machine.width, options), options.clearance, machine.width, lost);
  const bool is_free = machine.rule.handling == Handling::mulched && options.edge_laps > 0 &&
                       !site.pixel_input &&
                       (options.planner == Planner::automatic || options.planner == Planner::sweep);
  Plan plan =
      is_free ? plan_off_grid(site, machine, options) : plan_on_grid(site, machine, strategies, options);
  if (is_free && options.clearance > 0)
    plan.report.unreached_m2 += area_of(given.ground) - area_of(site.ground);
  lost.warn("is cut off by the clearance from obstacles, and is no part of this plan", machine.width, options,
            plan.report);
  return plan;
}

}  // namespace

Plan plan_tour(const Site& site, const Machine& machine, const std::vector<Strategy>& strategies,
               const PlanOptions& options) {
  check(machine, options);
  // One refusal stops the work on all threads.
  std::atomic<bool> is_cancelled = false;
  PlanOptions latched = options;
  latched.progress = [&](std::string_view stage, double done) {
    if (!is_cancelled && options.progress && !options.progress(stage, done)) is_cancelled = true;
    return !is_cancelled;
  };
  Plan plan;
  with_threads(options.threads, [&] { plan = plan_and_confirm(site, machine, strategies, latched); });
  return plan;
}

}  // namespace windrow
