// Resumes a tour part way through.
#include <functional>

#include "stages/jobs/detours.hpp"
#include "stages/jobs/stops.hpp"
#include "tour/builder.hpp"

namespace windrow {
namespace {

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
  DetourFinder finder(plan);
  if (stop.glides > 0) finder.advance_to({stop.moves, 1, {}});
  Stop found{stop.glides > 0 ? stop.moves : 0, 0, {}};
  const auto to_go = [&] { return stop.moves + stop.glides - finder.here().moves - finder.here().glides; };
  // Tries grow denser towards the stop, and their number grows with the logarithm of the tour.
  for (Count next_try = to_go(); to_go() > 0 && finder.least_step(); finder.advance(to_go())) {
    if (to_go() > next_try) continue;
    report_progress(progress, "looking for a way",
                    1 - static_cast<double>(to_go()) / static_cast<double>(stop.moves + stop.glides));
    if (finder.has_clear_way()) found = finder.here();
    next_try = to_go() - to_go() / 64;
  }
  return found;
}

/// Driving part of a lap again does no harm, but driving moves again could pile the snow too high.
Resumption resume_at(const Plan& plan, const Mark& mark, bool may_go_back, const Progress& progress) {
  const auto way_to = [&](const Stop& stop) {
    report_progress(progress, "looking for a way", 0);
    DetourFinder finder(plan);
    finder.advance_to(stop);
    return finder.way(false);
  };
  Stop stop = mark.stop;
  if (stop.moves + stop.glides == 0) return {};
  std::string warning;
  std::optional<Detour> way = way_to(stop);
  if (!way) {
    stop = earlier_stop(plan, mark.stop, progress);
    if (!may_go_back && (mark.stop.glides == 0 || !plan.catchments.empty())) {
      throw InputError("after " + move_text(mark.stop) +
                       " the machine is shut in by snow that it cannot dig through; " +
                       "the tour can resume from " + move_text(stop));
    }
    warning =
        "no cleared way leads to " + move_text(mark.stop) + ", so the tour resumes from " + move_text(stop);
    way = way_to(stop);
  }
  stop.way = program_of(way ? way->script : Script{});
  return {std::move(stop), 1 - mark.length / length_of(plan.report.tally), warning};
}

}  // namespace

Resumption resumption_after_ticks(const Plan& plan, Count ticks, const Progress& progress) {
  if (ticks == 0) return {};
  const Mark mark = mark_in(plan, ticks, [&](Count done, double) { return done <= ticks; });
  return resume_at(plan, mark, false, progress);
}

Resumption resumption_after_length(const Plan& plan, double pixels, const Progress& progress) {
  if (pixels == 0) return {};
  const Mark mark =
      mark_in(plan, static_cast<Count>(pixels), [&](Count, double done) { return done <= pixels; });
  return resume_at(plan, mark, true, progress);
}

}  // namespace windrow
