#include "drainage/raster/pile_mover.hpp"

#include "drainage/raster/distances.hpp"

namespace windrow::pixels {

PileMover::PileMover(BoardTour& tour)
    : tour_(tour), board_(tour.board()), distances_(carry_distances(board_)), walker_(board_) {}

void PileMover::approach(Spot pile) { tour_.drive(way_near(pile, kFar)); }

bool PileMover::remove(Spot pile, Effort effort) {
  const int gap = board_.apart(pile, tour_.at());
  const std::vector<Move> way =
      gap > kStopShort ? way_near(pile, kLookAround + kLookForMove * gap) : std::vector<Move>{};
  Spot from = tour_.at();
  for (const Move& move : way) from = board_.beside(from, move.heading);
  auto moves = dispose_of(board_, by_map(), from, pile, effort);
  if (!moves && effort == Effort::tidy)
    moves = dispose_of(board_, over_clear_ground(pile), from, pile, effort);
  if (!moves) return false;
  tour_.drive(way);
  tour_.drive(*moves);
  return true;
}

std::optional<std::vector<Move>> PileMover::plough() {
  auto moves = plough_to_cliff(board_, by_map(), tour_.at(), Effort::quick);
  if (!moves) moves = plough_to_cliff(board_, by_map(), tour_.at(), Effort::thorough);
  if (moves) tour_.drive(*moves);
  return moves;
}

std::vector<Move> PileMover::way_near(Spot pile, int limit) {
  std::vector<Move> way = walker_.way_to(walker_.towards(tour_.at(), pile, limit));
  way.resize(way.size() - std::min<std::size_t>(kStopShort, way.size()));
  return way;
}

Guide PileMover::by_map() {
  return [this](Spot spot) {
    ++steps_weighed_;
    return distances_[spot];
  };
}

// A guide for when the map leads into snow. It lasts until the walker is used again.
Guide PileMover::over_clear_ground(Spot pile) {
  const auto clear = [&](Spot spot) { return board_.depth(spot) == 0; };
  const auto by_cliff = [&](Spot spot) { return clear(spot) && distances_[spot] == 1; };
  const Spot outlet = walker_.nearest(pile, clear, by_cliff, kLookAround);
  if (outlet == kNowhere) return [](Spot) { return kFar; };
  const int range = walker_.moves_to(outlet) + kStopShort;
  walker_.nearest(outlet, clear, [&](Spot) { return walker_.moves_to(walker_.visited().back()) > range; });
  return [this](Spot spot) {
    int moves = walker_.moves_to(spot);
    for (const Heading heading : kHeadings)
      moves = std::min(moves, walker_.moves_to(board_.beside(spot, heading)) + 1);
    return distances_[spot] == kFar ? kFar : std::min(moves + 1, kFar);
  };
}

}  // namespace windrow::pixels
