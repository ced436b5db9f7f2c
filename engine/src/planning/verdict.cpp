#include "planning/verdict.hpp"

#include <iterator>

#include "drainage/raster/leftovers.hpp"
#include "judge/free_path.hpp"
#include "judge/limits.hpp"
#include "parallel.hpp"
#include "tour/builder.hpp"
#include "windrow/replay.hpp"

namespace windrow {
namespace {

void confirm(Plan& plan, const PlanOptions& options, const Aim* aim) {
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
  const bool mows_freely = verdict.tally.moves == 0 && plan.machine.rule.handling == Handling::mulched;
  // A mower's planner knows better why pixels are left, as long as it has counted them all.
  if (!mows_freely || verdict.pixels_left != report.pixels_left) {
    report.pixels_left = verdict.pixels_left;
    report.leftovers.clear();
    if (verdict.pixels_left > 0)
      report.leftovers =
          explain_leftovers(verdict.lot, aim != nullptr ? aim->rule_for(verdict.lot) : plan.machine);
    for (Leftover& left : report.leftovers) {
      if (mows_freely) left.reason = "the blade does not pass over its middle";
    }
  }
  if (!ground) return;
  std::ranges::move(ground_warnings(plan, *ground, options.name_place), std::back_inserter(report.warnings));
  if (ground->bound_m > ground->yardstick_m)
    report.bounds.distance = std::max(report.bounds.distance, ground->bound_m / plan.machine.width);
  report.ground = std::move(ground);
}

}  // namespace

Plan judged(Draft draft, const PlanOptions& options, const Aim* aim) {
  const Origin planner = draft.parts.at(0).origin;
  Plan plan = built(std::move(draft));
  try {
    if (is_quick_to_replay(plan)) confirm(plan, options, aim);
  } catch (const IllegalGlide&) {
    throw;  // A strategy makes moves, and no glides.
  } catch (const IllegalTour& fault) {
    if (planner.model.empty()) throw;
    blame(planner, fault);
  }
  return plan;
}

}  // namespace windrow
