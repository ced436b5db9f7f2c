#include "planners/fitted/sweep_map.hpp"

#include "drainage/raster/distances.hpp"

namespace windrow::pixels {
namespace {

int stride_to(const Board& board, Side side) { return board.least(side) == 1 ? board.most(side) : 0; }

}  // namespace

int windrow_stride(const Board& board) {
  if (board.handling() != Handling::thrown) return 0;
  return std::max(stride_to(board, Side::left), stride_to(board, Side::right));
}

SweepMap::SweepMap(const Board& board)
    : stride_(windrow_stride(board)),
      one_sided_(stride_to(board, Side::left) != stride_to(board, Side::right)),
      ground_(board.size()),

      sights_(board.size()) {
  for (int flight = stride_; flight > 0; flight /= 2) flights_.push_back(flight);
  look_along_lanes(board);
  if (one_sided_) lay_roads(board);
  measure_distances(board);
}

void SweepMap::measure_distances(const Board& board) {
  DistanceField field(board);
  for (Spot spot = 0; spot < board.size(); ++spot)
    for (const Heading aim : kHeadings)
      if (can_drain(spot, aim) && reaches_cliff(spot, aim)) field.offer(spot, to_cliff(spot, aim));
  distances_ = field.settle([&](Spot spot, int distance) {
    for_each_drain_onto(
        board, spot, [&](Spot from, Heading, int flight) { field.offer(from, distance + weight(flight)); });
  });
}

// Ground too narrow for a square of two pixels between the roads counts as road too.
void SweepMap::lay_roads(const Board& board) {
  const auto in_some_square = [&](Spot spot, auto test) {
    return std::ranges::any_of(kHeadings, [&](Heading heading) {
      const int left = board.offset(turned(heading, Side::left));
      return test(board.beside(spot, heading), spot + left, board.beside(spot, heading) + left);
    });
  };
  std::vector<bool> by_wall(board.size());
  for (Spot spot = 0; spot < board.size(); ++spot)
    by_wall[spot] = !board.is_lot(spot) || in_some_square(spot, [&](Spot a, Spot, Spot c) {
      return board.is_wall(a) || board.is_wall(c);
    });
  for (Spot spot = 0; spot < board.size(); ++spot) {
    const auto free = [&](Spot a, Spot b, Spot c) { return !by_wall[a] && !by_wall[b] && !by_wall[c]; };
    if (board.is_lot(spot) && (by_wall[spot] || !in_some_square(spot, free)))
      ground_[spot] = Ground::inner_road;
  }
  for (Spot spot = 0; spot < board.size(); ++spot) {
    const auto drains_off = [&](Heading aim) {
      return can_drain(spot, aim) &&
             (reaches_cliff(spot, aim) || std::ranges::any_of(flights_, [&](int flight) {
                return flight <= room(spot, aim) && !is_road(spot + flight * board.offset(aim));
              }));
    };
    if (is_road(spot) && std::ranges::any_of(kHeadings, drains_off)) ground_[spot] = Ground::road;
  }
}

void SweepMap::look_along_lanes(const Board& board) {
  for (const Heading aim : kHeadings) {
    for_each_upstream(board, aim, [&](Spot spot) {
      const Spot next = board.beside(spot, aim);
      Sight& sight = sights_[spot][slot(aim)];
      sight.room = board.is_lot(next) ? room(next, aim) + 1 : 0;
      sight.to_cliff = board.is_cliff(next, aim) || (board.is_lot(next) && to_cliff(next, aim) < kFar);
      sight.can_drain = board.can_enter(spot) && (sight.room > 0 || sight.to_cliff) &&
                        std::ranges::any_of(kHeadings, [&](Heading heading) {
                          return stride_to(board, side_of(heading, aim)) >= stride_ &&
                                 board.can_enter(spot - board.offset(heading));
                        });
    });
  }
}

}  // namespace windrow::pixels
