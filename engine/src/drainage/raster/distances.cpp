#include "drainage/raster/distances.hpp"

namespace windrow::pixels {
namespace {

bool can_throw(const Board& board, Spot from, Heading aim, int flight, bool over_cliff) {
  if (board.handling() == Handling::binned) return true;
  if (!board.can_enter(from)) return false;
  return std::ranges::any_of(kHeadings, [&](Heading heading) {
    const Side side = side_of(heading, aim);
    return flight <= board.most(side) && (over_cliff || flight >= board.least(side)) &&
           board.can_enter(board.beside(from, opposite(heading)));
  });
}

}  // namespace

std::vector<int> carry_distances(const Board& board) {
  const int reach = board.reach();
  const bool short_throws = std::ranges::all_of(kSides, [&](Side side) { return board.least(side) == 1; });
  DistanceField distance(board);
  const auto spread = [&](Spot landing, int so_far) {
    for (const Heading aim : kHeadings) {
      if (so_far == 0 && !board.is_cliff(landing, aim)) continue;
      Spot from = landing;
      for (int flight = 1; flight <= reach; ++flight) {
        from -= board.offset(aim);
        if (!board.holds(from) || !board.is_lot(from)) break;
        const int total = so_far + flight;
        if (total < distance[from] && can_throw(board, from, aim, flight, so_far == 0))
          distance.offer(from, total);
        // The pixels behind this one do as well by throwing onto it.
        if (short_throws && distance[from] <= total) break;
      }
    }
  };

  for (Spot spot = 0; spot < board.size(); ++spot)
    if (board.depth(spot) == Raster::kCliff) spread(spot, 0);
  return distance.settle(spread);
}

}  // namespace windrow::pixels
