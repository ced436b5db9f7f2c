#include "planners/free/mop_up.hpp"

#include <numbers>

#include "drainage/motion/room.hpp"
#include "drainage/snow/digging.hpp"
#include "drainage/snow/tuning.hpp"

namespace windrow::snow {
namespace {

constexpr int kBearings = 12;
/// A stroke is weighed over so many steps to each side of the heap, and driven for as long as it pays.
constexpr int kLookAlong = 5;
/// A place is given up after so many strokes, since throws that only seem to pay could go on for ever.
constexpr int kMostVisits = 4;

/// In widths: what the way to a stroke may cost beyond the way to its heap.
constexpr double kLongestDetour = 40;

/// The heaps and the ever smaller crumbs, in turn.
constexpr double kDepths[] = {kLeastHeap, 0.35, 0.2, 0.1, 0.05};
/// A careful blower digs its way only to so much in a square width.
constexpr double kLeastToDigFor = 0.3;
/// In widths: it stops so far short of a heap that it will dig at.
constexpr double kShortOfHeap = 1.5;
/// In throws, for a pixel.
constexpr double kCostOfPacking = 3;

/// Of the snow: packed snow turns to ice, so it is driven over only to get at more than this.
constexpr double kLeastToForce = 0.02;

/// Only what has a chain is worth fetching, and harder ways are tried only for much.
void mop_up_carefully(Yard& yard, double may_leave) {
  using enum Blower::Duty;
  const double lost = yard.cover.amount_on([&](Point place) { return yard.blower.chains()->is_lost(place); });
  const double enough = std::max(may_leave, lost + (may_leave - yard.map.out_of_reach()) / 2);
  for (const auto& [duty, least] :
       {std::pair{travel, enough}, {push, 1.25 * enough}, {force, enough + kLeastToForce * yard.fallen}}) {
    if (yard.cover.total() <= least) return;
    const Cover before = yard.cover;
    const Blower::Mark mark = yard.blower.mark();
    Mop mop(yard, kLeastHeap);
    for (const double depth : kDepths) {
      yard.ways.forget_stops();
      mop.go_on_with(depth, depth < kLeastToDigFor ? travel : duty);
      while (yard.cover.total() > enough && mop.take_nearest()) yard.report();
    }
    // Snow that is only heaped up before a passage was better left where it lay.
    const double cleared =
        before.total() - yard.cover.total() - kCostOfPacking * (yard.blower.packed() - mark.packed);
    if (duty == travel || cleared * kCostOfLeaving > yard.blower.length_since(mark)) continue;
    yard.cover = before;
    yard.blower.take_back(mark);
  }
}

}  // namespace

Mop::Mop(Yard& yard, double least_depth)
    : yard_(yard),
      map_(yard.map),
      least_depth_(least_depth),
      visits_(map_.size()),
      failed_at_(yard.blower.is_careful() ? map_.size() : 0, -1) {}

void Mop::go_on_with(double least_depth, Blower::Duty duty) {
  least_depth_ = least_depth;
  duty_ = duty;
}

bool Mop::take_nearest(double most) {
  if (yard_.blower.is_careful()) return take_carefully(most);
  // A heap that is not worth a stroke mostly has others beyond it, which must not cost a search each.
  const Ways::Pays pays = [&](int node) {
    if (is_worth(best_stroke(node, yard_.blower.at()), distance(yard_.blower.at(), map_[node].at)))
      return true;
    visits_[node] = kMostVisits;
    return false;
  };
  const auto way = yard_.ways.nearest([&](int node) { return visits_[node] < kMostVisits && has_heap(node); },
                                      most, was_in_vain_ ? pays : nullptr);
  if (!way) return false;
  ++visits_[way->node];
  const Candidate best = best_stroke(way->node, way->line.rbegin()[1]);
  was_in_vain_ = !is_worth(best, length_of(way->line));
  if (was_in_vain_) {
    visits_[way->node] = kMostVisits;
  } else if (yard_.ways.go_to(best.start, Blower::Duty::travel, way->price + kLongestDetour)) {
    drive(best.way);
  } else {
    for (const int node : map_.nodes_near(map_[way->node].at))
      visits_[node] += visits_[node] < kMostVisits ? 1 : 0;
  }
  return true;
}

bool Mop::take_carefully(double most) {
  constexpr double kNoChange = 0.03;
  const auto depth_at = [&](int node) { return yard_.cover.depth_at(map_[node].at); };
  const auto is_wanted = [&](int node) {
    return has_heap(node) && !yard_.blower.chains()->is_lost(map_[node].at) &&
           std::abs(failed_at_[node] - depth_at(node)) > kNoChange;
  };
  const std::optional<Ways::Way> way = yard_.ways.nearest(is_wanted, most);
  if (!way) return false;
  const Segment last{way->line.rbegin()[1], way->line.back()};
  const double longest = way->price + kLongestDetour;
  const Candidate best = best_stroke(way->node, last.a);
  const auto stroke = [&] {
    if (yard_.ways.go_to(best.start, Blower::Duty::travel, longest)) drive(best.way);
  };
  const auto dig_at_it = [&] {
    Polyline line = way->line;
    line.back() = last.length() > kShortOfHeap ? last.at(1 - kShortOfHeap / last.length()) : last.a;
    yard_.ways.follow(line);
    dig(map_, yard_.cover, yard_.blower);
  };
  const auto dig_a_way = [&] {
    yard_.ways.go_to(last.b, duty_, longest);
    dig(map_, yard_.cover, yard_.blower);
  };
  if ((is_worth(best, length_of(way->line)) && do_if_it_pays(stroke)) || do_if_it_pays(dig_at_it))
    return true;
  if (duty_ >= Blower::Duty::push && do_if_it_pays(dig_a_way)) {
    // The new way may lead to the others too.
    std::ranges::fill(failed_at_, -1);
    yard_.ways.forget_stops();
    return true;
  }
  for (const int node : map_.nodes_round(last.b)) {
    if (distance(map_[node].at, last.b) < 0.9) failed_at_[node] = depth_at(node);
  }
  return true;
}

bool Mop::do_if_it_pays(const std::function<void()>& work) {
  Blower& blower = yard_.blower;
  const Blower::Mark mark = blower.mark();
  yard_.cover.begin_trial();
  work();
  const double gain = blower.gained() - mark.gained - kCostOfPacking * (blower.packed() - mark.packed);
  if (gain > 0.03 * least_depth_ && gain * kCostOfLeaving > blower.length_since(mark))
    return yard_.cover.keep(), true;
  yard_.cover.take_back();
  blower.take_back(mark);
  return false;
}

bool Mop::is_worth(const Candidate& stroke, double way) {
  return stroke.score > 0 && stroke.gain * kCostOfLeaving >= way;
}

std::optional<Segment> Mop::step_from(Point from, Point way) const {
  for (const double length : {1.0, 0.5, 0.25}) {
    if (can_drive(map_.ground(), from, from + way * length)) return Segment{from, from + way * length};
  }
  return std::nullopt;
}

bool Mop::has_heap(int node) const {
  const Point at = map_[node].at;
  if (!yard_.blower.has_passed(node) || yard_.cover.depth_at(at) < least_depth_) return false;
  // A glance also sees some of the next swath's windrow.
  return std::ranges::all_of(map_.neighbours(node),
                             [&](int other) { return yard_.blower.has_passed(other); }) ||
         yard_.cover.amount_in({at - map_.way_at(node) * 0.5, at}) >= least_depth_;
}

bool Mop::is_behind(Point place) const {
  const int node = map_.node_at(place);
  return node < 0 || yard_.blower.has_passed(node);
}

bool Mop::is_snowy(const Segment& step) const {
  return is_behind(step.b) && yard_.cover.amount_in(step, 0.5) >= least_depth_ / 3;
}

Mop::Candidate Mop::weigh(Point through, Point way, Point coming_from) const {
  Candidate stroke{through, way};
  int behind = 0;
  for (auto back = step_from(through, way * -1); back && behind < kLookAlong;
       back = step_from(back->b, way * -1)) {
    if (!is_behind(back->b)) break;
    stroke.start = back->b;
    ++behind;
    if (!is_snowy(back->shifted(way * 0.25))) break;
  }
  stroke.start = snapped(stroke.start);
  const Segment approach{coming_from, stroke.start};
  const double turns = (coming_from == yard_.blower.at() ? yard_.blower.turn_to(approach.forward()) : 0) +
                       std::acos(std::clamp(dot(approach.forward(), way), -1.0, 1.0)) * 2 / std::numbers::pi;
  double gain = 0, length = approach.length() + kTurnCost * (turns + kTurnsOfAnyStroke);
  auto step = step_from(stroke.start, way);
  for (int count = 0; step && count < behind + kLookAlong; ++count, step = step_from(step->b, way)) {
    if (count > behind && !is_snowy(*step)) break;
    const std::optional<double> more = yard_.blower.gain_of(*step, count == 0 ? 0 : 0.5);
    if (!more || *more < -0.02) break;
    gain += *more;
    length += step->length();
    stroke.gain = std::max(stroke.gain, gain);
    if (gain > 0.03 * least_depth_) stroke.score = std::max(stroke.score, gain / length);
  }
  return stroke;
}

Mop::Candidate Mop::best_stroke(int node, Point coming_from) const {
  const Point at = map_[node].at, middle = yard_.cover.middle_near(at);
  const Point along = map_.way_at(node);
  Candidate best;
  const auto weigh_all = [&](Point through, double aside) {
    for (int bearing = 0; bearing < kBearings; ++bearing) {
      const Point way = rotated(along, towards(2 * std::numbers::pi * bearing / kBearings));
      const Point shifted = through + rotated(way, {0, aside});
      const bool fits = can_drive(map_.ground(), at, shifted);
      const Candidate stroke = weigh(fits ? shifted : at, way, coming_from);
      if (stroke.score > best.score) best = stroke;
    }
  };
  // A heap that is too deep, or lies in a corner, is nibbled from its side.
  for (const double aside : {0.0, 0.5, -0.5}) {
    if (best.score == 0) weigh_all(middle, aside);
  }
  return best;
}

void Mop::drive(Point way) {
  Blower& blower = yard_.blower;
  for (int bare = 0; bare < 2;) {
    const std::optional<Segment> step = step_from(blower.at(), way);
    if (!step || !is_behind(step->b)) return;
    if (!is_snowy(*step) && yard_.cover.amount_in(*step) < least_depth_ / 3) {
      const std::optional<Segment> next = step_from(step->b, way);
      if (!next || !is_snowy(*next)) return;
      ++bare;
    }
    if (!blower.nibble_to(step->b)) return;
  }
}

void clear_spot(Yard& yard, Point place) {
  const Few<int, 16> near = yard.map.nodes_round(place);
  for (const int node : near) yard.blower.set_passed(node, true);
  for (Mop mop(yard, kLeastHeap); mop.take_nearest(distance(yard.blower.at(), place) + kLongestDetour);)
    yard.report();
  for (const int node : near) yard.blower.set_passed(node, false);
}

void mop_up(Yard& yard, double may_leave) {
  // A blower that shuts itself in among the heaps drives out over them.
  const auto does_more_good_than_harm = [&] {
    return yard.blower.packed() / (kMayPack * yard.fallen + 1) <=
           std::max(1.0, yard.cover.total() / (may_leave + 1));
  };
  yard.blower.set_all_passed(true);
  if (yard.blower.is_careful()) return mop_up_carefully(yard, may_leave);
  for (const double depth : kDepths) {
    yard.ways.forget_stops();
    Mop mop(yard, depth);
    while ((depth == kLeastHeap || yard.cover.total() > may_leave) && does_more_good_than_harm() &&
           mop.take_nearest())
      yard.report();
  }
}

}  // namespace windrow::snow
