#include "drainage/motion/roadmap.hpp"

#include <queue>
#include <utility>

namespace windrow {

Roadmap::Roadmap(const Contours& ground, const Contours& room, Allows allows)
    : ground_(ground), room_(room), allows_(std::move(allows)) {}

bool Roadmap::passable(Point from, Point to) const {
  return can_drive(ground_, from, to) && (!allows_ || allows_({from, to}));
}

void Roadmap::connect(std::size_t a, std::size_t b) {
  junctions_[a].roads.push_back({static_cast<std::uint32_t>(b), {}});
  junctions_[b].roads.push_back({static_cast<std::uint32_t>(a), {}});
}

std::size_t Roadmap::add_junction(Station station) {
  const std::size_t junction = junctions_.size();
  junctions_.push_back({room_.at(station), {}});
  connect(junction, station.edge);
  connect(junction, room_.next(station.edge));
  return junction;
}

void Roadmap::lay_out() {
  junctions_.reserve(3 * room_.size() + 16);
  for (std::size_t edge = 0; edge < room_.size(); ++edge) junctions_.push_back({room_[edge].a, {}});
  double unserved = 0;
  for (std::size_t edge = 0; edge < room_.size(); ++edge) {
    connect(edge, room_.next(edge));
    // One road for each pixel of a curve is enough.
    unserved += edge == room_.first(room_.ring_of(edge)) ? 1 : room_[edge].length();
    if (unserved < 1) continue;
    unserved = 0;
    const Station middle{edge, 0.5};
    const auto facing = room_.cast(room_.at(middle), room_[edge].left(), kEndless,
                                   [&](std::size_t other) { return other != edge; });
    if (!facing) continue;
    const std::size_t from = add_junction(middle);
    connect(from, add_junction(*facing));
  }
}

/// The end of a way joins the roads at the nearest ring, and wherever it sees one in four directions.
std::optional<std::size_t> Roadmap::add_end(Point point) {
  const std::size_t end = junctions_.size();
  junctions_.push_back({point, {}});
  const auto nearest = room_.nearest(point);
  if (!nearest) return std::nullopt;
  connect(end, add_junction(*nearest));
  for (const Point way : {Point{1, 0}, Point{0, 1}, Point{-1, 0}, Point{0, -1}}) {
    const auto facing = room_.cast(point + way * kArcTolerance, way);
    if (facing && can_drive(ground_, point, room_.at(*facing))) connect(end, add_junction(*facing));
  }
  return end;
}

Few<std::size_t, 16> Roadmap::islands_at(std::size_t end) const {
  // The junctions that come and go with an end are on no island.
  Few<std::size_t, 16> islands{0};
  for (const Road& road : junctions_[end].roads) {
    for (const Road& onward : junctions_[road.to].roads) islands.push_back(junctions_[onward.to].island);
  }
  return islands;
}

bool Roadmap::search(std::size_t start, std::size_t goal) {
  // The roads wind, so the straight line is stretched to keep the search narrow.
  constexpr double kWinding = 1.5;
  using Entry = std::pair<double, std::size_t>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  const auto reach = [&](std::size_t number, std::size_t previous, double length) {
    Junction& junction = junctions_[number];
    junction.search = searches_;
    junction.previous = previous;
    junction.length = length;
    junction.settled = false;
    open.emplace(length + kWinding * distance(junction.at, junctions_[goal].at), number);
  };
  ++searches_;
  const auto promising = islands_at(goal);
  std::vector<std::size_t> passed;
  for (reach(start, start, 0); !open.empty();) {
    const std::size_t number = open.top().second;
    open.pop();
    if (number == goal) return true;
    Junction& here = junctions_[number];
    if (std::exchange(here.settled, true) || std::ranges::count(promising, here.island) == 0) continue;
    passed.push_back(number);
    for (Road& road : here.roads) {
      const Junction& there = junctions_[road.to];
      const double length = here.length + distance(here.at, there.at);
      if (there.search == searches_ && (there.settled || there.length <= length)) continue;
      if (!road.allowed) road.allowed = !allows_ || allows_({here.at, there.at});
      if (road.allowed == true) reach(road.to, number, length);
    }
  }
  for (const std::size_t number : passed) junctions_[number].island = searches_;
  return false;
}

std::optional<Polyline> Roadmap::way(Point from, Point to) {
  if (passable(from, to)) return Polyline{from, to};
  if (junctions_.empty()) lay_out();
  const std::size_t lasting = junctions_.size();
  const auto first = add_end(from), last = add_end(to);
  // From the far end: where that is shut in, the search ends after few steps.
  std::optional<Polyline> way;
  if (first && last && search(*last, *first)) {
    way = Polyline{from};
    for (std::size_t at = *first; at != *last;) way->push_back(junctions_[at = junctions_[at].previous].at);
    way = pulled_tight(*way, [&](Point a, Point b) { return passable(a, b); });
  }
  for (std::size_t passing = lasting; passing < junctions_.size(); ++passing) {
    for (const Road& road : junctions_[passing].roads) {
      if (road.to < lasting) junctions_[road.to].roads.pop_back();
    }
  }
  junctions_.resize(lasting);
  return way;
}

}  // namespace windrow
