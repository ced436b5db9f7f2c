#include "drainage/snow/blower.hpp"

#include <utility>

#include "drainage/motion/room.hpp"
#include "drainage/snow/tuning.hpp"
#include "geometry/angles.hpp"

namespace windrow::snow {
namespace {

/// The replay finds each pile a little aside, since legs are rounded, and it counts other grains. So the
/// relief's swaths, which are driven near full, take in less: in focused snow for each capacity of its excess
/// depth, and with a small capacity.
constexpr double kFocusNoise = 0.25;
constexpr double kSmallLoadNoise = 0.04;
constexpr double kSmallLoad = 5;

/// In capacities. Snow that has been thrown at many angles lies at random, so two counts of its grains differ
/// by about a tenth of a load.
constexpr double kMixedMargin = 0.17;

/// In throws. A planned throw that raises the price by more puts some snow where no chain begins.
constexpr double kMostPlannedRise = 2;
/// In widths: the pixel that a planned step enters begins about so far before its end.
constexpr double kOwnPixel = 0.45;
/// Of all that may be packed. Once that is used up, so little still does not stop the machine, since it is
/// not worth digging.
constexpr double kDust = 0.005;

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

Point Blower::flight_of(const Segment& step, const Tool& tool) {
  return aim_of(step.forward(), tool.chute.value_or(Side::front), tool.swing) *
         static_cast<double>(tool.distance);
}

void Blower::take_over(const Blower& other) {
  if (other.is_wary_) be_wary();
  std::tie(at_, heading_, strokes_, chute_, packed_, aiming_, intake_) = std::tie(
      other.at_, other.heading_, other.strokes_, other.chute_, other.packed_, other.aiming_, other.intake_);
}

double Blower::length_since(const Mark& mark) const {
  // The stroke that was in hand may have grown.
  return script_of(mark.at, std::span(strokes_).subspan(std::max<std::size_t>(mark.strokes, 1) - 1))
      .tally()
      .glide_length;
}

void Blower::take_back(const Mark& mark) {
  strokes_.resize(mark.strokes);
  if (!strokes_.empty()) strokes_.back().to = mark.at;
  std::tie(at_, heading_, chute_, packed_, aiming_, gained_, intake_) =
      std::tie(mark.at, mark.heading, mark.chute, mark.packed, mark.aiming, mark.gained, mark.intake);
}

void Blower::be_wary() {
  is_wary_ = true;
  margin_ = kMixedMargin;
}

void Blower::be_careful(const Chains& chains, double may_pack) {
  chains_ = &chains;
  may_pack_ = may_pack;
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
      (duty < Duty::travel ||
       cover_.amount_under(step) > (duty == Duty::roll && !is_careful() ? kTrace : 0))) {
    const Load load = lift(step, 0);
    std::optional<Throw> thrown;
    if (load.amount > 0 && can_bite(step)) thrown = steady_throw(load);
    if (thrown && duty == Duty::improve && load.amount > 2 * kTrace &&
        thrown->price > price_in_place(load) + 0.1)
      thrown.reset();
    if (thrown && duty < Duty::push && strands(load, *thrown)) thrown.reset();
    if (thrown) return throw_lifted(step, thrown->tool), true;
    cover_.drop(lifted_, {});
    // The tool is not stopped for every bare patch.
    if (load.amount == 0 && !strokes_.empty() && strokes_.back().tool.chute && is_safe(load, chute_)) {
      tool = chute_;
    } else if (load.amount > 0 || is_careful()) {
      const double under = cover_.amount_under(step);
      if (duty != Duty::force && under > std::min(kTrace, std::max(may_pack_ - packed_, kDust * may_pack_)))
        return false;
      packed_ += under;
      if (under > 0 && is_careful()) cover_.pack(step);
    }
  }
  record(step, tool, {});
  return true;
}

bool Blower::step_to(Point to, const Tool& planned) {
  const Segment step{at_, to};
  if (throw_as_planned(step, planned)) return true;
  // Another throw would put the pile where the raster has none. So crumbs that bar this one get their own.
  const Load bare{step, 0, {}, {}};
  const Point back = snapped(step.a - step.forward() * kBite);
  if (!is_safe(bare, planned) && is_safe(bare, planned, step.length() - kOwnPixel) &&
      can_drive(map_.ground(), step.a, back) && step_to(back, Duty::travel)) {
    if (!step_to(step.a, Duty::work)) step_to(step.a, Duty::force);
    if (throw_as_planned(step, planned)) return true;
  }
  return step_to(to, Duty::work) || slice_to(to);
}

bool Blower::throw_as_planned(const Segment& step, const Tool& planned) {
  const Load load = lift(step, 0);

  // What misses a cliff by a hair, throw after throw, makes a heap of which the raster knows nothing.
  const auto finds_room = [&] {
    const Throw thrown = priced(load, planned);
    if (is_careful() && thrown.price > price_in_place(load) + kMostPlannedRise) return false;
    return thrown.stays == 0 || cover_.depth_at(load.middle + thrown.flight) + load.amount * thrown.stays <=
                                    kDeepestHeap * static_cast<double>(machine_.capacity);
  };
  // The pixel that the machine leaves is mostly bare, and its lane may end at a wall.
  double behind = 0;
  for (const Cover::Grain& grain : lifted_)
    behind += dot(grain.at() - step.b, step.forward()) < -0.5 ? grain.amount : 0;
  const double from = behind < kTrace ? step.length() - kOwnPixel : 0;
  if (can_bite(step) && is_safe(load, planned, from) && (load.amount == 0 || finds_room()))
    return throw_lifted(step, planned), true;
  cover_.drop(lifted_, {});
  return false;
}

bool Blower::nibble_to(Point to) {
  const double usual = std::exchange(margin_, std::max(margin_, kMixedMargin));
  const bool has_moved = step_to(to, Duty::improve);
  margin_ = usual;
  return has_moved;
}

bool Blower::dig_to(Point to) {
  const Segment step{at_, to};
  const Load load = lift(step, 0);
  const std::optional<Throw> best = load.amount > 0 && can_bite(step) ? best_throw(load) : std::nullopt;
  if (best && gain_of_lifted(best->flight, true) >= kLeastGain) return throw_lifted(step, best->tool), true;
  cover_.drop(lifted_, {});
  return false;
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
  // Snow that it has thrown behind itself may bar the way back.
  if (!may_bite_ || (is_careful() && cover_.amount_under(way_back()) > 0.01))
    return is_light(step, {}, lifted_) && is_light(step, chute_, lifted_);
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
  if (is_careful()) gained_ += gain_of_lifted(flight, false);
  cover_.drop(lifted_, flight);
}

Segment Blower::way_back() const {
  if (strokes_.size() < 2) return {at_, at_};
  const Segment back{at_, strokes_.rbegin()[1].to};
  return {at_, back.at(std::min(1.0, kBite / back.length()))};
}

void Blower::draw_back() {
  if (strokes_.size() < 2) return;
  const Segment back = way_back();
  record(back, {}, {});
  record({back.b, back.a}, {}, {});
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
