#include "planners/free/passes.hpp"

#include "drainage/motion/room.hpp"
#include "drainage/snow/tuning.hpp"
#include "geometry/angles.hpp"

namespace windrow::snow {
namespace {

/// A step that holds less than this for each width of its length does not call for a pass.
constexpr double kLeastDepth = 0.1;

}  // namespace

PassDriver::PassDriver(Yard& yard, bool is_fresh, const Arm* arm)
    : yard_(yard),
      map_(yard.map),
      least_load_(is_fresh ? 0.3 : kLeastLoad),
      duty_(is_fresh ? Blower::Duty::work : Blower::Duty::improve),
      is_ours_(map_.size(), arm == nullptr) {
  if (arm == nullptr) return;
  for (const int node : *arm) is_ours_[node] = true;
}

bool PassDriver::is_ring(const Pass& pass) const {
  return map_.swaths()[pass.swath].is_closed() && pass.last - pass.first == map_.steps(pass.swath);
}
Point PassDriver::point(int swath, int index) const { return map_[map_.node(swath, index)].at; }

Side PassDriver::downhill(int swath, int direction) const {
  return map_.swaths()[swath].is_wall() == (direction > 0) ? Side::left : Side::right;
}
bool PassDriver::may_drive(int swath, int direction) const {
  return map_.swaths()[swath].kind == Swath::Kind::ridge ||
         throws_to(map_.machine(), downhill(swath, direction));
}

double PassDriver::amount_on(const Segment& step) const {
  const double glance = yard_.cover.depth_at(step.at(0.5) + step.forward() * 0.5);
  return yard_.blower.is_spreading() && glance > 0.9 ? step.length() : yard_.cover.amount_in(step, 0.5);
}

double PassDriver::snow_on(int swath, int from, int direction) const {
  const Segment step{point(swath, from), point(swath, from + direction)};
  const double amount = is_ours(map_.node(swath, from)) ? amount_on(step) : 0;
  return amount >= kLeastDepth * step.length() ? amount : 0;
}

std::vector<Pass> PassDriver::passes_within(const Pass& whole) const {
  std::vector<std::pair<Pass, double>> found;
  double gap = kEndless;
  for (int index = whole.first; index < whole.last; ++index) {
    // A strip lies half a width ahead of its step, so it matters which way that is driven.
    const Segment step{point(whole.swath, index), point(whole.swath, index + 1)};
    const double amount =
        is_ours(map_.node(whole.swath, index)) ? amount_on(step.shifted(step.forward() * -0.5)) : 0;
    if (amount < kLeastDepth * step.length()) {
      gap += step.length();
      continue;
    }
    if (gap > kLongestGap) found.push_back({{whole.swath, index, index, whole.stops}, 0});
    found.back().first.last = index + 1;
    found.back().second += amount;
    gap = 0;
  }
  if (is_ring(whole) && !found.empty() && gap + (found.front().first.first - whole.first) <= kLongestGap) {
    found.back().first.last =
        map_.steps(whole.swath) + (found.size() == 1 ? found.front().first.first : found.front().first.last);
    if (found.size() > 1) {
      found.back().second += found.front().second;
      found.erase(found.begin());
    }
  }
  std::vector<Pass> passes;
  for (const auto& [pass, amount] : found) {
    if (amount >= least_load_) passes.push_back(pass);
  }
  return passes;
}

Entry PassDriver::entry_to_ring(int swath, int nearest, Polyline& line) const {
  constexpr int kLookAlong = 6;
  const Point from = line.rbegin()[1];
  Entry best{nearest, may_drive(swath, 1) ? 1 : -1};
  double least = kEndless;
  for (int index = nearest - kLookAlong; index <= nearest + kLookAlong; ++index) {
    const Segment link{from, point(swath, index)};
    if (!can_drive(map_.ground(), link.a, link.b)) continue;
    const double into_link = line.size() == 2 ? yard_.blower.turn_to(link.forward())
                                              : quarter_turns(from - line.rbegin()[2], link.forward());
    for (const int direction : {1, -1}) {
      // A ring that is entered at a corner is left before it, so that turn is saved.
      const Point onward = point(swath, index + direction) - link.b;
      const double saved = quarter_turns(link.b - point(swath, index - direction), onward) / 2;
      const double price = link.length() + yard_.blower.cost_of_aiming(downhill(swath, direction)) +
                           kTurnCost * (into_link + quarter_turns(link.forward(), onward) - saved);
      if (may_drive(swath, direction) && price < least) least = price, best = {index, direction};
    }
  }
  line.back() = point(swath, best.index);
  return best;
}

void PassDriver::merge_into(int swath, Entry entry, Polyline& line) const {
  const Point start = line.back(),
              way = Segment{start, point(swath, entry.index + entry.direction)}.forward();
  if (yard_.cover.depth_at(start + way * 0.5) < 1.5 ||
      dot(Segment{line.rbegin()[1], start}.forward(), way) > 0.9)
    return;
  for (const double aside : {0.0, 1.0, -1.0}) {
    const Point before = start - way * (1 + 1.5 * std::abs(aside)) + rotated(way, {0, aside});
    if (yard_.cover.depth_at(before) < 0.3 && can_drive(map_.ground(), before, start) &&
        can_drive(map_.ground(), line.rbegin()[1], before) &&
        yard_.ways.price_of({line.rbegin()[1], before}) < yard_.ways.price_of({line.rbegin()[1], start}) + 3)
      return void(line.insert(line.end() - 1, before));
  }
}

std::vector<Pass> PassDriver::drive(const Pass& pass, Entry entry) {
  const auto [start, direction] = entry;
  const int swath = pass.swath, end = start + direction * (pass.last - pass.first);
  const auto step_at = [&, sign = direction](int index) {
    return Segment{point(swath, index), point(swath, index + sign)};
  };
  int index = start;
  for (int snowy = start - direction; index != end; index += direction) {
    if ((index - snowy) * direction > 0) {
      double gap = 0;
      for (snowy = index; snowy != end && gap <= kLongestGap && snow_on(swath, snowy, direction) == 0;
           snowy += direction)
        gap += step_at(snowy).length();
      if ((snowy == end || gap > kLongestGap) && index != start) break;
      if (snowy == end || gap > kLongestGap) snowy = index;
    }
    const Point next = point(swath, index + direction);
    if (yard_.blower.step_to(next, duty_) || (duty_ == Blower::Duty::work && yard_.blower.slice_to(next)))
      continue;
    do {
      index += direction;
    } while (index != end && !yard_.blower.gain_of(step_at(index), 0));
    break;
  }
  yard_.blower.pass(swath, start, index);
  return passes_within({swath, std::min(index, end), std::max(index, end), 0});
}

}  // namespace windrow::snow
