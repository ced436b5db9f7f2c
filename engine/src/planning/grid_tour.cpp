#include "planning/grid_tour.hpp"

#include <atomic>

#include "judge/limits.hpp"
#include "parallel.hpp"
#include "planners/exact/exact.hpp"
#include "planners/fitted/fitted.hpp"
#include "planners/implicit/implicit.hpp"
#include "planning/bounds.hpp"
#include "stages/laps/edge_laps.hpp"

namespace windrow {
namespace {

using Candidate = std::function<Proposal()>;

/// Where no tour clears the whole lot, the pixel planner clears what it can.
Proposal exact_or_fitted(const DrainedSurvey& survey) {
  Proposal exact = plan_exact(survey);
  const Refusal* refusal = std::get_if<Refusal>(&exact);
  if (refusal == nullptr || !refusal->is_proof) return exact;
  Proposal fitted = plan_fitted(survey);
  if (Draft* draft = std::get_if<Draft>(&fitted)) draft->plan.report.warnings.push_back(refusal->reason);
  return fitted;
}

/// The planners to ask, the quickest first. A new planner for the grid is added here.
std::vector<Candidate> candidates(const DrainedSurvey& survey, const std::vector<Strategy>& strategies,
                                  Planner planner, Count effort = kCountingEffort) {
  const Candidate fitted = [&] { return plan_fitted(survey); };
  if (planner == Planner::exact) return {[&] { return exact_or_fitted(survey); }};
  if (planner == Planner::pixel) return {fitted};

  std::optional<Carrier> carrier = carrier_for(survey.aim().planned(), strategies);
  if (!carrier && planner == Planner::automatic) return {fitted};
  if (!carrier) {
    throw InputError("no loaded strategy suits the model " + survey.machine().model + " with a capacity of " +
                     std::to_string(survey.machine().capacity) + "; use --planner pixel");
  }
  carrier->spare = survey.aim().spare();
  const Candidate voronoi = [&survey, with = *carrier, effort] { return plan_voronoi(survey, with, effort); };
  const Candidate sweep = [&survey, with = *carrier, effort] { return plan_sweep(survey, with, effort); };
  if (planner == Planner::automatic) return {voronoi, sweep, fitted};
  return {planner == Planner::voronoi ? voronoi : sweep};
}

/// Whether the bounds need a drainage map that the planners do not make anyway.
bool needs_own_map(const Survey& survey, const std::vector<Strategy>& strategies, Planner planner) {
  if (is_quick_to_rasterize(survey.outline()) || survey.machine().rule.handling != Handling::thrown)
    return false;
  const std::optional<Carrier> carrier = carrier_for(survey.aim().planned(), strategies);
  return carrier && (planner == Planner::sweep || carrier->footprint() > 1);
}

/// Of those that do not refuse, in their order.
std::vector<Draft> drafts_of(const std::vector<Candidate>& candidates) {
  std::vector<Proposal> proposals(candidates.size());
  // The slowest starts first.
  in_parallel(candidates.size(), 1, [&](std::size_t i) { proposals.rbegin()[i] = candidates.rbegin()[i](); });
  std::vector<Draft> drafts;
  for (Proposal& proposal : proposals) {
    if (Draft* draft = std::get_if<Draft>(&proposal)) drafts.push_back(std::move(*draft));
  }
  if (drafts.empty()) throw InputError(std::get<Refusal>(proposals.front()).reason);
  return drafts;
}

}  // namespace

Draft best_of(std::vector<Draft> drafts) {
  const auto length = [](const Draft& draft) {
    return std::pair{draft.plan.report.pixels_left, draft.plan.report.tally.moves};
  };
  const auto papers = length(drafts.front());
  const Count few_pixels = drafts.front().plan.report.pixels / 500;
  const auto is_extravagant = [&](const Draft& draft) {
    return std::ranges::any_of(drafts, [&](const Draft& other) {
      return length(other).first <= length(draft).first + few_pixels &&
             2 * length(other).second < length(draft).second;
    });
  };
  const auto best = length(*std::ranges::min_element(drafts, {}, [&](const Draft& draft) {
    return std::pair{is_extravagant(draft), length(draft)};
  }));
  const auto longest = std::clamp(papers, best, {best.first, best.second + best.second / 100});
  return std::move(*std::ranges::min_element(drafts, {}, [&](const Draft& draft) {
    return std::pair{length(draft) < best || length(draft) > longest,
                     draft.plan.report.tally.turns + draft.plan.report.tally.chute_changes};
  }));
}

// The laps depend only on what the tour leaves, which is mostly nothing. So a spare thread starts on them at
// once. It reports no progress until the tour is done, and stops if it has guessed wrong.
Draft grid_tour(const DrainedSurvey& survey, const std::vector<Strategy>& strategies, Planner planner,
                int laps) {
  enum class Guess : std::uint8_t { open, right, wrong };
  std::atomic<Guess> guess = Guess::open;
  const Progress& progress = survey.progress();
  const Progress while_wanted = [&](std::string_view stage, double done) {
    return guess == Guess::open || (guess == Guess::right && (!progress || progress(stage, done)));
  };

  Draft draft;
  std::optional<EdgeLaps> lapped;
  const auto choose = [&] {
    try {
      draft = best_of(drafts_of(candidates(survey, strategies, planner)));
    } catch (...) {
      guess = Guess::wrong;
      throw;
    }
    guess = draft.plan.report.pixels_left == 0 ? Guess::right : Guess::wrong;
  };
  const auto lap_early = [&] {
    try {
      if (guess == Guess::open) lapped = plan_edge_laps(survey.blank(), survey.lot(), laps, while_wanted);
    } catch (const std::exception&) {
      lapped.reset();  // If the failure matters, it comes again below.
    }
  };
  std::optional<LowerBounds> bounds;
  side_by_side({choose, [&] {
                  lap_early();
                  if (needs_own_map(survey, strategies, planner)) bounds = bounds_of(survey);
                }});
  draft.plan.report.bounds = bounds ? *bounds : bounds_of(survey);
  if (laps > 0 && survey.aim().piles_on_fringe(draft.plan.footprint)) {
    lapped = plan_edge_laps(draft.plan, survey.lot(), 0);
    lapped->warnings.emplace_back(
        "no edge lap is driven: with a throw of three widths to one side, this tour may pile snow on the "
        "fringe; give a longer throw, or use --planner pixel");
  } else if (!lapped || guess == Guess::wrong) {
    lapped = plan_edge_laps(draft.plan, survey.lot(), laps, progress);
  }
  return with_edge_laps(std::move(draft), std::move(*lapped));
}

Draft sweep_tour(const DrainedSurvey& survey, const std::vector<Strategy>& strategies, int laps,
                 bool may_count) {
  Draft draft =
      accepted(candidates(survey, strategies, Planner::sweep, may_count ? kCountingEffort : 0).at(0)());
  EdgeLaps lapped = plan_edge_laps(draft.plan, survey.lot(), laps, survey.progress());
  return with_edge_laps(std::move(draft), std::move(lapped));
}

}  // namespace windrow
