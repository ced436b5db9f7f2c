#include "planners/fitted/sweep_throws.hpp"

namespace windrow::pixels {
namespace {

int price_off_drain(const Board& board, const SweepMap& map, const Loads& loads, Spot spot, Spot landing) {
  const int load = board.depth(spot);
  if (loads.throws_left(landing) == 0 || !map.may_land(landing, spot) || !board.has_room(landing, load))
    return kFar;
  const float share = std::max(float(load) / float(board.capacity()), kLeastShare);
  const auto lost_throws =
      std::max<std::int64_t>(0, loads.throws_left(landing) + 1 - loads.throws_left(spot));
  float moves = kOffDrainMoves + kMovesForLostThrow * share * float(lost_throws);
  // Snow that no load has room for needs a trip of its own, which it may share with its neighbours.
  if (loads.room(landing) < load) moves += 1 + kMovesForOwnTrip * share * float(map.distance(landing));
  return static_cast<int>(moves * kMovePrice);
}

}  // namespace

PricedThrow least_upsetting_throw(const Board& board, const SweepMap& map, const Loads& loads, Spot spot,
                                  Heading heading) {
  PricedThrow best;
  const auto consider = [&](const Throw& thrown, int price) {
    if (price < best.price) best = {thrown, price};
  };
  if (!board.can_enter(spot)) return best;
  if (loads.is_drained(spot)) {
    const Throw drain = loads.drain(spot);
    if (board.has_room(drain.landing, board.depth(spot)) && board.allows(heading, drain))
      consider(drain, (loads.is_head(spot) ? 0 : kEarlyPrice) +
                          (drain.aim == opposite(heading) ? kInTheWayPrice : 0));
    if (best.price == 0) return best;
  }
  for (const Side side : kSides) {
    const Heading aim = turned(heading, side);
    const int least = board.least(side);
    const int most = board.most(side);
    if (map.to_cliff(spot, aim) <= most) consider({aim, most, kNowhere}, 1);
    const int farthest = std::min(most, map.room(spot, aim));
    const int surcharge = side == Side::front || side == Side::back ? kInTheWayPrice : 0;
    for (int distance = farthest; distance >= least; distance -= 1 + (farthest - least) / kLandingsTried) {
      const Spot landing = spot + distance * board.offset(aim);
      consider({aim, distance, landing}, price_off_drain(board, map, loads, spot, landing) + surcharge);
    }
  }
  return best;
}

}  // namespace windrow::pixels
