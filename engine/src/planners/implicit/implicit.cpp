#include "planners/implicit/implicit.hpp"

#include <algorithm>
#include <deque>

#include "planners/implicit/cell_ways.hpp"
#include "planners/implicit/estimate.hpp"
#include "planners/implicit/lot_tour.hpp"
#include "planners/implicit/square_tour.hpp"
#include "tour/builder.hpp"
#include "tour/language/lexer.hpp"

namespace windrow {
namespace {

constexpr std::string_view kWindrows =
#include "windrows.tour.inc"
    ;

/// About what counting the moves would take. Each lane costs a few trips, however long it is, and each trip
/// a few calls for each of its bends. The sum is given up when it passes `most`.
Count effort_to_count(const Drainage& drainage, const Carrier& carrier, Count most) {
  Count effort = 0;
  for (const Patch& patch : drainage.patches) {
    const Count lanes = patch.shape.lanes.size();
    const Count trips =
        std::min(count_pixels(patch.shape) / carrier.capacity, lanes * 7 * carrier.reach) + 2 * lanes;
    effort += trips * (1 + drainage.face_of(patch).bends) * 10 * carrier.footprint() * carrier.footprint();
    if (effort > most) break;
  }
  return effort;
}

std::optional<SweepStyle> style_for(const Machine& machine, const Carrier& carrier) {
  const auto throws = [&](Side side) {
    return machine.allows(side, 1) && machine.allows(side, carrier.reach);
  };
  if (machine.rule.handling == Handling::binned) return std::nullopt;
  if (machine.rule.handling == Handling::mulched) return SweepStyle::throws_back;
  if (throws(Side::left) && throws(Side::right) && throws(Side::front)) {
    if (carrier.footprint() == 2) return SweepStyle::throws_aside;
    if (throws(Side::back)) return SweepStyle::throws_back;
  }
  if (carrier.footprint() == 2 && throws(carrier.hand)) return SweepStyle::one_handed;
  return std::nullopt;
}

void declare_windrows(SweepStyle style, std::vector<Coord> strips, Script& script) {
  script.declare("THROWS_BACK", style == SweepStyle::throws_back ? 1 : 0);
  script.declare("ONE_HANDED", style == SweepStyle::one_handed ? 1 : 0);
  script.declare("STRIPS", std::move(strips));
  script.include(kWindrows);
}

void count_moves(Draft& draft, const std::deque<LotTour>& tours, const Carrier& carrier,
                 std::optional<SweepStyle> style, Count effort) {
  std::vector<const Drainage*> drainages;
  drainages.reserve(tours.size());
  Count expected = 0;
  for (const LotTour& tour : tours) {
    drainages.push_back(&tour.drainage());
    expected += effort_to_count(tour.drainage(), carrier, effort);
  }
  if (const auto tally = expected <= effort ? count_tour(draft, effort) : std::nullopt) {
    draft.plan.report.tally = *tally;
  } else {
    estimate_tour(drainages, carrier, style, draft.plan.report);
  }
}

Proposal plan_implicitly(const DrainedSurvey& survey, const Carrier& carrier, std::optional<SweepStyle> style,
                         Count effort, const Origin& origin) try {
  const double bend_cost = style && survey.machine().rule.handling == Handling::thrown ? kBendCost : 1;
  Draft draft{survey.blank(), {}};
  Plan& plan = draft.plan;
  plan.fits_throws = survey.aim().fits_throws();
  PlanData data;
  Script script;
  std::deque<LotTour> tours;
  std::vector<Lot> lots;
  std::deque<Drainage> drainages;
  const auto add_tour = [&](const Lot& lot, Drainage drainage) {
    Drainage& kept = drainages.emplace_back(std::move(drainage));
    tours.emplace_back(carrier, lot, kept,
                       style ? take_basins(kept, survey.lot(), carrier, *style, survey.aim().spares_fringe())
                             : std::vector<Basin>{});
  };
  if (carrier.footprint() == 1) {
    const Lot& lot = survey.lot();
    if (!style) {
      tours.emplace_back(carrier, lot, survey.drainage(), std::vector<Basin>{});
    } else {
      add_tour(lot, bend_cost == 1
                        ? survey.drainage()
                        : drain(lot, survey.shores(), survey.outline(), bend_cost, survey.progress()));
    }
    const Pixel end = tours.back().write(survey.garage(), false, data, script);
    write_way(lot, end, survey.garage(), script);
  } else {
    const FineArea too_deep = drifts_too_deep(survey, carrier);
    const Surroundings surroundings(survey.outline(), too_deep);
    lots = lots_of(survey.outline().ground, too_deep, 2);
    bool has_narrow_cliff = false;
    for (const Lot& lot : lots) {
      const Trapezoid& cell = lot.by(Axis::columns)[0];
      if (!survey.lot().holds({cell.lanes.first, cell.low.at(cell.lanes.first)})) continue;
      std::vector<Shore> shores = shores_of(lot, surroundings, &survey.aim());
      has_narrow_cliff = has_narrow_cliff || (shores.empty() && !shores_of(lot, surroundings).empty());
      if (shores.empty()) continue;
      add_tour(lot, drain(lot, std::move(shores), survey.outline(), bend_cost, survey.progress()));
    }
    if (tours.empty() && has_narrow_cliff) {
      return Refusal{"the lot has no cliff wide enough for the planner " + origin.name +
                     ", which throws from two lanes; mark a larger dump site, or use --planner pixel"};
    }
    write_square_tour(survey, carrier, tours, data, script, plan.report);
  }

  plan.footprint = carrier.footprint();
  script.append(library_for(carrier, std::min(2 * data.pieces.size() + 8, kMostLegs)));
  if (style && !data.strips.empty()) declare_windrows(*style, std::move(data.strips), script);
  draft.parts.push_back({origin, std::move(script)});
  plan.pieces = std::move(data.pieces);
  report_progress(survey.progress(), "counting the moves", 0);
  count_moves(draft, tours, carrier, style, effort);
  return draft;
} catch (const ProgramFault& fault) {
  blame(origin, fault);
} catch (const InputError& limit) {
  return Refusal{limit.what()};
}

}  // namespace

Proposal plan_voronoi(const DrainedSurvey& survey, const Carrier& carrier, Count effort) {
  return plan_implicitly(survey, carrier, std::nullopt, effort, {"voronoi", carrier.strategy.model});
}

Proposal plan_sweep(const DrainedSurvey& survey, const Carrier& carrier, Count effort) {
  return plan_implicitly(survey, carrier, style_for(survey.aim().planned(), carrier), effort,
                         {"sweep", carrier.strategy.model});
}

}  // namespace windrow
