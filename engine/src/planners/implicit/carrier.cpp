#include "planners/implicit/carrier.hpp"

#include <algorithm>

namespace windrow {
namespace {

constexpr std::string_view kTrips =
#include "trips.tour.inc"
    ;

}  // namespace

std::optional<Carrier> carrier_for(const Machine& machine, const std::vector<Strategy>& strategies) {
  const bool thrown = machine.rule.handling == Handling::thrown;
  const Coord capacity = machine.rule.handling == Handling::mulched ? Coord{1} << 60 : machine.capacity;
  const auto rank = [&](const Strategy& s) { return std::pair{s.trip_cost, s.model != machine.model}; };
  std::optional<Carrier> best;
  for (const Strategy& strategy : strategies) {
    if (strategy.handling != machine.rule.handling || strategy.footprint > capacity) continue;
    for (const Side hand : {Side::right, Side::left}) {
      Coord reach = thrown ? machine.reach : 1;
      for (const Side side : thrown ? strategy.sides : std::vector<Side>{}) {
        const ThrowRange range = machine.range(hand == Side::right ? side : mirrored(side));
        reach = range.least <= 1 ? std::min(reach, range.most) : 0;
      }
      if (reach >= 1 && (!best || rank(strategy) < rank(best->strategy)))
        best = {strategy, hand, reach, capacity};
    }
  }
  return best;
}

Script library_for(const Carrier& carrier, std::size_t most_legs) {
  Script script;
  script.declare("D", carrier.capacity);
  script.declare("REACH", carrier.reach);
  script.declare("HAND", static_cast<Coord>(carrier.hand));
  script.declare("FOOTPRINT", carrier.footprint());
  script.declare("MOST_LEGS", static_cast<Coord>(most_legs));
  script.declare("engine_spare", carrier.spare);
  script.include(kTrips);
  script.set_strategy(carrier.strategy.code);
  return script;
}

}  // namespace windrow
