#include "planners/implicit/implicit.hpp"

#include <algorithm>
#include <deque>

#include "geometry/contours.hpp"
#include "memory.hpp"
#include "parallel.hpp"
#include "planners/implicit/cell_ways.hpp"
#include "planners/implicit/convoys.hpp"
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

/// The lot's area over its perimeter.
double breadth_of(const Survey& survey) {
  return static_cast<double>(survey.lot().places) / perimeter_of(rings_of(survey.outline().ground));
}

/// The lanes of the widest block whose square may fit into one of the basins.
Coord room_in(const std::vector<Basin>& basins, bool one_handed) {
  Coord side = 0;
  for (const Basin& basin : basins)
    side = std::max(side, std::min(lanes_of(basin.by_lanes).size(), lanes_of(basin.by_rows).size() / 2));
  return side - (one_handed ? 4 : 2);
}

class ImplicitPlanner {
 public:
  /// Without a style, nothing is swept.
  ImplicitPlanner(const DrainedSurvey& survey, const Carrier& carrier, std::optional<SweepStyle> style,
                  const Origin& origin)
      : survey_(survey), carrier_(carrier), style_(style), origin_(origin), draft_{survey.blank(), {}} {
    if (!style || survey.machine().rule.handling != Handling::thrown) return;
    gauge_ = gauge_within(kWidestConvoy);
    bend_cost_ = gauge_ ? std::min(kBendCost, gauge_->cost) : kBendCost;
  }

  Draft plan(Count effort) && {
    Plan& plan = draft_.plan;
    plan.fits_throws = survey_.aim().fits_throws();
    plan.footprint = carrier_.footprint();
    carrier_.footprint() == 1 ? tour_pixels() : tour_squares();

    script_.append(library_for(carrier_, std::min(2 * data_.pieces.size() + 8, kMostLegs)));
    if (!data_.strips.numbers.empty()) {
      script_.declare("THROWS_BACK", style_ == SweepStyle::throws_back ? 1 : 0);
      script_.declare("ONE_HANDED", is_one_handed() ? 1 : 0);
      script_.declare("STRIPS", std::move(data_.strips.numbers));
      script_.include(kWindrows);
    }
    if (convoys_) convoys_->declare(script_);
    draft_.parts.push_back({origin_, std::move(script_)});
    plan.pieces = std::move(data_.pieces);
    count_moves(effort);
    return std::move(draft_);
  }

 private:
  bool is_one_handed() const { return style_ == SweepStyle::one_handed; }

  std::optional<Gauge> gauge_within(Coord widest) const {
    return best_gauge(carrier_, is_one_handed(), breadth_of(survey_), widest);
  }

  void add_tour(const Lot& lot, Drainage drainage) {
    Drainage& kept = drainages_.emplace_back(std::move(drainage));
    std::vector<Basin> basins;
    if (style_) basins = take_basins(kept, survey_.lot(), carrier_, *style_, survey_.aim().spares_fringe());
    // The largest lot comes first, and sets the gauge.
    if (gauge_ && tours_.empty()) gauge_ = gauge_within(room_in(basins, is_one_handed()));
    if (gauge_ && !convoys_) convoys_.emplace(survey_, carrier_, *gauge_, piles_);
    if (convoys_) convoys_->take(lot, kept, basins, data_.strips);
    for (const Basin& basin : basins) swept_.add(cost_of(basin, carrier_, is_one_handed()));
    tours_.emplace_back(carrier_, lot, kept, calls_for(std::move(basins), carrier_, data_.strips));
    return_freed_memory(kept.patches.size());
  }

  Drainage drained(const Lot& lot, std::vector<Shore> shores) const {
    return drain(lot, std::move(shores), survey_.outline(), bend_cost_, survey_.progress());
  }

  void tour_pixels() {
    const Lot& lot = survey_.lot();
    if (!style_) {
      tours_.emplace_back(carrier_, lot, survey_.drainage());
    } else {
      add_tour(lot, bend_cost_ == 1 ? survey_.drainage() : drained(lot, survey_.shores()));
    }
    write_way(lot, tours_.back().write(survey_.garage(), data_, script_), survey_.garage(), script_);
  }

  void tour_squares() {
    FineArea keep_off = drifts_too_deep(survey_, carrier_);
    const std::optional<Opening> opening = find_opening(Windows(survey_), survey_.garage(), keep_off);
    if (opening) piles_ = opening->piles();
    keep_off.insert(keep_off.end(), piles_.begin(), piles_.end());
    std::optional<Surroundings> own;
    if (!keep_off.empty()) own.emplace(survey_.outline(), keep_off);
    const Surroundings& surroundings = own ? *own : survey_.surroundings();

    lots_ = lots_of(survey_.outline().ground, keep_off, 2);
    std::vector<const Lot*> drained_lots;
    std::vector<std::vector<Shore>> shores;
    bool has_narrow_cliff = false;
    for (const Lot& lot : lots_) {
      if (!survey_.lot().holds(lot.first_place())) continue;
      std::vector<Shore> its = shores_of(lot, surroundings, &survey_.aim());
      has_narrow_cliff = has_narrow_cliff || (its.empty() && !shores_of(lot, surroundings).empty());
      if (!its.empty()) drained_lots.push_back(&lot), shores.push_back(std::move(its));
    }
    if (shores.empty() && has_narrow_cliff) {
      throw InputError("the lot has no cliff wide enough for the planner " + origin_.name +
                       ", which throws from two lanes; mark a larger dump site, or use --planner pixel");
    }
    ThinGround thin;
    const auto add_tours = [&] {
      for (std::size_t i = 0; i < shores.size(); ++i)
        add_tour(*drained_lots[i], drained(*drained_lots[i], std::move(shores[i])));
    };
    const auto find_thin = [&] { thin = thin_ground(survey_.lot(), drained_lots); };
    // The convoys' map is the peak of a plan's memory, so nothing is made beside it.
    if (gauge_) {
      add_tours();
      find_thin();
    } else {
      side_by_side({add_tours, find_thin});
    }
    return_freed_memory(thin.squares.region().cells().size());
    carried_ =
        write_square_tour(survey_, tours_, std::move(thin), opening, data_, script_, draft_.plan.report);
  }

  void count_moves(Count effort) {
    report_progress(survey_.progress(), "counting the moves", 0);
    Count expected = 0;
    for (const LotTour& tour : tours_) expected += effort_to_count(tour.drainage(), carrier_, effort);
    if (const auto tally = expected <= effort ? count_tour(draft_, effort) : std::nullopt) {
      draft_.plan.report.tally = *tally;
      return;
    }
    SweepCost others = swept_;
    if (convoys_) others.add(convoys_->cost());
    const double errands = carried_ * carrier_.strategy.trip_cost;
    others.add({errands, 0, errands / 2});
    estimate_tour(tours_, carrier_, is_one_handed(), others, draft_.plan.report);
  }

  const DrainedSurvey& survey_;
  const Carrier& carrier_;
  std::optional<SweepStyle> style_;
  const Origin& origin_;
  std::optional<Gauge> gauge_;
  double bend_cost_ = 1;

  /// What the opening leaves round the garage.
  FineArea piles_;
  std::vector<Lot> lots_;
  std::deque<Drainage> drainages_;
  std::optional<Convoys> convoys_;
  std::deque<LotTour> tours_;
  SweepCost swept_;
  /// The places that the carrier takes the errands' piles.
  double carried_ = 0;

  PlanData data_;
  Script script_;
  Draft draft_;
};

Proposal plan_implicitly(const DrainedSurvey& survey, const Carrier& carrier, std::optional<SweepStyle> style,
                         Count effort, const Origin& origin) try {
  return ImplicitPlanner(survey, carrier, style, origin).plan(effort);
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
