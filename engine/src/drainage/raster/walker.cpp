#include "drainage/raster/walker.hpp"

#include <algorithm>
#include <queue>
#include <utility>

namespace windrow::pixels {

void Walker::begin(Spot from) {
  for (const Spot spot : visited_) marks_[spot] = {};
  visited_.clear();
  visit(from, Heading::east, 0);
}

// A* with unit moves has only two estimates open at a time: a move keeps the estimate or adds two.
Spot Walker::towards(Spot from, Spot goal, int limit) {
  struct Offer {
    Spot from;
    Heading heading;
  };
  std::vector<Offer> direct;
  std::vector<Offer> detours;
  begin(from);
  Spot closest = from;
  for (Spot spot = from; spot != goal && std::ssize(visited_) < limit;) {
    const int gap = board_.apart(spot, goal);
    // Straight on comes last, to be tried first.
    for (const Side side : {Side::back, Side::left, Side::right, Side::front}) {
      const Heading heading = turned(static_cast<Heading>(marks_[spot].heading), side);
      const Spot next = board_.beside(spot, heading);
      if (seen(next) || (board_.depth(next) != 0 && next != goal)) continue;
      (board_.apart(next, goal) < gap ? direct : detours).push_back({spot, heading});
    }
    while (seen(spot)) {
      if (direct.empty()) std::swap(direct, detours);
      if (direct.empty()) return closest;
      const Offer offer = direct.back();
      direct.pop_back();
      spot = board_.beside(offer.from, offer.heading);
      if (seen(spot)) continue;
      visit(spot, offer.heading, marks_[offer.from].moves + 1);
      break;
    }
    if (board_.apart(spot, goal) < board_.apart(closest, goal)) closest = spot;
  }
  return closest;
}

std::optional<Way> Walker::clear_way(Spot from, Spot to) {
  if (board_.depth(to) != 0 || towards(from, to) != to) return std::nullopt;
  Way way;
  for (const Move& move : way_to(to)) extend(way, move.heading, 1);
  return way;
}

// Dijkstra's algorithm. The snow is the pixel's and not the move's, so a pixel's first offer is its best.
std::optional<std::vector<Move>> Walker::least_snow(Spot from, const std::function<bool(Spot)>& wanted,
                                                    int most) {
  using Offer = std::tuple<std::int64_t, int, Spot>;
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> open;
  begin(from);
  for (open.emplace(0, 0, from); !open.empty();) {
    const auto [snow, moves, spot] = open.top();
    open.pop();
    if (wanted(spot)) {
      std::vector<Move> way;
      for (Spot at = spot; at != from; at -= board_.offset(way.back().heading))
        way.push_back({static_cast<Heading>(marks_[at].heading), {}});
      std::ranges::reverse(way);
      return way;
    }
    for (const Heading heading : kHeadings) {
      const Spot next = board_.beside(spot, heading);
      if (!board_.is_lot(next) || seen(next) || snow + board_.depth(next) > most) continue;
      visit(next, heading, moves + 1);
      open.emplace(snow + board_.depth(next), moves + 1, next);
    }
  }
  return std::nullopt;
}

std::vector<Move> Walker::way_to(Spot spot) const {
  std::vector<Move> way(marks_[spot].moves);
  auto heading = static_cast<Heading>(marks_[spot].heading);
  for (int moves = marks_[spot].moves; moves > 0; --moves) {
    if (marks_[spot - board_.offset(heading)].moves != moves - 1)
      heading = static_cast<Heading>(marks_[spot].heading);
    way[moves - 1].heading = heading;
    spot -= board_.offset(heading);
  }
  return way;
}

bool drive_home(BoardTour& tour, Spot home) {
  Walker walker(tour.board());
  if (tour.board().depth(home) > 0 || walker.towards(tour.at(), home) != home) return false;
  tour.drive(walker.way_to(home));
  return true;
}

}  // namespace windrow::pixels
