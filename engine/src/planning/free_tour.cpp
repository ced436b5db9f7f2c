#include "planning/free_tour.hpp"

#include "drainage/snow/tuning.hpp"
#include "judge/soundness.hpp"
#include "planners/fitted/fitted.hpp"
#include "planners/free/blowing.hpp"
#include "planners/free/convex.hpp"
#include "planners/free/emptying.hpp"
#include "planners/free/mowing.hpp"
#include "planning/bounds.hpp"
#include "windrow/figures.hpp"

namespace windrow {
namespace {

/// On a larger lot the free planner's straight passes are the grid's own, with a longer throw and no lap.
constexpr Count kMostPixelsCompared = 5000;
/// Past this ratio most snow goes round bends, pile by pile, and it is chance which tour does that better.
constexpr double kLeastRatioCompared = 4;

}  // namespace

Proposal free_tour(const DrainedSurvey& survey, const Machine& machine, int retries) {
  // The closed form checks no throw, so it needs four ranges that always hold.
  const bool is_plain = survey.machine().rule == machine.rule && machine.scatter() == 0 &&
                        survey.outline().no_throw.empty() && survey.outline().banks.empty();
  std::optional<Draft> convex = is_plain && retries == 0 ? plan_convex(survey) : std::nullopt;
  Proposal proposal = convex ? std::move(*convex)
                             : plan_blowing(survey.blank(), survey.progress(), plan_pixels, nullptr, retries);
  if (Draft* draft = std::get_if<Draft>(&proposal)) {
    draft->plan.report.bounds = bounds_of(survey);
    draft->plan.machine = machine;
  }
  return proposal;
}

Proposal free_tour(const Site& site, const Machine& machine, const PlanOptions& options, CutOff& cut_off) {
  PlanOptions lapped = options;
  lapped.edge_laps = std::max(options.edge_laps, 1);
  Proposal mowing = plan_mowing(site, machine, lapped, cut_off);
  Draft* draft = std::get_if<Draft>(&mowing);
  if (draft == nullptr) return mowing;
  if (machine.rule.handling == Handling::binned) return with_emptying(std::move(*draft), options.progress);
  if (options.planner == Planner::free) draft->parts.at(0).origin.name = "free";
  return mowing;
}

bool is_beyond_compare(const Plan& free) {
  const Report& report = free.report;
  return free.machine.rule.handling == Handling::thrown && report.pixels > kMostPixelsCompared &&
         (!report.ground || (report.ground->sound && report.ground->ratio.value_or(1) < kLeastRatioCompared));
}

Plan better_of(Plan free, Plan grid) {
  const auto rank = [](const Plan& plan) {
    const std::optional<GroundReport>& ground = plan.report.ground;
    const Faults faults = ground ? faults_of(plan, *ground) : Faults{};
    return std::tuple{faults.harm(), faults.any(), faults.packed || faults.much_missed,
                      ground && faults.any()
                          ? ground->missed.m2 + ground->packed.m2 +
                                figures_of(plan).length_m() * plan.machine.width / snow::kCostOfLeaving
                          : figures_of(plan).seconds};
  };
  return rank(free) < rank(grid) ? std::move(free) : std::move(grid);
}

}  // namespace windrow
