#include "windrow/figures.hpp"

#include <algorithm>
#include <cmath>

#include "windrow/options.hpp"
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

}  // namespace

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
                    figures.turns * pace.turn_time + emptyings(plan) * pace.empty_time;
  figures.area_m2 = area_in_pixels(plan.outline.ground) * width * width;
  figures.lower_bound = std::max(report.bounds.snow, report.bounds.level);
  const bool moves_alone = tally.moves >= figures.lower_bound || tally.working_glide_length == 0;
  if (tally.moves > 0 && figures.lower_bound > 0 && moves_alone) {
    figures.ratio = static_cast<double>(tally.moves) / static_cast<double>(figures.lower_bound);
  }
  return figures;
}

}  // namespace windrow
