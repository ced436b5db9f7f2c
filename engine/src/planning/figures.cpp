#include "windrow/figures.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/fine.hpp"
#include "windrow/envelope.hpp"
#include "windrow/options.hpp"
#include "windrow/replay.hpp"
#include "windrow/tour.hpp"

namespace windrow {
namespace {

double area_in_pixels(const FineArea& area) {
  Count twice = 0;
  for (const FineRing& ring : area) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const FinePoint a = ring[i];
      const FinePoint b = ring[(i + 1) % ring.size()];
      twice += Count{a.x} * b.y - Count{b.x} * a.y;
    }
  }
  return static_cast<double>(twice) / (2 * kFine * kFine);
}

std::optional<double> counted_emptyings(const Plan& plan) {
  constexpr int most_steps = 1'000'000;
  if (plan.report.tally.steps > most_steps) return std::nullopt;
  double count = 0;
  Tour tour(plan);
  for (int steps = 0; steps <= most_steps; ++steps) {
    const std::optional<Step> step = tour.next();
    if (!step) return count;
    if (const Run* run = std::get_if<Run>(&*step)) {
      count += run->aim ? static_cast<double>(run->count) : 0;
    } else {
      count += std::get<Glide>(*step).chute ? 1 : 0;
    }
  }
  return std::nullopt;
}

/// In a tour too long to count them, every load is taken to be full.
double emptyings(const Plan& plan) {
  if (plan.machine.rule.handling != Handling::binned) return 0;
  if (const std::optional<double> count = counted_emptyings(plan)) return *count;
  const auto gathered = static_cast<double>(plan.report.pixels - plan.report.pixels_left);
  return std::ceil(gathered / static_cast<double>(std::max<Coord>(plan.machine.capacity, 1)));
}

constexpr int kNoAngle = 3600;

int chute_of(const Run& run) { return run.aim ? angle_of(side_of(run.heading, *run.aim)) : kNoAngle; }
int chute_of(const Glide& glide) { return glide.chute ? angle_of(*glide.chute, glide.swing) : kNoAngle; }

/// The time that turning the chute, and slowing down in deep snow, add. In a tour too long to count, each
/// change of the chute is taken for a quarter turn, and each load for a full one.
double seconds_of_throwing(const Plan& plan, const Pace& pace, double working_m) {
  constexpr Count kMostSteps = 10'000'000;
  const double chute_time = plan.machine.envelope ? plan.machine.envelope->chute_time : 0;
  if (chute_time == 0 && plan.machine.intake == 0) return 0;
  const Speeds speeds(plan);
  const auto delay = [&](Count step) { return 1 / speeds.of(step, true) - 1 / pace.speed; };
  if (plan.report.tally.steps > kMostSteps)
    return chute_time * static_cast<double>(plan.report.tally.chute_changes) + working_m * delay(-1);
  double seconds = 0;
  int chute = kNoAngle;
  Tour tour(plan);
  for (Count number = 0; number < kMostSteps; ++number) {
    const Point from = to_pixels(tour.position());
    const std::optional<Step> step = tour.next();
    if (!step) break;
    const auto [working, angle] =
        std::visit([](const auto& drive) { return std::pair(drive.working, chute_of(drive)); }, *step);
    if (working) seconds += distance(from, to_pixels(tour.position())) * plan.machine.width * delay(number);
    if (angle == kNoAngle) continue;
    if (chute != kNoAngle) seconds += chute_time * std::abs(angle - chute) / 900;
    chute = angle;
  }
  return seconds;
}

}  // namespace

Speeds::Speeds(const Plan& plan)
    : pace_(pace_of(plan.settings)), capacity_(static_cast<double>(plan.machine.capacity)) {
  const Machine& machine = plan.machine;
  if (machine.intake == 0 || machine.rule.handling != Handling::thrown) return;
  at_fresh_depth_ = machine.intake / 3600 / (machine.width * machine.snow_depth);
  if (plan.report.ground) {
    loads_ = plan.report.ground->loads;
  } else if (is_quick_on_ground(plan)) {
    loads_ = replay_on_ground(plan).loads;
  }
}

double Speeds::of(Count step, bool working) const {
  if (!working || !vary()) return working ? pace_.speed : pace_.travel_speed;
  // In quarters, so that the noise of counting grains does not change the speed at every step.
  const double load = step >= 0 && step < std::ssize(loads_)
                          ? std::round(4 * loads_[static_cast<std::size_t>(step)]) / 4
                          : capacity_;
  return load * pace_.speed > at_fresh_depth_ ? at_fresh_depth_ / load : pace_.speed;
}

Figures figures_of(const Plan& plan) {
  const Report& report = plan.report;
  const Tally& tally = report.tally;
  const double width = plan.frame.width();
  const Pace pace = pace_of(plan.settings);

  Figures figures;
  figures.working_m = (static_cast<double>(tally.working_moves) + tally.working_glide_length) * width;
  const double empty_glides = std::max(0.0, tally.glide_length - tally.working_glide_length);
  figures.empty_m = (static_cast<double>(tally.moves - tally.working_moves) + empty_glides) * width;
  figures.turns = static_cast<double>(tally.turns) + tally.glide_turns;
  figures.seconds = figures.working_m / pace.speed + figures.empty_m / pace.travel_speed +
                    figures.turns * pace.turn_time + emptyings(plan) * pace.empty_time +
                    seconds_of_throwing(plan, pace, figures.working_m);
  figures.area_m2 = area_in_pixels(plan.outline.ground) * width * width;
  figures.lower_bound =
      std::max({report.bounds.snow, report.bounds.level, static_cast<Count>(report.bounds.distance)});
  const bool moves_alone = tally.moves >= figures.lower_bound || tally.working_glide_length == 0;
  if (tally.moves > 0 && figures.lower_bound > 0 && moves_alone) {
    figures.ratio = static_cast<double>(tally.moves) / static_cast<double>(figures.lower_bound);
  }
  return figures;
}

}  // namespace windrow
