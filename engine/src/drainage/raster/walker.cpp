#include "drainage/raster/walker.hpp"

#include <utility>

namespace windrow::pixels {

void Walker::begin(Spot from) {
  for (const Spot spot : visited_) marks_[spot] = {};
  visited_.clear();
  visit(from, Heading::east, 0);
}

// A* with unit moves has only two estimates open at a time: a move keeps the estimate or adds two.
Spot Walker::towards(Spot from, Spot goal, int limit) {
  struct Step {
    Spot from;
    Heading heading;
  };
  std::vector<Step> direct;
  std::vector<Step> detours;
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
      const Step step = direct.back();
      direct.pop_back();
      spot = board_.beside(step.from, step.heading);
      if (seen(spot)) continue;
      visit(spot, step.heading, marks_[step.from].moves + 1);
      break;
    }
    if (board_.apart(spot, goal) < board_.apart(closest, goal)) closest = spot;
  }
  return closest;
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

bool drive_home(TourBuilder& tour, Spot home) {
  Walker walker(tour.board());
  if (tour.board().depth(home) > 0 || walker.towards(tour.at(), home) != home) return false;
  tour.drive(walker.way_to(home));
  return true;
}

}  // namespace windrow::pixels
