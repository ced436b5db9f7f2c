// Resumes a tour part way through.
#include <functional>

#include "paths/job_tally.hpp"
#include "paths/scout.hpp"
#include "windrow/jobs.hpp"

namespace windrow {
namespace {

using namespace paths;
using paths::length_of;

bool has_job(const Plan& plan) { return plan.job.start || !plan.job.returns.empty(); }

/// The same plan with the whole tour in one trip.
Plan without_job(Plan plan) {
  if (!has_job(plan)) return plan;
  plan.job = {};
  const std::optional<Tally> tally = count_tour(plan, kMostSteps);
  if (!tally)
    throw InputError("this plan is already resumed, and too long to count again; start from the whole plan");
  plan.report.tally = *tally;
  return plan;
}

/// Where a tour is to resume, and its length up to there.
struct Mark {
  Stop stop;
  double length = 0;
};

/// The tour's moves come first. After them, takes glides for as long as `wanted(glides, length)` holds.
Mark mark_in(const Plan& plan, Count moves, const std::function<bool(Count, double)>& wanted) {
  ProgramSteps steps(plan);
  steps.skip_to({std::min(moves, plan.report.tally.moves), 0, {}});
  Mark mark{steps.here(), static_cast<double>(steps.here().moves)};
  while (steps.ahead() && std::holds_alternative<Glide>(*steps.ahead())) {
    if (mark.stop.glides > kMostSteps)
      throw InputError("a tour can resume within its first " + to_string(kMostSteps) +
                       " glides only; plan the lot in parts");
    const Point from = to_pixels(steps.position());
    steps.next(1);
    const double length = mark.length + distance(from, to_pixels(steps.position()));
    if (!wanted(steps.here().moves + steps.here().glides, length)) return mark;
    mark = {steps.here(), length};
  }
  if (!steps.ahead()) throw InputError("nothing is left to do: the tour ends with " + move_text(mark.stop));
  return mark;
}

/// The last stop before `stop`, of those tried, that the machine can reach from the garage without digging.
Stop earlier_stop(const Plan& plan, const Stop& stop, const Progress& progress) {
  Scout scout(plan);
  if (stop.glides > 0) scout.advance_to({stop.moves, 1, {}});
  Stop found{stop.glides > 0 ? stop.moves : 0, 0, {}};
  const auto to_go = [&] { return stop.moves + stop.glides - scout.here().moves - scout.here().glides; };
  // Tries grow denser towards the stop, and their number grows with the logarithm of the tour.
  for (Count next_try = to_go(); to_go() > 0 && scout.least_step(); scout.advance(to_go())) {
    if (to_go() > next_try) continue;
    report_progress(progress, "looking for a way",
                    1 - static_cast<double>(to_go()) / static_cast<double>(stop.moves + stop.glides));
    if (scout.has_clear_way()) found = scout.here();
    next_try = to_go() - to_go() / 64;
  }
  return found;
}

/// Driving part of a lap again does no harm, but driving moves again could pile the snow too high.
Plan resume_at(Plan plan, const Mark& mark, bool may_go_back, const Progress& progress) {
  const auto way_to = [&](const Stop& stop) {
    report_progress(progress, "looking for a way", 0);
    Scout scout(plan);
    scout.advance_to(stop);
    return scout.way_from_garage();
  };
  Stop stop = mark.stop;
  if (stop.moves + stop.glides == 0) return plan;
  std::optional<Detour> way = way_to(stop);
  if (!way) {
    stop = earlier_stop(plan, mark.stop, progress);
    if (!may_go_back && mark.stop.glides == 0) {
      throw InputError("after " + move_text(mark.stop) +
                       " the machine is shut in by snow that it cannot dig through; " +
                       "the tour can resume from " + move_text(stop));
    }
    plan.report.warnings.push_back("no cleared way leads to " + move_text(mark.stop) +
                                   ", so the tour resumes from " + move_text(stop));
    way = way_to(stop);
  }
  stop.way = way.value_or(Detour{"proc main() {}\n"}).program;
  plan.job.start = std::move(stop);
  const double part_left = 1 - mark.length / length_of(plan.report.tally);
  return recounted(std::move(plan), part_left, progress);
}

}  // namespace

Plan resume_from_move(const Plan& plan, Count ticks, const Progress& progress) {
  if (ticks < 0) throw InputError("a tour cannot resume from a negative move");
  Plan whole = without_job(plan);
  if (ticks == 0) return whole;
  const Mark mark = mark_in(whole, ticks, [&](Count done, double) { return done <= ticks; });
  return resume_at(std::move(whole), mark, false, progress);
}

Plan resume_from_fraction(const Plan& plan, double fraction, const Progress& progress) {
  if (!(fraction >= 0 && fraction < 1)) throw InputError("a tour can resume from 0% up to, but not at, 100%");
  Plan whole = without_job(plan);
  const double length = fraction * length_of(whole.report.tally);
  if (length == 0) return whole;
  const Mark mark =
      mark_in(whole, static_cast<Count>(length), [&](Count, double done) { return done <= length; });
  return resume_at(std::move(whole), mark, true, progress);
}

}  // namespace windrow
