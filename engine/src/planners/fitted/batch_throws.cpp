#include "planners/fitted/batch_throws.hpp"

#include <limits>

#include "drainage/raster/distances.hpp"

namespace windrow::pixels {

BatchThrows::BatchThrows(const Board& board, const SweepMap& map)
    : board_(board), map_(map), is_shunned_(board.size()) {
  find_ways();
}

void BatchThrows::shun(const std::vector<Spot>& landings) {
  for (const Spot landing : landings) is_shunned_[landing] = true;
  find_ways();
  note_change();
}

void BatchThrows::find_ways() {
  DistanceField field(board_);
  for (Spot spot = 0; spot < board_.size(); ++spot)
    for (const Heading aim : kHeadings)
      if (map_.can_drain(spot, aim) && map_.reaches_cliff(spot, aim))
        field.offer(spot, map_.stride() + map_.to_cliff(spot, aim));
  ways_ = field.settle([&](Spot landing, int way) {
    if (is_shunned_[landing]) return;
    for (const Heading aim : kHeadings) {
      for (int flight = std::min(map_.stride(), map_.room(landing, opposite(aim))); flight > 0; --flight) {
        const Spot from = landing - flight * board_.offset(aim);
        const int toll =
            map_.may_land(landing, from) ? 0 : static_cast<int>(kRoadToll * float(2 * map_.stride()));
        if (map_.can_drain(from, aim)) field.offer(from, way + map_.stride() + flight + toll);
      }
    }
  });
}

BatchThrows::Choice BatchThrows::cheapest(Spot spot, Heading heading) {
  Choice best{{}, std::numeric_limits<float>::infinity()};
  const int load = board_.depth(spot);
  if (!board_.can_enter(spot) || !board_.can_enter(spot - board_.offset(heading))) return best;
  const float by_snow = (1 - kPileShare) * float(load) / float(board_.capacity());
  const float cost = map_.one_sided() ? kThrowCostOneSided : kThrowCost;
  const float here = throws_left(spot);
  const auto consider = [&](const Throw& thrown) {
    ++steps_weighed_;
    const Spot landing = thrown.landing;
    const bool is_gone = landing == kNowhere;
    if (!is_gone && !(board_.has_room(landing, load) && has_way(landing) && !is_shunned_[landing])) return;
    const bool joins = !is_gone && board_.depth(landing) > 0;
    const float there = is_gone ? 0 : throws_left(landing) + (map_.may_land(landing, spot) ? 0 : kRoadToll);
    const bool gains = is_gone || joins || there < here - kLeastGain;
    const float price = cost * (by_snow * (there - here) + kPileShare * (joins ? -here : there - here)) +
                        (gains ? 0 : kNoGain);
    if (price < best.price) best = {thrown, price, gains};
  };
  for (const Side side : kSides) board_.for_each_throw(spot, heading, side, consider);
  return best;
}

BatchThrows::Choice BatchThrows::choice(Spot spot, Heading heading) {
  Choices& known = known_[mixed(spot, 0) % known_.size()];
  if (known.spot != spot || known.changes != changes_) {
    known = {spot, changes_, {}};
    float least = 0;
    for (const Heading way : kHeadings) {
      known.by_heading[slot(way)] = cheapest(spot, way);
      least = std::min(least, known.by_heading[slot(way)].price);
    }
    for (Choice& one : known.by_heading) one.price -= least;
  }
  return known.by_heading[slot(heading)];
}

}  // namespace windrow::pixels
