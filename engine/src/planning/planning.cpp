// From a site to a plan: check, trim, survey, plan, add the stages, judge. docs/internals/architecture.md has
// the picture.
#include "windrow/planning.hpp"

#include <atomic>

#include "drainage/snow/tuning.hpp"
#include "ground/chute.hpp"
#include "ground/outline.hpp"
#include "ground/trimming.hpp"
#include "ground/walls.hpp"
#include "judge/free_path.hpp"
#include "judge/soundness.hpp"
#include "parallel.hpp"
#include "planning/bites.hpp"
#include "planning/bounds.hpp"
#include "planning/catchment_tour.hpp"
#include "planning/checks.hpp"
#include "planning/free_tour.hpp"
#include "planning/grid_limits.hpp"
#include "planning/grid_tour.hpp"
#include "planning/steered_tour.hpp"
#include "planning/verdict.hpp"
#include "windrow/figures.hpp"
#include "windrow/replay.hpp"

namespace windrow {
namespace {

/// Without a replay on the true ground, the planner's own estimate has to do.
void warn_of_necks(Plan& plan, CutOff cut_off, const PlanOptions& options) {
  if (plan.report.ground) return;
  cut_off.limit_to(plan.report.unreached_m2);
  cut_off.warn("is left behind a neck that is too narrow for the machine", plan.machine.width, options,
               plan.report);
}

/// Whether the grid may be tried where the free planner refuses.
struct Fallback {
  bool must_be_free = false;
  bool is_asked_for = false;
  /// What rules out straight passes on a grid, or null.
  const char* obstacle = nullptr;
  /// Whether the last refusal was for the lot's size alone.
  bool is_too_large = false;

  /// Nothing if the grid is to be tried.
  std::optional<Draft> draft_of(Proposal proposal) {
    if (Refusal* refusal = std::get_if<Refusal>(&proposal)) {
      is_too_large = refusal->is_too_large;
      if (!must_be_free || (is_too_large && obstacle == nullptr)) return std::nullopt;
      if (is_too_large)
        refusal->reason.append("; its loops cannot plan for ")
            .append(obstacle)
            .append(", so plan the lot in parts");
      if (refusal->suits_grid && is_asked_for) refusal->reason += "; use --planner auto";
    }
    return accepted(std::move(proposal));
  }
};

/// For a machine that throws. Loops do not follow the snow, and bites do not mend everything, so on a few
/// lots a tour overloads the machine or grazes a wall. Among walls it may also leave or pack too much. It is
/// then planned again.
std::optional<Plan> plan_off_grid(const DrainedSurvey& survey, const Machine& machine, Fallback& fallback,
                                  const PlanOptions& options) {
  constexpr int kMostRetries = 3;
  // Past this, each would take a minute, and leave memory in pieces.
  constexpr Count kMostPixelsRetried = 500'000;
  // A tour that only leaves or packs too much gets one more try, and another if it has at most so many steps.
  constexpr Count kMostStepsRetriedTwice = 10'000;
  std::optional<Draft> draft = fallback.draft_of(free_tour(survey, machine, 0));
  if (!draft) return std::nullopt;
  const bool is_looped = !draft->parts[0].script.declarations().libraries.empty();
  Plan plan = is_looped ? judged(std::move(*draft), options) : judged_and_mended(std::move(*draft), options);
  for (int retries = 1; retries <= kMostRetries && plan.report.ground; ++retries) {
    const Faults faults = faults_of(plan, *plan.report.ground);
    const Count pixels = plan.report.pixels;
    const bool seeks_sound = retries == 1
                                 ? is_looped || static_cast<double>(pixels) <= snow::kMostPixelsChained
                                 : retries == 2 && plan.report.tally.steps <= kMostStepsRetriedTwice;
    if (seeks_sound ? !faults.any() : !faults.harm() || pixels > kMostPixelsRetried) break;
    draft = Fallback{}.draft_of(free_tour(survey, machine, retries));
    if (!draft) break;
    plan = better_of(judged_and_mended(std::move(*draft), options, retries == kMostRetries), std::move(plan));
  }
  return plan;
}

/// Nothing unless that is clearly quicker than `whole`, the tour on one grid.
std::optional<Plan> plan_catchments(const Survey& survey, const Site& site, const Plan& whole,
                                    const std::vector<Strategy>& strategies, const PlanOptions& options) try {
  // Both times may be closed forms.
  constexpr double kLeastGain = 0.02;
  std::optional<Draft> draft = catchment_tour(site, survey, whole.report, strategies, options);
  if (!draft || figures_of(draft->plan).seconds > (1 - kLeastGain) * figures_of(whole).seconds)
    return std::nullopt;
  // A few per cent are not worth a tour that goes unchecked, unless it is asked for.
  if (options.planner != Planner::free && is_quick_on_ground(whole) && !is_quick_on_ground(draft->plan))
    return std::nullopt;
  return judged(std::move(*draft), options);
} catch (const IllegalGlide&) {
  // On the grid a strategy may aim at a wall while it has no snow to throw. A glide may not.
  return std::nullopt;
} catch (const InputError&) {
  // The one grid has taken this site, so it is no fault of the input.
  return std::nullopt;
}

/// On one grid or, if `may_cut` and that is quicker, on one for each catchment.
Plan plan_on_grids(const DrainedSurvey& survey, const Site& site, const std::vector<Strategy>& strategies,
                   bool may_cut, const PlanOptions& options) {
  const Machine& machine = survey.machine();
  // A lap must not meet what a short throw has piled on the fringe.
  const bool may_lap =
      machine.rule.handling == Handling::thrown ? survey.aim().spares_fringe() : !site.pixel_input;
  const Planner planner = options.planner == Planner::free ? Planner::sweep : options.planner;
  Draft draft = grid_tour(survey, strategies, planner, may_lap ? options.edge_laps : 0);
  draft.plan.report.guarantee = guarantee_of(survey, draft.plan.report.bounds);
  std::optional<Plan> plan =
      may_cut ? plan_catchments(survey, site, draft.plan, strategies, options) : std::nullopt;
  if (!plan || (plan->report.ground && !plan->report.ground->sound)) {
    Plan whole = judged(std::move(draft), options, &survey.aim());
    plan = plan ? better_of(std::move(*plan), std::move(whole)) : std::move(whole);
  }
  if (options.overlap > 0)
    plan->report.warnings.emplace_back("a tour on the pixel grid has no overlap; give a smaller width");
  warn_of_necks(*plan, survey.cut_off(), options);
  return std::move(*plan);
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
  Fallback fallback{must_be_free, options.planner == Planner::free, obstacle_to_grid(site, machine)};
  std::optional<Plan> free;
  if (tries_free && handling != Handling::thrown) {
    CutOff cut_off;
    Proposal proposal = free_tour(site, machine, options, cut_off);
    std::optional<Draft> draft = handling == Handling::mulched ? accepted(std::move(proposal))
                                                               : fallback.draft_of(std::move(proposal));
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
    free = plan_off_grid(*survey, machine, fallback, options);
    if (free && options.overlap > 0)
      free->report.warnings.emplace_back("a blower's passes have no overlap; give a smaller width");
    if (free && (must_be_free || is_beyond_compare(*free))) return std::move(*free);
  }
  const Site walled = handling == Handling::mulched ? site : with_zones_walled(site);
  if (!survey || machine.envelope || !site.no_throw.empty()) survey.emplace(walled, machine, options);
  const bool may_cut = fallback.is_too_large && handling == Handling::thrown && !options.angle;
  Plan grid = plan_on_grids(*survey, walled, strategies, may_cut, options);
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
    return windrow::in_metres(polygons_of(fine), plan.frame);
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
