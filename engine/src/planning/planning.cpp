// From a site to a plan: check, trim, survey, plan, add the stages, judge. docs/architecture.md has the
// picture.
#include "windrow/planning.hpp"

#include <atomic>

#include "ground/trimming.hpp"
#include "parallel.hpp"
#include "planners/fitted/fitted.hpp"
#include "planners/free/blowing.hpp"
#include "planners/free/mowing.hpp"
#include "planning/bounds.hpp"
#include "planning/checks.hpp"
#include "planning/grid_tour.hpp"
#include "planning/verdict.hpp"

namespace windrow {
namespace {

/// Without a replay on the true ground, the planner's own estimate has to do.
void warn_of_necks(Plan& plan, CutOff cut_off, const PlanOptions& options) {
  if (plan.report.ground) return;
  cut_off.limit_to(plan.report.unreached_m2);
  cut_off.warn("is left behind a neck that is too narrow for the machine", plan.machine.width, options,
               plan.report);
}

Plan plan_off_grid(const Site& site, const Machine& machine, const PlanOptions& options) {
  CutOff cut_off;
  Plan plan = judged(accepted(plan_mowing(site, machine, options, cut_off)), options);
  warn_of_necks(plan, cut_off, options);
  return plan;
}

Plan plan_on_grid(const Site& site, const Machine& machine, const std::vector<Strategy>& strategies,
                  const PlanOptions& options) {
  const DrainedSurvey survey(site, machine, options);
  if (options.planner == Planner::free) {
    Draft draft = accepted(plan_blowing(survey, plan_pixels));
    draft.plan.report.bounds = bounds_of(survey);
    return judged(std::move(draft), options, &survey.aim());
  }
  // A lap must not meet what a short throw has piled on the fringe.
  const bool may_lap =
      machine.rule.handling == Handling::thrown ? survey.aim().spares_fringe() : !site.pixel_input;
  Draft draft = grid_tour(survey, strategies, options.planner, may_lap ? options.edge_laps : 0);

  Report& report = draft.plan.report;
  report.bounds = bounds_of(survey);
  report.guarantee = guarantee_of(survey, report.bounds);
  if (options.overlap > 0)
    report.warnings.emplace_back("a tour on the pixel grid has no overlap; give a smaller width");

  Plan plan = judged(std::move(draft), options, &survey.aim());
  warn_of_necks(plan, survey.cut_off(), options);
  return plan;
}

Plan plan_site(const Site& given, const Machine& machine, const std::vector<Strategy>& strategies,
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
  with_threads(options.threads, [&] { plan = plan_site(site, machine, strategies, latched); });
  return plan;
}

}  // namespace windrow
