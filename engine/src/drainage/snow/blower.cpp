#include "drainage/snow/blower.hpp"

#include <utility>

#include "drainage/snow/flights.hpp"
#include "drainage/snow/tuning.hpp"
#include "geometry/angles.hpp"

namespace windrow::snow {
namespace {

/// Breaks ties for the shorter throw, which lands just past the edge.
constexpr double kPricePerWidth = 1e-3;
/// At most so many distances are tried to each side.
constexpr Coord kMostDistances = 24;
/// In pixels: so little snow is driven over rather than let stop the machine.
constexpr double kTrace = 0.07;

/// In throws: how much shorter one may be to find a lower pile. The relief counts on full throws.
constexpr double kMostShortfall = 0.4;

/// The replay finds each pile a little aside, since legs are rounded, and it counts other grains. So the
/// relief's swaths, which are driven near full, take in less: in focused snow for each capacity of its excess
/// depth, and with a small capacity.
constexpr double kFocusNoise = 0.25;
constexpr double kSmallLoadNoise = 0.04;
constexpr double kSmallLoad = 5;

/// In capacities. Snow that has been thrown at many angles lies at random, so two counts of its grains differ
/// by about a tenth of a load.
constexpr double kMixedMargin = 0.17;

Point flight_of(const Segment& step, const Tool& tool) {
  return aim_of(step.forward(), tool.chute.value_or(Side::front), tool.swing) *
         static_cast<double>(tool.distance);
}

}  // namespace

Script script_of(Point start, std::span<const Stroke> strokes) {
  Script script(start);
  for (const Stroke& stroke : strokes) script.glide(stroke.to, stroke.tool);
  return script;
}

Blower::Blower(const SwathMap& map, Cover& cover, Point start)
    : map_(map),
      cover_(cover),
      machine_(map.machine()),
      reach_(static_cast<double>(machine_.range(throwing_side(machine_)).most)),
      passed_(map.size()),
      at_(start) {}

void Blower::take_over(const Blower& other) {
  if (other.is_wary_) be_wary();
  std::tie(at_, heading_, strokes_, chute_, packed_, aiming_, intake_) = std::tie(
      other.at_, other.heading_, other.strokes_, other.chute_, other.packed_, other.aiming_, other.intake_);
}

void Blower::be_wary() {
  is_wary_ = true;
  margin_ = kMixedMargin;
}

void Blower::pass(int swath, int from, int to) {
  for (int index = std::min(from, to); index <= std::max(from, to); ++index)
    passed_[map_.node(swath, index)] = true;
}

double Blower::cost_of_aiming(Side side, int swing) const {
  const double seconds = map_.chute().envelope().chute_time;
  if (seconds == 0 || !chute_.chute) return 0;
  return kSecondsCost * seconds * std::abs(angle_of(side, swing) - angle_of(*chute_.chute, chute_.swing)) /
         900;
}

double Blower::turn_to(Point way) const { return quarter_turns(heading_, way); }

Blower::Load Blower::lift(const Segment& step, double from) {
  constexpr std::size_t kSpread = 6;
  lifted_.clear();
  cover_.lift(step, from, lifted_);
  Load load{step, 0, {}, {}};
  if (lifted_.empty()) return load;
  for (const Cover::Grain& grain : lifted_) {
    load.amount += grain.amount;
    load.middle = load.middle + grain.at() * grain.amount;
  }
  load.middle = load.middle * (1 / load.amount);
  // The outermost grains are the first to miss a cliff.
  for (const Point way : {step.forward(), step.left()}) {
    const auto [least, most] =
        std::ranges::minmax(lifted_, {}, [&](const Cover::Grain& grain) { return dot(grain.at(), way); });
    load.samples.insert(load.samples.end(), {least.at(), most.at()});
  }
  for (std::size_t i = 0; i < kSpread; ++i)
    load.samples.push_back(lifted_[(2 * i + 1) * lifted_.size() / (2 * kSpread)].at());
  if (map_.chute().envelope().loads > 1) {
    load.share =
        std::max(intake_.peak(), intake_.after(turn_to(step.forward()), false, step, lifted_).peak()) /
        static_cast<double>(machine_.capacity);
  }
  return load;
}

double Blower::price_at(Point point, int node, Coord distance) const {
  const Zones& zones = map_.zones();
  if (distance > 0 && zones.forbids(point)) return kLostPrice;
  if (node == SwathMap::kOffGround && !map_.tolls().empty()) {
    // The flight counts, or a bank would draw all snow within a throw, whatever its toll.
    const int toll = map_.tolls()[zones.sink_at(point)];
    return toll == kClosed ? kLostPrice : (toll + std::min(static_cast<double>(distance), reach_)) / reach_;
  }
  if (node < 0) return node == SwathMap::kOffGround ? 0 : kLostPrice;
  // From beside a wall, snow is first thrown inwards.
  return 1 + std::min<double>(map_[node].height / reach_, 1e6) + (map_.is_on_wall_lap(node) ? 1 : 0) +
         (passed_[node] || (shuns_bare_ground_ && cover_.depth_at(point) < 0.5) ? 1 : 0);
}

ThrowRange Blower::range_of(const Load& load, const Chute::Notch& notch, double from) const {
  if (is_wary_ && grazes_a_wall(map_, load.step, notch)) return {1, 0};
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

std::optional<double> Blower::gain_of(const Segment& step, double from) {
  const Load load = lift(step, from);
  if (load.amount == 0) return 0.0;
  const std::optional<Throw> best = can_bite(step) ? best_throw(load) : std::nullopt;
  cover_.drop(lifted_, {});
  if (!best) return std::nullopt;
  return load.amount * (price_in_place(load) - best->price);
}

bool Blower::step_to(Point to, Duty duty) {
  const Segment step{at_, to};
  if (step.length() < 1e-9) return true;
  Tool tool;
  // Rounding leaves a very short leg no heading to aim by, and the next takes its snow.
  if (step.length() > 0.02 &&
      (duty < Duty::travel || cover_.amount_under(step) > (duty == Duty::roll ? kTrace : 0))) {
    const Load load = lift(step, 0);
    std::optional<Throw> thrown;
    if (load.amount > 0 && can_bite(step)) thrown = steady_throw(load);
    if (thrown && duty == Duty::improve && load.amount > 2 * kTrace &&
        thrown->price > price_in_place(load) + 0.1)
      thrown.reset();
    if (thrown) return throw_lifted(step, thrown->tool), true;
    cover_.drop(lifted_, {});
    const double under = load.amount > 0 ? cover_.amount_under(step) : 0;
    if (duty != Duty::force && under > kTrace) return false;
    packed_ += under;
    // The tool is not stopped for every bare patch.
    if (load.amount == 0 && !strokes_.empty() && strokes_.back().tool.chute && is_safe(load, chute_))
      tool = chute_;
  }
  record(step, tool, {});
  return true;
}

bool Blower::step_to(Point to, const Tool& planned) {
  const Segment step{at_, to};
  const Load load = lift(step, 0);

  // What misses a cliff by a hair, throw after throw, makes a heap of which the raster knows nothing.
  const auto finds_room = [&] {
    const Throw thrown = priced(load, planned);
    return thrown.stays == 0 || cover_.depth_at(load.middle + thrown.flight) + load.amount * thrown.stays <=
                                    kDeepestHeap * static_cast<double>(machine_.capacity);
  };
  // The pixel that the machine leaves is mostly bare, and its lane may end at a wall.
  double behind = 0;
  for (const Cover::Grain& grain : lifted_)
    behind += dot(grain.at() - step.b, step.forward()) < -0.5 ? grain.amount : 0;
  const double from = behind < kTrace && !is_wary_ ? step.length() - 0.45 : 0;
  if (can_bite(step) && is_safe(load, planned, from) && (load.amount == 0 || finds_room()))
    return throw_lifted(step, planned), true;
  cover_.drop(lifted_, {});
  return step_to(to, Duty::work) || slice_to(to);
}

bool Blower::nibble_to(Point to) {
  const double usual = std::exchange(margin_, std::max(margin_, kMixedMargin));
  const bool has_moved = step_to(to, Duty::improve);
  margin_ = usual;
  return has_moved;
}

bool Blower::slice_to(Point to) {
  const Segment step{at_, to};
  const double slices = std::max(1.0, std::round(step.length() / kBite));
  for (int slice = 1; slice <= slices; ++slice) {
    if (!step_to(slice == slices ? to : step.at(slice / slices), Duty::work)) return false;
  }
  return true;
}

bool Blower::goes_on(const Segment& step, const Tool& tool) const {
  return !strokes_.empty() && strokes_.back().tool.aims_like(tool) && dot(step.forward(), heading_) > 0 &&
         std::abs(cross(step.forward(), heading_)) < 1e-8;
}

bool Blower::is_light(const Segment& step, const Tool& tool, std::span<const Cover::Grain> grains) const {
  const auto capacity = static_cast<double>(machine_.capacity);
  double most = kMostIntake;

  if (is_spreading()) {
    double depth = 0;
    for (const Cover::Grain& grain : grains) depth += grain.amount / step.length() / capacity;
    most -= (capacity < kSmallLoad ? kSmallLoadNoise : 0) + kFocusNoise * std::max(0.0, depth - kMostIntake);
  }
  return intake_.after(turn_to(step.forward()), goes_on(step, tool), step, grains).peak() <=
         (most - margin_) * capacity;
}

bool Blower::can_bite(const Segment& step) const {
  if (!may_bite_) return is_light(step, {}, lifted_) && is_light(step, chute_, lifted_);
  std::array<double, 5> bites{};
  for (const Cover::Grain& grain : lifted_) {
    const auto bite = static_cast<int>((dot(grain.at() - step.a, step.forward()) - 0.5) / kBite);
    // The last bite takes the rest of the step.
    bites.at(std::clamp(bite, 0, std::clamp(static_cast<int>(step.length() / kBite - 0.5), 0, 4))) +=
        grain.amount;
  }
  double most = step.length() < 2 * kBite ? kMostIntake : 1;
  if (is_spreading()) most = kMostIntake - kFocusNoise;
  return std::ranges::max(bites) <= (most - margin_) * static_cast<double>(machine_.capacity);
}

void Blower::throw_lifted(const Segment& step, const Tool& tool) {
  const Point way = step.forward(), flight = flight_of(step, tool);
  const auto ahead = [&](const Cover::Grain& grain) { return dot(grain.at() - step.a, way) - 0.5; };
  aiming_ += cost_of_aiming(tool.chute.value_or(Side::front), tool.swing);
  chute_ = tool;
  std::span<const Cover::Grain> rest = lifted_;
  if (may_bite_ && !is_light(step, tool, rest)) {
    std::ranges::sort(lifted_, {}, ahead);
    // The longest bite that is light, after drawing back.
    for (double done = 0;
         draw_back(), !is_light({at_, step.b}, tool, rest) && step.length() - done > 1.5 * kBite;) {
      const auto bite = [&](double end) {
        return std::span(rest.begin(), std::ranges::lower_bound(rest, end, {}, ahead));
      };
      done += kBite;
      while (step.length() - done > 1.5 * kBite &&
             is_light({at_, step.a + way * (done + kBite)}, tool, bite(done + kBite)))
        done += kBite;
      record({at_, step.a + way * done}, tool, bite(done));
      rest = rest.subspan(bite(done).size());
    }
  }
  record({at_, step.b}, tool, rest);
  cover_.drop(lifted_, flight);
}

void Blower::draw_back() {
  if (strokes_.size() < 2) return;
  const Segment back{at_, strokes_.rbegin()[1].to};
  const Point there = back.at(std::min(1.0, kBite / back.length()));
  record({back.a, there}, {}, {});
  record({there, back.a}, {}, {});
}

void Blower::record(const Segment& step, const Tool& tool, std::span<const Cover::Grain> grains) {
  const bool is_new = !goes_on(step, tool);
  intake_ = intake_.after(turn_to(step.forward()), !is_new, step, grains);
  if (is_new) {
    strokes_.push_back({{}, tool});
    heading_ = step.forward();
  }
  at_ = strokes_.back().to = step.b;
}

}  // namespace windrow::snow
