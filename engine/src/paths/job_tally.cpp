#include "paths/job_tally.hpp"

#include "judge/limits.hpp"
#include "windrow/replay.hpp"
#include "windrow/tour.hpp"

namespace windrow::paths {
namespace {

Tally expanded(const Plan& plan) {
  Tour tour(plan);
  while (tour.next()) {
  }
  return tour.tally();
}

}  // namespace

Plan recounted(Plan plan, double part_left, const Progress& progress) {
  Report& report = plan.report;
  report.replayed = report.replayed && is_quick_to_replay(plan);
  report.guarantee.reset();
  Tally& tally = report.tally;
  if (tally.steps <= kMostSteps) {
    tally = report.replayed ? replay(plan, progress).tally : expanded(plan);
    report.exact = true;
    report.moves_error = 0;
    if (report.ground) report.ground = replay_on_ground(plan, progress);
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

}  // namespace windrow::paths
