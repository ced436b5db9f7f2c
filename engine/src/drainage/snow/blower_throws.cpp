// How the blower prices its throws, and chooses one.
#include "drainage/snow/blower.hpp"
#include "drainage/snow/flights.hpp"
#include "drainage/snow/tuning.hpp"

namespace windrow::snow {
namespace {

/// Breaks ties for the shorter throw, which lands just past the edge.
constexpr double kPricePerWidth = 1e-3;
/// At most so many distances are tried to each side.
constexpr Coord kMostDistances = 24;

/// In throws: how much shorter one may be to find a lower pile. The relief counts on full throws.
constexpr double kMostShortfall = 0.4;

/// In throws. Snow on a step that is wanted is so much dearer, and a careful blower raises no price by more
/// than `kMostRise` unless it must.
constexpr double kInTheWay = 5;
constexpr double kMostRise = 3.5;

}  // namespace

double Blower::price_at(Point point, int node, Coord distance) const {
  const Zones& zones = map_.zones();
  if (distance > 0 && zones.forbids(point)) return kLostPrice;
  if (node == SwathMap::kOffGround && !map_.tolls().empty()) {
    // The flight counts, or a bank would draw all snow within a throw, whatever its toll.
    const int toll = map_.tolls()[zones.sink_at(point)];
    return toll == kClosed ? kLostPrice : (toll + std::min(static_cast<double>(distance), reach_)) / reach_;
  }
  if (node == SwathMap::kOffGround) return 0;
  if (is_careful())
    return chains_->price_at(point) + (node < 0 || passed_[node] ? 1 : 0) +
           (is_in_the_way(point) ? kInTheWay : 0);
  if (node < 0) return kLostPrice;
  // From beside a wall, snow is first thrown inwards.
  return 1 + std::min<double>(map_[node].height / reach_, 1e6) + (map_.is_on_wall_lap(node) ? 1 : 0) +
         (passed_[node] || (shuns_bare_ground_ && cover_.depth_at(point) < 0.5) ? 1 : 0);
}

ThrowRange Blower::range_of(const Load& load, const Chute::Notch& notch, double from) const {
  if (is_wary_ && skims_a_wall(map_, load.step, notch)) return {1, 0};
  if (is_wary_ || is_careful()) return strict_throws(map_, load.step, notch, load.share, is_wary_ ? 0 : from);
  return safe_throws(map_, load.step, notch, load.share, from);
}

bool Blower::is_safe(const Load& load, const Tool& tool, double from) const {
  const Chute::Notch* notch = tool.chute ? map_.chute().find(*tool.chute, tool.swing) : nullptr;
  return notch != nullptr && range_of(load, *notch, from).holds(tool.distance) && suits_zones(load, tool);
}

bool Blower::suits_zones(const Load& load, const Tool& tool) const {
  const Zones& zones = map_.zones();
  if (zones.empty()) return true;
  const Point flight = flight_of(load.step, tool), way = load.step.forward(), aside = load.step.left();
  // The box round the grains, or the whole strip, since the replay may find some where this finds none.
  Segment spine{load.step.a, load.step.b + way * 0.5};
  double radius = 0.5;
  if (load.amount > 0) {
    const auto along = [&](Point sample, Point axis) { return dot(sample - load.step.a, axis); };
    const Point middle =
        load.step.a + aside * ((along(load.samples[2], aside) + along(load.samples[3], aside)) / 2);
    spine = {middle + way * along(load.samples[0], way), middle + way * along(load.samples[1], way)};
    radius = dot(load.samples[3] - load.samples[2], aside) / 2;
  }
  const double spread = machine_.scatter() * static_cast<double>(tool.distance);
  return zones.are_clear_of(spine.shifted(flight), radius + spread) &&
         std::ranges::all_of(load.samples, [&](Point sample) {
           return map_.is_ground(sample + flight) ||
                  cover_.room_in(zones.sink_at(sample + flight)) >= load.amount;
         });
}

Blower::Throw Blower::priced(const Load& load, const Tool& tool) const {
  Throw thrown{tool, flight_of(load.step, tool)};
  const double share = 1 / static_cast<double>(load.samples.size());
  const double spread = machine_.scatter() * static_cast<double>(tool.distance);
  // The outermost grains stand for the rim of a scattered throw.
  const Point way = load.step.forward() * spread, aside = load.step.left() * spread;
  const std::array<Point, 4> outwards{way * -1, way, aside * -1, aside};
  for (std::size_t i = 0; i < load.samples.size(); ++i) {
    const Point landing = load.samples[i] + thrown.flight + (i < outwards.size() ? outwards[i] : Point{});
    const int node = map_.node_at(landing);
    thrown.price += price_at(landing, node, tool.distance) * share;
    thrown.stays += node == SwathMap::kOffGround ? 0 : share;
  }
  return thrown;
}

double Blower::pile_after(const Load& load, const Throw& thrown) const {
  const Point middle = load.middle + thrown.flight;
  return (cover_.amount_in({middle - load.step.forward() * 0.5, middle}) + load.amount * thrown.stays) /
         static_cast<double>(machine_.capacity);
}

bool Blower::has_room(const Load& load, const Throw& thrown, bool all_the_way) const {
  const double amount = load.amount * thrown.stays;
  if (amount == 0) return true;
  const Point middle = load.middle + thrown.flight;
  if (is_spreading()) {
    // Most piles are so low that a glance will do.
    return cover_.depth_at(middle) + amount < 0.8 * static_cast<double>(machine_.capacity) ||
           pile_after(load, thrown) <= (all_the_way ? kFullest : kDeepestHeap);
  }
  double limit = kFullest * static_cast<double>(machine_.capacity);
  // Each later throw of a sweep adds the fresh snow on which it lands.
  if (const int node = map_.node_at(middle); all_the_way && node >= 0)
    limit -= std::min(limit - 2.1, std::floor((map_[node].height + 0.5) / reach_));
  if (cover_.depth_at(middle) + amount > limit) return false;
  // A later strip may lie across this one and its neighbour.
  return std::ranges::all_of(kSides, [&](Side side) {
    return cover_.depth_at(middle + aim_of(load.step.forward(), side) * 0.5) + amount / 2 <= limit;
  });
}

std::optional<Blower::Throw> Blower::best_throw(const Load& load) const {
  Few<Throw, 48> throws;
  for (const Chute::Notch& notch : map_.chute().notches()) {
    const auto [least, most] = range_of(load, notch, 0);
    // Between the sides, the notches are many and each is tried less.
    const Coord tried = notch.swing == 0 ? kMostDistances : kMostDistances / 6;
    for (Coord distance = most; distance >= least; distance -= 1 + (distance - least) / tried) {
      Throw& thrown = throws.emplace_back(priced(load, {true, notch.side, distance, notch.swing}));
      thrown.rank = thrown.price + kPricePerWidth * (static_cast<double>(distance) +
                                                     10 * cost_of_aiming(notch.side, notch.swing));
    }
  }
  const double here = price_in_place(load);
  std::optional<Throw> second_best;
  while (!throws.empty()) {
    const auto best = std::ranges::min_element(throws, {}, &Throw::rank);
    if (second_best &&
        best->price > std::min(here, is_spreading() ? second_best->price + kMostShortfall : here))
      break;
    if (suits_zones(load, best->tool)) {
      if (has_room(load, *best, is_fresh_)) return *best;
      const bool is_better =
          !second_best || (is_spreading() && pile_after(load, *best) < pile_after(load, *second_best) - 0.1);
      if (is_better && is_fresh_ && has_room(load, *best, false)) second_best = *best;
    }
    throws.erase(best);
  }
  return second_best;
}

std::optional<Blower::Throw> Blower::steady_throw(const Load& load) {
  std::optional<Throw> kept;
  if (is_safe(load, chute_)) {
    kept = priced(load, chute_);
    if (!has_room(load, *kept, is_fresh_)) kept.reset();
  }
  // No throw does better than to put the snow over a cliff, or a whole reach nearer to one.
  const double here = price_in_place(load);
  if (kept && ((kept->stays == 0 && kept->price <= here) || (here - kept->price > 0.96 && here > 2.2)))
    return kept;
  const std::optional<Throw> best = best_throw(load);
  if (kept && best) regret_ += (kept->price - best->price) * std::min(1.0, load.amount);
  const double patience =
      best ? 1 + cost_of_aiming(best->tool.chute.value_or(Side::front), best->tool.swing) / 2 : 1;
  if (kept && (!best || (regret_ < patience * kMostRegret &&
                         kept->price - best->price < std::min(0.3, 0.1 * patience))))
    return kept;
  regret_ = 0;
  return best;
}

bool Blower::strands(const Load& load, const Throw& thrown) const {
  if (!is_careful() || load.amount < kTrace) return false;
  const double rise = thrown.price - price_in_place(load);
  const Point landing = load.middle + thrown.flight;
  return rise > kMostRise || (rise > 0 && map_.is_ground(landing) && chains_->is_cramped(landing));
}

double Blower::gain_of_lifted(Point flight, bool minds_the_way) const {
  const auto price_of = [&](Point place) {
    return map_.is_ground(place)
               ? chains_->price_at(place) + (minds_the_way && is_in_the_way(place) ? kInTheWay : 0)
               : 0;
  };
  double gain = 0;
  for (const Cover::Grain& grain : lifted_)
    gain += grain.amount * (price_of(grain.at()) - price_of(grain.at() + flight));
  return gain;
}

double Blower::guess_gain(const Segment& step, const Cover::Grain& heap) const {
  if (!map_.is_ground(heap.at())) return 0;
  const double here = price_at(heap.at(), map_.node_at(heap.at()), 0);
  double least = here;
  for (const Chute::Notch& notch : map_.chute().notches()) {
    const ThrowRange range = strict_throws(map_, step, notch, 1);
    const Point aim = aim_of(step.forward(), notch.side, notch.swing);
    for (Coord distance = range.most; distance >= range.least; distance -= 1 + distance / 8) {
      const Point landing = heap.at() + aim * static_cast<double>(distance);
      if (cover_.depth_at(landing) + heap.amount < kFullest * static_cast<double>(machine_.capacity) ||
          !map_.is_ground(landing))
        least = std::min(least, price_at(landing, map_.node_at(landing), distance));
    }
  }
  return heap.amount * (here - least);
}

}  // namespace windrow::snow
