#include "windrow/planning.hpp"

#include <atomic>
#include <cmath>

#include "judge/free_path.hpp"
#include "judge/limits.hpp"
#include "parallel.hpp"
#include "paths/lawn.hpp"
#include "paths/paths.hpp"
#include "pixels/pixel_planner.hpp"
#include "planning/choice.hpp"
#include "planning/figures.hpp"
#include "planning/laps.hpp"
#include "windrow/replay.hpp"

namespace windrow {
namespace {

void check(const Machine& machine, const PlanOptions& options) {
  const auto require = [](bool holds, const char* complaint) {
    if (!holds) throw InputError(complaint);
  };
  require(std::isfinite(machine.width) && machine.width > 0, "the machine's width must be above 0");
  require(machine.rule.handling == Handling::mulched ||
              (machine.capacity >= 1 && machine.capacity <= kLargestCapacity),
          "the machine's capacity must be from 1 to 1,000,000,000");
  require(machine.reach >= 1 && machine.reach <= kLongestReach,
          "the machine's reach must be from 1 to 10,000 pixels");
  require(std::isfinite(options.angle.value_or(0)), "the angle must be a number");
  require(options.edge_laps >= 0 && options.clearance >= 0 && options.overlap >= 0,
          "edge laps, clearance and overlap cannot be negative");
}

/// Puts the replay's figures in place of the planner's.
void confirm(Plan& plan, const Progress& progress) {
  if (!is_quick_to_replay(plan)) return;
  const Verdict verdict = replay(plan, progress);
  Report& report = plan.report;
  report.replayed = report.exact = true;
  report.moves_error = 0;
  report.tally = verdict.tally;
  if (verdict.tally.moves == 0 && plan.machine.rule.handling == Handling::mulched) return;
  report.pixels_left = verdict.pixels_left;
  report.leftovers =
      verdict.pixels_left == 0 ? std::vector<Leftover>{} : explain_leftovers(verdict.lot, plan.machine);
}

Plan plan_and_confirm(const Site& site, const Machine& machine, const std::vector<Strategy>& strategies,
                      const PlanOptions& options) {
  const int laps = site.pixel_input ? 0 : options.edge_laps;
  if (machine.rule.handling == Handling::mulched && laps > 0 &&
      (options.planner == Planner::automatic || options.planner == Planner::sweep)) {
    Plan plan = plan_mowing(site, machine, options);
    confirm(plan, options.progress);
    return plan;
  }

  CutOff cut_off;
  const Survey survey(paths::with_clearance(site, options.clearance, machine.width, cut_off), machine,
                      options, cut_off);
  const std::optional<Carrier> carrier = carrier_for(machine, strategies);
  Plan plan = with_edge_laps(survey, laps, [&] { return plan_pixel_tour(survey, carrier, options.planner); });
  plan.report.bounds = bounds_of(survey);
  plan.report.guarantee = guarantee_of(survey, plan.report.bounds);
  if (options.overlap > 0)
    plan.report.warnings.emplace_back("a tour on the pixel grid has no overlap; give a smaller width");
  try {
    confirm(plan, options.progress);
  } catch (const IllegalGlide&) {
    throw;  // A strategy makes moves, and no glides.
  } catch (const IllegalTour& fault) {
    if (plan.report.planner != "voronoi" && plan.report.planner != "sweep") throw;
    blame(*carrier, fault);
  }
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
