#include "planning/bites.hpp"

#include "drainage/snow/tuning.hpp"
#include "judge/soundness.hpp"
#include "planning/verdict.hpp"

namespace windrow {
namespace {

/// In capacities. Another count of the grains may find a load this near to the limit over it.
constexpr double kNearlyOverloaded = 1.2;

Script in_bites(const Plan& plan, const std::vector<HeavyLoad>& loads) {
  auto load = loads.begin();
  Script script(to_pixels(centre(plan.garage)));
  Point behind = script.position();
  const auto glide = [&](Point to, const Tool& tool) {
    if (to_fine(to) != to_fine(script.position())) behind = script.position();
    script.glide(to, tool);
  };
  Tour tour(plan);
  for (Count number = 0; const auto step = tour.next(); ++number) {
    const auto& given = std::get<Glide>(*step);
    const Tool tool{given.working, given.chute, given.distance, given.swing};
    const Segment leg{script.position(), to_pixels(given.to)};
    for (; load != loads.end() && load->step == number; ++load) {
      // Rounding would turn the throw of a shorter piece.
      const double along = std::min(load->along, leg.length() - snow::kBite);
      if (along - distance(leg.a, script.position()) > 0.9 * snow::kBite)
        glide(leg.at(along / leg.length()), tool);
      const Segment back{script.position(), behind};
      if (back.length() == 0) continue;
      script.follow({back.at(std::min(1.0, snow::kBite / back.length())), back.a});
    }
    glide(leg.b, tool);
  }
  return script;
}

}  // namespace

Plan judged_and_mended(Draft draft, const PlanOptions& options) {
  Draft again{draft.plan, {{draft.parts.at(0).origin, {}}}};
  Plan plan = judged(std::move(draft), options);
  if (!plan.report.ground || plan.report.ground->peak_load <= kNearlyOverloaded) return plan;
  again.parts[0].script = in_bites(plan, plan.report.ground->heavy_loads);
  again.plan.report.tally = again.parts[0].script.tally();
  Plan mended = judged(std::move(again), options);
  const auto rank = [](const Plan& one) {
    if (!one.report.ground) return std::tuple{true, true, kEndless};
    const Faults faults = faults_of(one, *one.report.ground);
    return std::tuple{faults.harm(), faults.any(), one.report.ground->peak_load};
  };
  return rank(mended) < rank(plan) ? std::move(mended) : std::move(plan);
}

}  // namespace windrow
