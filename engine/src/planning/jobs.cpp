#include "windrow/jobs.hpp"

#include "judge/limits.hpp"
#include "stages/jobs/stops.hpp"
#include "tour/language/interpreter.hpp"
#include "windrow/replay.hpp"
#include "windrow/tour.hpp"

namespace windrow {
namespace {

Tally expanded(const Plan& plan) {
  Tour tour(plan);
  while (tour.next()) {
  }
  return tour.tally();
}

bool has_job(const Plan& plan) { return plan.job.start || !plan.job.returns.empty(); }

/// The same plan with the whole tour in one trip.
Plan without_job(Plan plan) {
  if (!has_job(plan)) return plan;
  plan.job = {};
  const std::optional<Tally> tally = count_tour(plan, plan.program, kMostSteps);
  if (!tally)
    throw InputError("this plan is already resumed, and too long to count again; start from the whole plan");
  plan.report.tally = *tally;
  return plan;
}

/// Gives the plan the tally of its job, from a replay if the whole tour had one. Where that is too long to
/// count, the whole tour's tally is scaled.
Plan recounted(Plan plan, double part_left, const Progress& progress) {
  Report& report = plan.report;
  report.replayed = report.replayed && is_quick_to_replay(plan);
  report.guarantee.reset();
  Tally& tally = report.tally;
  if (tally.steps <= kMostSteps) {
    if (report.replayed) {
      const Verdict verdict = replay(plan, progress);
      tally = verdict.tally;
      if (plan.is_off_grid) report.pixels_left = verdict.pixels_left;
    } else {
      tally = expanded(plan);
    }
    report.exact = true;
    report.moves_error = 0;
    // A blower's way off the grid moves snow, so only the ground can tell what comes of it.
    const bool digs = plan.is_off_grid && is_quick_on_ground(plan);
    const bool was_sound = !report.ground || report.ground->sound;
    if (report.ground || digs) report.ground = replay_on_ground(plan, progress);
    if (digs && was_sound && report.ground) {
      for (const std::string& warning : ground_warnings(plan, *report.ground))
        report.warnings.push_back("with its ways to the garage, " + warning);
    }
    return plan;
  }
  for (Count* count : {&tally.moves, &tally.working_moves, &tally.turns, &tally.chute_changes, &tally.steps})
    *count = static_cast<Count>(static_cast<double>(*count) * part_left);
  for (double* length : {&tally.glide_length, &tally.working_glide_length, &tally.glide_turns})
    *length *= part_left;
  report.exact = false;
  report.ground.reset();
  report.moves_error += plan.outline.columns + plan.outline.rows + tally.moves / 1'000'000'000;
  return plan;
}

Plan resumed(Plan plan, const Resumption& resumption, const Progress& progress) {
  if (!resumption.start) return plan;
  plan.job.start = resumption.start;
  if (!resumption.warning.empty()) plan.report.warnings.push_back(resumption.warning);
  return recounted(std::move(plan), resumption.part_left, progress);
}

}  // namespace

Plan resume_from_move(const Plan& plan, Count ticks, const Progress& progress) {
  if (ticks < 0) throw InputError("a tour cannot resume from a negative move");
  Plan whole = without_job(plan);
  const Resumption resumption = resumption_after_ticks(whole, ticks, progress);
  return resumed(std::move(whole), resumption, progress);
}

Plan resume_from_fraction(const Plan& plan, double fraction, const Progress& progress) {
  if (!(fraction >= 0 && fraction < 1)) throw InputError("a tour can resume from 0% up to, but not at, 100%");
  Plan whole = without_job(plan);
  const Resumption resumption =
      resumption_after_length(whole, fraction * length_of(whole.report.tally), progress);
  return resumed(std::move(whole), resumption, progress);
}

Plan split_into_trips(const Plan& plan, double metres, const Progress& progress) {
  if (!(metres > 0)) throw InputError("the length of a trip must be positive");
  const double limit = metres / plan.machine.width;
  if (plan.job.returns.empty() && length_of(plan.report.tally) <= limit) return plan;
  Plan split = plan;
  split.job.returns = returns_within(plan, limit, progress);
  return recounted(std::move(split), 1, progress);
}

}  // namespace windrow
