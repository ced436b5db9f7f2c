#include "drainage/snow/blower.hpp"

#include <numbers>

#include "drainage/snow/tuning.hpp"

namespace windrow::snow {
namespace {

/// Breaks ties for the shorter throw, which lands just past the edge.
constexpr double kPricePerWidth = 1e-3;
/// At most so many distances are tried to each side.
constexpr Coord kMostDistances = 24;
/// In pixels: so little snow is driven over rather than let stop the machine.
constexpr double kTrace = 0.07;

/// In widths: the shortest bite, and how far the blower draws back between two.
constexpr double kBite = 0.25;

}  // namespace

Point aim_of(const Segment& step, Side side) {
  const Pixel unit = windrow::step({}, turned(Heading::east, side));
  return rotated(step.forward(), {static_cast<double>(unit.x), static_cast<double>(unit.y)});
}

Script script_of(Point start, std::span<const Stroke> strokes) {
  Script script(start);
  for (const Stroke& stroke : strokes) script.glide(stroke.to, stroke.tool);
  return script;
}

Blower::Blower(const SwathMap& map, Cover& cover, Point start)
    : map_(map),
      cover_(cover),
      walls_(map.walls()),
      machine_(map.machine()),
      reach_(static_cast<double>(machine_.range(throwing_side(machine_)).most)),
      passed_(map.swaths().size()),
      at_(start) {}

double Blower::turn_to(Point way) const {
  return heading_ == Point{}
             ? 0
             : std::abs(std::atan2(cross(heading_, way), dot(heading_, way))) * 2 / std::numbers::pi;
}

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
  return load;
}

double Blower::price_at(Point point) const {
  const int node = map_.node_at(point);
  if (node < 0) return node == SwathMap::kOffGround ? 0 : kLostPrice;
  // From beside a wall, snow is first thrown inwards.
  return 1 + std::min<double>(map_[node].height / reach_, 1e6) + (map_.is_on_wall_lap(node) ? 1 : 0) +
         (passed_[map_[node].swath] || (shuns_bare_ground_ && cover_.depth_at(point) < 0.5) ? 1 : 0);
}

Coord Blower::free_flight(const Segment& step, Side side, double from) const {
  const Coord most = machine_.range(side).most;
  if (walls_.size() == 0 || most < 1) return most;
  // Just inside the strip, which on a lap touches the wall. Rounding a short leg's ends turns its throw.
  constexpr double kHalf = 0.49;
  const double doubt = 0.03 + std::min(0.4, 1e-3 * static_cast<double>(most) / step.length());
  const Point forward = step.forward(), aim = aim_of(step, side);
  const bool sideways = side == Side::left || side == Side::right;
  // All flights start along `across` from `corner`, and the foremost `lead` ahead of it.
  const Point corner = sideways ? step.a + forward * (from - doubt) : step.a - step.left() * kHalf;
  const double lead = sideways ? 0.5 : side == Side::front ? step.length() + 0.5 : 0;
  const Segment flight{corner, corner + aim * (lead + static_cast<double>(most))};
  double free = 1;
  for (const auto& shadow : shadows(walls_, flight, sideways ? forward : step.left(),
                                    sideways ? doubt - from + step.length() + kHalf : 2 * kHalf))
    free = std::min(free, shadow.first);
  return std::min(most, static_cast<Coord>(std::floor(free * flight.length() - lead + 0.005)));
}

Blower::Throw Blower::priced(const Load& load, Side side, Coord distance) const {
  Throw thrown{{true, side, distance}, aim_of(load.step, side) * static_cast<double>(distance)};
  const double share = 1 / static_cast<double>(load.samples.size());
  for (const Point sample : load.samples) {
    const double price = price_at(sample + thrown.flight);
    thrown.price += price * share;
    thrown.stays += price > 0 ? share : 0;
  }
  return thrown;
}

bool Blower::has_room(const Load& load, const Throw& thrown, bool all_the_way) const {
  const double amount = load.amount * thrown.stays;
  if (amount == 0) return true;
  const Point middle = load.middle + thrown.flight;
  double limit = kFullest * static_cast<double>(machine_.capacity);
  // Each later throw of a sweep adds the fresh snow on which it lands.
  if (const int node = map_.node_at(middle); all_the_way && node >= 0)
    limit -= std::min(limit - 2.1, std::floor((map_[node].height + 0.5) / reach_));
  if (cover_.depth_at(middle) + amount > limit) return false;
  // A later strip may lie across this one and its neighbour.
  return std::ranges::all_of(kSides, [&](Side side) {
    return cover_.depth_at(middle + aim_of(load.step, side) * 0.5) + amount / 2 <= limit;
  });
}

std::optional<Blower::Throw> Blower::best_throw(const Load& load) const {
  Few<Throw, 48> throws;
  for (const Side side : kSides) {
    const Coord least = machine_.range(side).least, most = free_flight(load.step, side);
    for (Coord distance = most; distance >= least; distance -= 1 + (distance - least) / kMostDistances)
      throws.push_back(priced(load, side, distance));
  }
  const auto rank = [](const Throw& thrown) {
    return thrown.price + kPricePerWidth * static_cast<double>(thrown.tool.distance);
  };
  const double here = priced(load, Side::front, 0).price;
  std::optional<Throw> second_best;
  while (!throws.empty()) {
    const auto best = std::ranges::min_element(throws, {}, rank);
    if (second_best && best->price > here) break;
    if (has_room(load, *best, is_fresh_)) return *best;
    if (!second_best && is_fresh_ && has_room(load, *best, false)) second_best = *best;
    throws.erase(best);
  }
  return second_best;
}

std::optional<Blower::Throw> Blower::steady_throw(const Load& load) {
  std::optional<Throw> kept;
  if (chute_.chute && chute_.distance <= free_flight(load.step, *chute_.chute)) {
    kept = priced(load, *chute_.chute, chute_.distance);
    if (!has_room(load, *kept, is_fresh_)) kept.reset();
  }
  // No throw does better than to put the snow over a cliff, or a whole reach nearer to one.
  const double here = priced(load, Side::front, 0).price;
  if (kept && (kept->stays == 0 || (here - kept->price > 0.96 && here > 2.2))) return kept;
  const std::optional<Throw> best = best_throw(load);
  if (kept && best) regret_ += (kept->price - best->price) * std::min(1.0, load.amount);
  if (kept && (!best || (regret_ < kMostRegret && kept->price - best->price < 0.1))) return kept;
  regret_ = 0;
  return best;
}

std::optional<double> Blower::gain_of(const Segment& step, double from) {
  const Load load = lift(step, from);
  if (load.amount == 0) return 0.0;
  const std::optional<Throw> best = can_bite(step) ? best_throw(load) : std::nullopt;
  cover_.drop(lifted_, {});
  if (!best) return std::nullopt;
  return load.amount * (priced(load, Side::front, 0).price - best->price);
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
        thrown->price > priced(load, Side::front, 0).price + 0.1)
      thrown.reset();
    if (thrown) return throw_lifted(step, thrown->tool), true;
    cover_.drop(lifted_, {});
    const double under = load.amount > 0 ? cover_.amount_under(step) : 0;
    if (duty != Duty::force && under > kTrace) return false;
    packed_ += under;
    // The tool is not stopped for every bare patch.
    if (load.amount == 0 && !strokes_.empty() && strokes_.back().tool.chute &&
        chute_.distance <= free_flight(step, chute_.chute.value_or(Side::front)))
      tool = chute_;
  }
  record(step, tool, {});
  return true;
}

bool Blower::step_to(Point to, const Tool& planned) {
  const Segment step{at_, to};
  const Load load = lift(step, 0);
  const Side side = planned.chute.value_or(Side::front);
  // What misses a cliff by a hair, throw after throw, makes a heap of which the raster knows nothing.
  const auto finds_room = [&] {
    const Throw thrown = priced(load, side, planned.distance);
    return thrown.stays == 0 || cover_.depth_at(load.middle + thrown.flight) + load.amount * thrown.stays <=
                                    kDeepestHeap * static_cast<double>(machine_.capacity);
  };
  // The pixel that the machine leaves is mostly bare, and its lane may end at a wall.
  double behind = 0;
  for (const Cover::Grain& grain : lifted_)
    behind += dot(grain.at() - step.b, step.forward()) < -0.5 ? grain.amount : 0;
  const double from = behind < kTrace ? step.length() - 0.45 : 0;
  if (can_bite(step) && planned.distance <= free_flight(step, side, from) &&
      (load.amount == 0 || finds_room()))
    return throw_lifted(step, planned), true;
  cover_.drop(lifted_, {});
  return step_to(to, Duty::work);
}

bool Blower::goes_on(const Segment& step, const Tool& tool) const {
  return !strokes_.empty() && strokes_.back().tool.chute == tool.chute &&
         strokes_.back().tool.distance == tool.distance && dot(step.forward(), heading_) > 0 &&
         std::abs(cross(step.forward(), heading_)) < 1e-8;
}

bool Blower::is_light(const Segment& step, const Tool& tool, std::span<const Cover::Grain> grains) const {
  return intake_.after(turn_to(step.forward()), goes_on(step, tool), step, grains).peak() <=
         kMostIntake * static_cast<double>(machine_.capacity);
}

bool Blower::can_bite(const Segment& step) const {
  std::array<double, 5> bites{};
  for (const Cover::Grain& grain : lifted_) {
    const auto bite = static_cast<int>((dot(grain.at() - step.a, step.forward()) - 0.5) / kBite);
    // The last bite takes the rest of the step.
    bites.at(std::clamp(bite, 0, std::clamp(static_cast<int>(step.length() / kBite - 0.5), 0, 4))) +=
        grain.amount;
  }
  return std::ranges::max(bites) <=
         (step.length() < 2 * kBite ? kMostIntake : 1) * static_cast<double>(machine_.capacity);
}

void Blower::throw_lifted(const Segment& step, const Tool& tool) {
  const Point way = step.forward(),
              flight = aim_of(step, tool.chute.value_or(Side::front)) * static_cast<double>(tool.distance);
  const auto ahead = [&](const Cover::Grain& grain) { return dot(grain.at() - step.a, way) - 0.5; };
  chute_ = tool;
  std::span<const Cover::Grain> rest = lifted_;
  if (!is_light(step, tool, rest)) {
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
