#include "planning/bites.hpp"

#include "drainage/snow/tuning.hpp"
#include "judge/soundness.hpp"
#include "planning/verdict.hpp"

namespace windrow {
namespace {

/// In capacities. Another count of the grains may find a load this near to the limit over it.
constexpr double kNearlyOverloaded = 1.2;

/// A heap that one leg passes by may be met by the next.
constexpr int kMostPassings = 8;

Tool tool_of(const Glide& glide) { return {glide.working, glide.chute, glide.distance, glide.swing}; }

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
    const Tool tool = tool_of(given);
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

/// The same tour with the tool off on each leg that has a heavy load.
Script passing_by(const Plan& plan, const std::vector<HeavyLoad>& loads) {
  Script script(to_pixels(centre(plan.garage)));
  Tour tour(plan);
  for (Count number = 0; const auto step = tour.next(); ++number) {
    const auto& given = std::get<Glide>(*step);
    const bool is_heavy = std::ranges::binary_search(loads, number, {}, &HeavyLoad::step);
    script.glide(to_pixels(given.to), is_heavy ? Tool{} : tool_of(given));
  }
  return script;
}

}  // namespace

Plan judged_and_mended(Draft draft, const PlanOptions& options, bool may_leave_heaps) {
  const Draft blank{draft.plan, {{draft.parts.at(0).origin, {}}}};
  const auto judged_with = [&](Script script) {
    Draft again = blank;
    again.plan.report.tally = script.tally();
    again.parts[0].script = std::move(script);
    return judged(std::move(again), options);
  };
  const auto rank = [](const Plan& one) {
    if (!one.report.ground) return std::tuple{true, true, kEndless};
    const Faults faults = faults_of(one, *one.report.ground);
    return std::tuple{faults.harm(), faults.any(), one.report.ground->peak_load};
  };
  Plan plan = judged(std::move(draft), options);
  if (!plan.report.ground || plan.report.ground->peak_load <= kNearlyOverloaded) return plan;
  Plan mended = judged_with(in_bites(plan, plan.report.ground->heavy_loads));
  for (int round = 0; may_leave_heaps && round < kMostPassings; ++round) {
    if (!mended.report.ground || mended.report.ground->peak_load <= kMostLoad) break;
    mended = judged_with(passing_by(mended, mended.report.ground->heavy_loads));
  }
  return rank(mended) < rank(plan) ? std::move(mended) : std::move(plan);
}

}  // namespace windrow
