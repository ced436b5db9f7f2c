#include "windrow/replay.hpp"

#include <algorithm>

#include "judge/driver.hpp"
#include "judge/free_path.hpp"
#include "lattice/arithmetic.hpp"
#include "tour/program_steps.hpp"
#include "windrow/tour.hpp"

namespace windrow {
namespace {

/// Drives steps over `lot`, which must outlive it. A resumed tour meets the lot as its first part left it.
class Replay {
 public:
  Replay(const Plan& plan, Raster& lot, const Progress& progress)
      : lot_(lot),
        driver_(lot, plan.garage, plan.machine),
        free_path_(plan.outline, plan.machine, plan.is_off_grid, plan.frame),
        progress_(progress),
        turns_on_the_spot_(plan.machine.chassis == Chassis{}),
        expected_(static_cast<double>(std::max<Count>(plan.report.tally.steps, 1))) {
    if (!plan.job.start) return;
    ProgramSteps done(plan);
    for (FinePoint from = done.position(); const auto step = done.next_before(*plan.job.start);
         from = done.position())
      drive(from, *step);
    driver_.place(plan.garage);
  }

  void drive(FinePoint from, const Step& step) {
    if (steps_++ % 4096 == 0)
      report_progress(progress_, "replaying", std::min(1.0, static_cast<double>(steps_) / expected_));
    if (const Run* run = std::get_if<Run>(&step)) {
      if (!turns_on_the_spot_) throw IllegalTour("a move on the grid needs a disc that turns on the spot");
      return driver_.drive(*run);
    }
    const auto& glide = std::get<Glide>(step);
    free_path_.drive(lot_, from, glide);
    driver_.place(
        {static_cast<Coord>(floor_div(glide.to.x, kFine)), static_cast<Coord>(floor_div(glide.to.y, kFine))});
  }

  const Driver& driver() const { return driver_; }

 private:
  Raster& lot_;
  Driver driver_;
  FreePathJudge free_path_;
  const Progress& progress_;
  bool turns_on_the_spot_;
  double expected_;
  std::uint64_t steps_ = 0;
};

}  // namespace

Verdict replay(const Plan& plan, const Progress& progress) {
  // Off the grid no pixel holds a pile, but on a catchment's own the whole rule applies.
  for (const Plan& catchment : plan.catchments) replay(catchment, progress);
  Verdict verdict{{}, 0, rasterize(plan.outline, plan.garage)};
  Replay judge(plan, verdict.lot, progress);
  Tour tour(plan);
  for (FinePoint from = tour.position(); const auto step = tour.next(); from = tour.position())
    judge.drive(from, *step);
  if (!plan.finish) judge.driver().finish();
  if (tour.position() != plan.finish.value_or(centre(plan.garage)))
    throw IllegalTour(plan.finish ? "the tour does not end at the finish"
                                  : "the tour ends beside the garage");
  verdict.tally = tour.tally();
  verdict.pixels_left =
      std::ranges::count_if(verdict.lot.cells, [](Raster::Cell depth) { return depth > 0; });
  return verdict;
}

Snapshot replay_first(const Plan& plan, Count ticks, const Progress& progress) {
  Snapshot snapshot{rasterize(plan.outline, plan.garage)};
  Replay judge(plan, snapshot.lot, progress);
  for (Tour tour(plan); ticks > 0;) {
    const FinePoint from = tour.position();
    std::optional<Step> step = tour.next();
    if (!step) break;
    Run* run = std::get_if<Run>(&*step);
    if (run != nullptr && run->count > ticks) run->count = static_cast<Coord>(ticks);
    ticks -= run != nullptr ? run->count : 1;
    judge.drive(from, *step);
  }
  snapshot.load = judge.driver().load();
  return snapshot;
}

}  // namespace windrow
