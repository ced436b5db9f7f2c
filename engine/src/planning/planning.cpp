// From a site to a plan: check, trim, survey, plan, add the stages, judge. docs/internals/architecture.md has
// the picture.
#include "windrow/planning.hpp"

#include <atomic>

#include "ground/chute.hpp"
#include "ground/outline.hpp"
#include "ground/trimming.hpp"
#include "ground/walls.hpp"
#include "judge/soundness.hpp"
#include "parallel.hpp"
#include "planning/bites.hpp"
#include "planning/bounds.hpp"
#include "planning/checks.hpp"
#include "planning/free_tour.hpp"
#include "planning/grid_limits.hpp"
#include "planning/grid_tour.hpp"
#include "planning/steered_tour.hpp"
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

/// Nothing if the free planner refuses, and the grid may be tried.
std::optional<Draft> draft_if_any(Proposal proposal, bool must_be_free, const PlanOptions& options) {
  if (Refusal* refusal = std::get_if<Refusal>(&proposal)) {
    if (!must_be_free) return std::nullopt;
    if (refusal->suits_grid && options.planner == Planner::free) refusal->reason += "; use --planner auto";
  }
  return accepted(std::move(proposal));
}

/// For a machine that throws. Loops do not follow the snow, and bites do not mend everything, so on a few
/// lots a tour overloads the machine or grazes a wall. It is then planned again.
std::optional<Plan> plan_off_grid(const DrainedSurvey& survey, const Machine& machine, bool must_be_free,
                                  const PlanOptions& options) {
  constexpr int kMostRetries = 3;
  // Past this, each would take a minute, and leave memory in pieces.
  constexpr Count kMostPixelsRetried = 500'000;
  std::optional<Draft> draft = draft_if_any(free_tour(survey, machine, 0), must_be_free, options);
  if (!draft) return std::nullopt;
  const bool is_looped = !draft->parts[0].script.declarations().libraries.empty();
  Plan plan = is_looped ? judged(std::move(*draft), options) : judged_and_mended(std::move(*draft), options);
  for (int retries = 1; retries <= kMostRetries && plan.report.ground; ++retries) {
    const Faults faults = faults_of(plan, *plan.report.ground);
    if (is_looped && retries == 1 ? !faults.any() : !faults.harm() || plan.report.pixels > kMostPixelsRetried)
      break;
    draft = draft_if_any(free_tour(survey, machine, retries), false, options);
    if (!draft) break;
    plan = better_of(judged_and_mended(std::move(*draft), options), std::move(plan));
  }
  return plan;
}

Plan plan_on_grid(const DrainedSurvey& survey, const Site& site, const std::vector<Strategy>& strategies,
                  const PlanOptions& options) {
  const Machine& machine = survey.machine();
  // A lap must not meet what a short throw has piled on the fringe.
  const bool may_lap =
      machine.rule.handling == Handling::thrown ? survey.aim().spares_fringe() : !site.pixel_input;
  Draft draft = grid_tour(survey, strategies, options.planner, may_lap ? options.edge_laps : 0);

  Report& report = draft.plan.report;
  report.guarantee = guarantee_of(survey, report.bounds);
  if (options.overlap > 0)
    report.warnings.emplace_back("a tour on the pixel grid has no overlap; give a smaller width");

  Plan plan = judged(std::move(draft), options, &survey.aim());
  warn_of_necks(plan, survey.cut_off(), options);
  return plan;
}

/// `trimmed_m2` is what the clearance has taken from the site.
Plan best_plan(const Site& site, double trimmed_m2, const Machine& machine,
               const std::vector<Strategy>& strategies, const PlanOptions& options) {
  const Handling handling = machine.rule.handling;
  // So short a throw is the paper's problem, and off the grid each of its many steps would be followed.
  const bool is_papers = handling == Handling::thrown && std::ranges::all_of(kSides, [&](Side side) {
                           return machine.range(side).most < kClearingReach;
                         });
  const bool may_leave_grid =
      options.edge_laps > 0 && !is_papers && !site.pixel_input && !options.keeps_to_grid;
  const bool must_be_free = needs_free_planner(site, machine, options);
  if (reason_to_steer(site, machine, options) != nullptr) {
    Plan plan = judged(steered_tour(site, machine, options), options);
    plan.report.unreached_m2 += trimmed_m2;
    return plan;
  }
  const bool tries_free =
      must_be_free || (may_leave_grid && options.planner == Planner::automatic) ||
      (may_leave_grid && options.planner == Planner::sweep && handling == Handling::mulched);
  std::optional<Plan> free;
  if (tries_free && handling != Handling::thrown) {
    CutOff cut_off;
    Proposal proposal = free_tour(site, machine, options, cut_off);
    std::optional<Draft> draft = handling == Handling::mulched
                                     ? accepted(std::move(proposal))
                                     : draft_if_any(std::move(proposal), must_be_free, options);
    if (draft) {
      free = judged(std::move(*draft), options);
      warn_of_necks(*free, cut_off, options);
      free->report.unreached_m2 += trimmed_m2;
      if (handling == Handling::mulched || must_be_free) return std::move(*free);
    }
  }
  std::optional<DrainedSurvey> survey;
  if (tries_free && handling == Handling::thrown) {
    survey.emplace(site, typical(machine), options);
    free = plan_off_grid(*survey, machine, must_be_free, options);
    if (free && options.overlap > 0)
      free->report.warnings.emplace_back("a blower's passes have no overlap; give a smaller width");
    if (free && (must_be_free || is_beyond_compare(*free))) return std::move(*free);
  }
  const Site walled = handling == Handling::mulched ? site : with_zones_walled(site);
  if (!survey || machine.envelope || !site.no_throw.empty()) survey.emplace(walled, machine, options);
  Plan grid = plan_on_grid(*survey, walled, strategies, options);
  return free ? better_of(std::move(*free), std::move(grid)) : grid;
}

Plan plan_site(const Site& given, const Machine& machine, const std::vector<Strategy>& strategies,
               const PlanOptions& options) {
  CutOff lost, beyond_paths;
  const Site whole =
      without_idle_paths(checked(given, machine.width, options), machine.width, options, beyond_paths);
  const Site site = with_clearance(whole, options.clearance, machine.width, lost);
  Plan plan =
      best_plan(site, options.clearance > 0 ? area_of(ground_of(whole)) - area_of(ground_of(site)) : 0,
                machine, strategies, options);
  beyond_paths.warn("lies beyond a path, which only the free planner follows", machine.width, options,
                    plan.report);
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
  with_threads(options.threads, [&] {
    plan = plan_site(site, machine.envelope ? with_envelope(machine, *machine.envelope) : machine, strategies,
                     latched);
  });
  return plan;
}

Site site_of(const Plan& plan) {
  const auto in_metres = [&](const FineArea& fine) {
    Area area = polygons_of(fine);
    const auto convert = [&](Ring& ring) {
      for (Point& point : ring) point = plan.frame.to_metres(to_fine(point));
    };
    for (Polygon& polygon : area) {
      convert(polygon.outer);
      std::ranges::for_each(polygon.holes, convert);
    }
    return area;
  };
  const Outline& outline = plan.outline;
  Site site;
  site.name = plan.name;
  site.georeference = plan.georeference;
  site.garage = plan.frame.to_metres(centre(plan.garage));
  for (Polygon& part : in_metres(outline.ground)) {
    if (site.ground.outer.empty() || contains({part}, *site.garage)) site.ground = std::move(part);
  }
  if (!outline.paths.empty()) {
    site.paths = in_metres(outline.paths);
    site.others = in_metres(outline.ground);
    std::erase_if(site.others, [&](const Polygon& part) { return part.outer == site.ground.outer; });
  }
  site.obstacles = in_metres(outline.obstacles);
  site.cliffs = in_metres(outline.cliffs);
  site.outside = outline.outside;
  site.no_throw = in_metres(outline.no_throw);
  for (const FineBank& bank : outline.banks) site.banks.push_back({in_metres(bank.area), bank.capacity_m3});
  for (const FineDrift& drift : outline.drifts) site.drifts.push_back({in_metres(drift.area), drift.depth});
  return site;
}

}  // namespace windrow
