#include "planners/implicit/convoys.hpp"

#include <algorithm>
#include <utility>

#include "memory.hpp"
#include "parallel.hpp"
#include "planners/implicit/wide_combs.hpp"

namespace windrow {
namespace {

constexpr std::string_view kConvoys =
#include "convoys.tour.inc"
    ;

/// Of the teeth of one strip, so many are priced.
constexpr Coord kSamples = 32;

Haul haul_along(const Way& trail, Coord reach) {
  Haul haul;
  for (const Leg leg : trail) haul = haul.and_leg(leg, reach);
  return haul;
}

/// The square of the convoys from one root, as their program will move it.
class Square {
 public:
  /// A leg of its way, whose first places are clear.
  struct Move {
    Leg leg;
    Coord clear = 0;
  };

  Square(const WideComb& comb, Heading inland) : at_(comb.root) { open({inland, comb.clear}); }

  const Way& trail() const { return trail_; }

  /// The moves that give it this trail.
  std::vector<Move> moves_to(const Way& trail) const {
    Way way = reversed(trail_);
    for (const Leg leg : trail) extend(way, leg.heading, leg.length);
    std::vector<Move> moves;
    for (Pixel from = at_; const Leg leg : way) {
      moves.push_back({leg, std::min(leg.length, clear_from(from, leg.heading))});
      from = step(from, leg.heading, leg.length);
    }
    return moves;
  }

  /// Returns the places that it passes.
  Box slide(Leg leg) {
    open(leg);
    extend(trail_, leg.heading, leg.length);
    const Pixel from = std::exchange(at_, step(at_, leg.heading, leg.length));
    return box_round(from, at_);
  }

 private:
  void open(Leg leg) {
    const Axis axis = axis_of(leg.heading);
    const Coord from = place_of(axis, at_), to = from + sign_of(leg.heading) * leg.length;
    Ranges& places = opened_[{axis, lane_of(axis, at_)}];
    places.push_back({std::min(from, to), std::max(from, to)});
    places = joined(std::move(places));
  }

  Coord clear_from(Pixel from, Heading heading) const {
    const Axis axis = axis_of(heading);
    const auto lane = opened_.find({axis, lane_of(axis, from)});
    const Coord place = place_of(axis, from);
    for (const Range places : lane == opened_.end() ? Ranges{} : lane->second) {
      if (places.holds(place)) return sign_of(heading) > 0 ? places.last - place : place - places.first;
    }
    return 0;
  }

  Pixel at_;
  Way trail_;
  std::map<std::pair<Axis, Coord>, Ranges> opened_;
};

SweepCost cost_of(const std::vector<Square::Move>& moves, Way trail, const Gauge& gauge) {
  SweepCost cost;
  for (const auto& [leg, clear] : moves) {
    if (clear < leg.length)
      cost.add(gauge.of_clearing(axis_of(leg.heading), clear, leg.length, gauge.lanes + 1, true,
                                 haul_along(trail, gauge.reach)));
    cost.moves += static_cast<double>(leg.length);
    extend(trail, leg.heading, leg.length);
  }
  return cost;
}

/// The teeth are taken in the heading of a pass.
struct ToothOrder {
  Heading heading;
  Coord first;
  Coord last;

  ToothOrder(const WideComb& comb, Side hand)
      : heading(turned(comb.drain, mirrored(hand))),
        first(sign_of(heading) > 0 ? comb.lanes().first : comb.lanes().last),
        last(comb.lanes().first + comb.lanes().last - first) {}
};

SweepCost cost_of(const WideComb& comb, const ToothOrder& order, const Gauge& gauge) {
  const Axis axis = axis_of(comb.drain);
  const Coord sign = sign_of(order.heading), span = comb.lanes().size() - 1;
  Way approach = comb.trail;
  Leg handle{along(across(axis), 1), 0};
  if (!approach.empty() && axis_of(approach.back().heading) != axis)
    handle = approach.back(), approach.pop_back();
  const Haul haul = haul_along(approach, gauge.reach);

  const auto lane_of_tooth = [&](Coord tooth) {
    return order.first + sign * std::min(span, tooth * gauge.lanes);
  };
  const auto of_tooth = [&](Coord tooth) {
    const Coord lane = lane_of_tooth(tooth), length = comb.length_at(lane);
    const Coord known = tooth == 0 ? 0 : std::min(length, comb.length_at(lane_of_tooth(tooth - 1)));
    const Haul own = haul.and_leg(
        {handle.heading, std::abs(handle.length + sign_of(handle.heading) * (lane - comb.last_lane))},
        gauge.reach);
    SweepCost cost = gauge.of_clearing(axis, 0, known, gauge.lanes, false, own);
    cost.add(gauge.of_clearing(axis, known, length, gauge.lanes, true, own));
    return cost;
  };

  const auto last_tooth = static_cast<Coord>(ceil_div(span, gauge.lanes));
  SweepCost cost = of_tooth(last_tooth);
  cost.moves += static_cast<double>(span);
  for (const Trapezoid& strip : comb.teeth) {
    const auto [near, far] =
        std::minmax({sign * (strip.lanes.first - order.first), sign * (strip.lanes.last - order.first)});
    Range teeth{static_cast<Coord>(ceil_div(near, gauge.lanes)), std::min(far / gauge.lanes, last_tooth - 1)};
    if (teeth.empty()) continue;
    // The first may be much longer than the one before it.
    cost.add(of_tooth(teeth.first++));
    const Coord samples = std::min(kSamples, teeth.size());
    for (Coord k = 0; k < samples; ++k) {
      SweepCost sample = of_tooth(teeth.first + (2 * k + 1) * teeth.size() / (2 * samples));
      sample.error += sample.moves / (kSamples * kSamples);
      cost.add(sample, static_cast<double>(teeth.size()) / static_cast<double>(samples));
    }
  }
  return cost;
}

/// The distances to the cliff of all the fresh snow in the shapes.
double carrying_in(const std::vector<Trapezoid>& shapes, const Drainage& drainage, const Outlets& outlets) {
  double carrying = 0;
  for (const Trapezoid& shape : shapes) {
    for (const int number : outlets.patches_near(shape.box())) {
      const Patch& patch = drainage.patches[number];
      for (const Trapezoid& part : patch.depth == 1 ? clip(patch.shape, shape.sides()) : Parts{})
        carrying += static_cast<double>(count_pixels(part)) * mean_distance(drainage, {part, patch.face});
    }
  }
  return carrying;
}

/// What a comb's teeth cost by convoy, and what the same snow would cost by trips.
struct Offer {
  SweepCost cost;
  double by_trips = 0;
};

std::vector<Offer> offers_for(const std::vector<WideComb>& combs, const Drainage& drainage,
                              const Carrier& carrier, const Gauge& gauge) {
  std::vector<Offer> offers(combs.size());
  const Outlets outlets(drainage);
  in_parallel(combs.size(), 64, [&](std::size_t i) {
    const double carrying =
        carrying_in(combs[i].cleared(gauge.footprint(), carrier.footprint()), drainage, outlets);
    offers[i] = {cost_of(combs[i], ToothOrder(combs[i], carrier.hand), gauge),
                 carrying * carrier.strategy.trip_cost / static_cast<double>(carrier.capacity)};
  });
  return offers;
}

/// Most combs are crumbs, which would swell the plan. Those that gain less than this gain next to nothing
/// together.
double least_gain_of(const std::vector<Offer>& offers) {
  std::vector<double> gains;
  double spare = 0;
  for (const Offer& offer : offers) {
    if (offer.by_trips <= offer.cost.moves) continue;
    gains.push_back(offer.by_trips - offer.cost.moves);
    spare += kCrumbShare * offer.cost.moves;
  }
  std::ranges::sort(gains);
  double least = 0;
  for (const double gain : gains) least = (spare -= gain) >= 0 ? gain : least;
  return least;
}

/// The shapes may overlap.
void mark_cleared(const std::vector<Trapezoid>& shapes, Drainage& drainage) {
  for (const Axis axis : kAxes) {
    std::vector<Border> borders;
    for (const Trapezoid& shape : shapes) {
      if (shape.axis == axis)
        borders.insert(borders.end(), {{shape.lanes, shape.low, 1}, {shape.lanes, shape.high, -1}});
    }
    set_depth(drainage.patches, Region(overlay(axis, borders)), 0,
              [](const Patch& patch) { return patch.depth == 1; });
  }
}

}  // namespace

Convoys::Convoys(const Survey& survey, const Carrier& carrier, const Gauge& gauge, const FineArea& piles)
    : survey_(survey), carrier_(carrier), gauge_(gauge) {
  FineArea keep_off = piles;
  for (const FineDrift& drift : survey.outline().drifts) {
    if (drift.depth > 1) keep_off.insert(keep_off.end(), drift.area.begin(), drift.area.end());
  }
  lots_ = lots_of(survey.outline().ground, keep_off, gauge.footprint());
}

void Convoys::take(const Lot& lot, Drainage& drainage, std::vector<Basin>& basins, StripTable& strips) {
  const auto mine = std::stable_partition(lots_.begin(), lots_.end(),
                                          [&](const Lot& wide) { return !lot.holds(wide.first_place()); });
  std::vector<Lot> within(std::make_move_iterator(mine), std::make_move_iterator(lots_.end()));
  lots_.erase(mine, lots_.end());
  return_freed_memory(drainage.patches.size());
  // A one-handed sweep throws to the side as it enters a row.
  const std::vector<WideComb> combs =
      wide_combs(std::move(within), basins, lot.footprint, gauge_.one_handed ? 1 : 0, survey_);
  if (combs.empty()) return;
  return_freed_memory(drainage.patches.size());

  const std::vector<Offer> offers = offers_for(combs, drainage, carrier_, gauge_);
  const double least_gain = least_gain_of(offers);

  std::vector<Trapezoid> cleared;
  const Coord overhang = gauge_.footprint() - lot.footprint;
  for (std::size_t i = 0; i < combs.size();) {
    report_progress(survey_.progress(), "planning the convoys", static_cast<double>(i) / combs.size());
    const WideComb& first = combs[i];
    Basin& basin = basins[first.basin];
    Square square(first, opposite(basin.drain));
    Script calls;
    const auto make = [&](const std::vector<Square::Move>& moves) {
      for (const auto& [leg, clear] : moves) {
        const Box box = square.slide(leg);
        most_legs_ = std::max(most_legs_, square.trail().size() + 1);
        clear == leg.length ? calls.call("engine_slide", leg.heading, leg.length)
                            : calls.call("engine_dig", leg.heading, clear, leg.length);
        if (clear < leg.length)
          cleared.push_back({Axis::columns,
                             {box.x0, box.x1 + overhang},
                             Line::level(box.y0),
                             Line::level(box.y1 + overhang + 1)});
      }
    };
    for (; i < combs.size() && combs[i].root == first.root && combs[i].basin == first.basin; ++i) {
      const WideComb& comb = combs[i];
      const ToothOrder order(comb, carrier_.hand);
      std::vector<Square::Move> moves = square.moves_to(comb.trail);
      if (order.first != comb.last_lane)
        moves.push_back({{opposite(order.heading), comb.lanes().size() - 1}, comb.lanes().size() - 1});
      SweepCost cost = cost_of(moves, square.trail(), gauge_);
      cost.add(offers[i].cost);
      if (offers[i].by_trips - cost.moves <= least_gain) continue;
      make(moves);
      const Range teeth = strips.add(comb.teeth);
      calls.call("engine_comb", opposite(comb.drain), teeth.first, teeth.last + 1, order.last);
      square.slide({order.heading, comb.lanes().size() - 1});
      std::ranges::copy(comb.cleared(gauge_.footprint(), lot.footprint), std::back_inserter(cleared));
      cost_.add(cost);
    }
    if (calls.statements().empty()) continue;
    make(square.moves_to({}));
    basin.convoys.call("engine_enter", first.root.x, first.root.y);
    basin.convoys.append(std::move(calls));
    basin.convoys.call("engine_leave");
  }
  mark_cleared(cleared, drainage);
}

void Convoys::declare(Script& script) const {
  if (cost_.moves == 0) return;
  script.declare("engine_LANES", gauge_.lanes);
  script.declare("engine_STRIDE", gauge_.stride);
  script.declare("engine_MOST_LEGS", static_cast<Coord>(most_legs_ + 1));
  script.include(kConvoys);
}

}  // namespace windrow
