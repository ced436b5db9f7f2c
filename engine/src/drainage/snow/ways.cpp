#include "drainage/snow/ways.hpp"

#include <map>
#include <queue>

#include "drainage/motion/room.hpp"
#include "drainage/snow/digging.hpp"

namespace windrow::snow {
namespace {

/// For a width of drive at a place that has stopped the blower once.
constexpr float kToll = 30;
/// The ways between the relief's swaths mostly lead back along the front, and so would throw onto ground that
/// is done. A way through the lanes of straight passes is as dear.
constexpr double kAgainstTheSweep = 10;
constexpr int kTries = 6;
/// So many stops within so many widths show that the blower is shut in.
constexpr int kStopsInTrap = 10;
constexpr double kTrap = 6;
/// In pixels times throws. A blower that has gained less has not got away from its garage.
constexpr double kNoWork = 5;

}  // namespace

Ways::Ways(const SwathMap& map, const Cover& cover, Blower& blower)
    : map_(map),
      cover_(cover),
      blower_(blower),
      capacity_(static_cast<double>(map.machine().capacity)),
      marks_(map.size()),
      tolls_(map.size()) {}

void Ways::forget_stops() {
  for (const int node : tolled_) tolls_[node] = 0;
  tolled_.clear();
}

double Ways::rate_at(Point point) const {
  // Snow that is thrown aside has to be moved again, and a full windrow may have nowhere to go.
  const double depth = cover_.depth_at(point);
  const int node = map_.node_at(point);
  double dearness = blower_.is_spreading() ? kAgainstTheSweep : 1;
  if (spares_lanes_) dearness = node >= 0 && map_[node].height == 0 ? 0 : kAgainstTheSweep;
  return 1 + dearness * std::max(0.0, depth - 0.15) + (depth > 0.6 * capacity_ ? 6 : 0) +
         (node >= 0 ? tolls_[node] : 0);
}

double Ways::price_of(const Segment& leg) const {
  double price = 0;
  Point from = leg.a;
  for_each_step(leg, [&](Point to) {
    price += distance(from, to) * rate_at(to);
    from = to;
  });
  return price;
}

std::optional<Ways::Way> Ways::search(const std::function<bool(int)>& wanted, std::optional<Point> goal,
                                      double most, const Pays& pays) {
  const auto rest_from = [&](int node) {
    return goal ? static_cast<float>(distance(map_[node].at, *goal)) : 0;
  };
  std::priority_queue<std::pair<float, int>, std::vector<std::pair<float, int>>, std::greater<>> open;
  const auto offer = [&](int node, int previous, Point from, float so_far) {
    Mark& mark = marks_[node];
    const auto length = static_cast<float>(distance(from, map_[node].at));
    if (mark.search == search_ && mark.price <= so_far + length) return;
    // What lies at the goal is the work itself.
    const float price =
        so_far + length * static_cast<float>(wanted(node) ? 1 + tolls_[node] : rate_at(map_[node].at));
    if (mark.search == search_ && mark.price <= price) return;
    mark = {search_, previous, price};
    open.emplace(price + rest_from(node), node);
  };
  ++search_;
  for (const int node : map_.nodes_near(blower_.at())) offer(node, -1, blower_.at(), 0);
  if (const int own = map_.node_at(blower_.at()); open.empty() && own >= 0) offer(own, -1, blower_.at(), 0);
  while (!open.empty() && open.top().first <= most) {
    const auto [estimate, node] = open.top();
    open.pop();
    const float price = marks_[node].price;
    if (estimate > price + rest_from(node)) continue;
    if (wanted(node) && (!pays || pays(node))) {
      Polyline line;
      for (int at = node; at >= 0; at = marks_[at].previous) line.push_back(map_[at].at);
      line.push_back(blower_.at());
      std::ranges::reverse(line);
      return Way{node, straightened(line), price};
    }
    for (const int next : map_.neighbours(node)) offer(next, node, map_[node].at, price);
  }
  return std::nullopt;
}

Polyline Ways::straightened(const Polyline& line) const {
  // A short cut saves turns, which is worth a little more snow.
  constexpr double kSaving = 1.5;
  std::map<std::pair<double, double>, double> prices{{{line[0].x, line[0].y}, 0}};
  double price = 0;
  for (std::size_t i = 1; i < line.size(); ++i)
    prices[{line[i].x, line[i].y}] = price += price_of({line[i - 1], line[i]});
  return pulled_tight(line, [&](Point from, Point to) {
    const double before = prices.at({from.x, from.y}), after = prices.at({to.x, to.y});
    return can_drive(map_.ground(), from, to) &&
           price_of(before < after ? Segment{from, to} : Segment{to, from}) <=
               std::abs(after - before) + kSaving;
  });
}

bool Ways::step_to(Point to, Blower::Duty duty, bool breaks_out) {
  using enum Blower::Duty;
  if (!blower_.is_careful()) return blower_.step_to(to, breaks_out ? force : duty);
  if (duty < push && !breaks_out) return blower_.step_to(to, duty);
  const Point from = blower_.at();
  // A garage may lie in a slot that no throw leaves.
  const bool may_pack = duty == force || (breaks_out && blower_.gained() < kNoWork);
  return blower_.step_to(to, push) || dig_through(map_, cover_, blower_, to) ||
         (may_pack && blower_.at() == from && blower_.step_to(to, force));
}

bool Ways::follow(const Polyline& line, Blower::Duty duty) {
  bool is_stopped = false;
  // One that cannot get into a tight place is not shut in.
  const bool breaks_out = stops_ >= kStopsInTrap && distance(line.back(), trap_) > kTrap &&
                          !(blower_.is_careful() && blower_.chains()->is_cramped(line.back()));
  if (breaks_out) stops_ = 0;
  for (const Point corner : line) {
    for_each_step({blower_.at(), corner}, [&](Point to) {
      const bool is_near = distance(to, trap_) <= kTrap;
      if (is_stopped || step_to(to, duty, breaks_out && is_near)) return;
      is_stopped = true;
      stops_ = is_near ? stops_ + 1 : 1;
      if (!is_near) trap_ = to;
      for (const int node : map_.nodes_near(to)) {
        if (distance(map_[node].at, to) < 1) tolls_[tolled_.emplace_back(node)] += kToll;
      }
    });
  }
  return !is_stopped;
}

bool Ways::go_to(Point place, Blower::Duty duty, double most) {
  const Few<int, 16> near = map_.nodes_near(place);
  for (int tries = 0; tries < kTries; ++tries) {
    const Segment straight{blower_.at(), place};
    Polyline line{straight.a, place};
    if (!can_drive(map_.ground(), straight.a, place) || price_of(straight) > straight.length() + 1) {
      if (near.empty()) return false;
      const std::optional<Way> way =
          search([&](int node) { return std::ranges::find(near, node) != near.end(); }, place, most);
      if (!way) return false;
      line = way->line;
      line.push_back(place);
      line = straightened(line);
    }
    if (follow(line, duty)) return true;
    most -= distance(straight.a, blower_.at());
  }
  return false;
}

}  // namespace windrow::snow
