#include "planners/free/steered_sweep.hpp"

#include <set>
#include <utility>

#include "drainage/motion/follower.hpp"
#include "drainage/motion/strokes.hpp"
#include "drainage/snow/tuning.hpp"
#include "drainage/snow/yard.hpp"
#include "planners/free/banks.hpp"
#include "planners/free/blowing.hpp"

namespace windrow::snow {
namespace {

/// A swath is driven if its snow is this deep on average.
constexpr double kLeastSwept = 0.15;
/// A band is this share of what the machine could gather, since it cannot take a deep pile in bites.
constexpr double kFullestBand = 0.8;
constexpr int kMostLaterSweeps = 4;
/// In widths of drive, for a pixel that a bridge misses.
constexpr double kPriceOfWedge = 4;
constexpr int kMostRoundsOfStrokes = 8;
constexpr std::size_t kStrokesTried = 5;
/// In pixels times throws: what a stroke must gain for its way to be searched for.
constexpr double kWorthASearch = 0.3;
constexpr int kMostFailures = 12;
constexpr int kMostMisses = 5;
/// What it may back over: in pixels, or as a share of the snow on a swath that it cannot else get to.
constexpr double kTrace = 0.1;
constexpr double kPackedForASwath = 0.2;

class Steerer {
 public:
  Steerer(Yard& yard, Navigator& navigator, std::vector<Pose>& poses, Script& script)
      : yard_(yard),
        map_(yard.map),
        navigator_(navigator),
        poses_(poses),
        script_(script),
        above_(map_.swaths().size()),
        misses_(map_.size()) {
    yard.blower.forbid_bites();
    const bool is_left = throwing_side(map_.machine()) == Side::left;
    const auto rank = [&](int swath) {
      const Swath& one = map_.swaths()[swath];
      return std::tuple(one.is_wall(), one.level, one.kind == Swath::Kind::ridge);
    };
    for (const Swath& swath : map_.swaths()) {
      // Beside a wall, a chute that cannot turn must point away from it.
      const bool is_wall = swath.is_wall();
      Guide guide{swath.line, is_left != is_wall, is_wall ? 0.0 : swath.level,
                  swath.level == 0 ? 20 : kPriceOfWedge};
      if (guide.has_edge_on_left) std::ranges::reverse(guide.line);
      laps_.push_back(follow(guide, navigator));
    }
    for (int node = 0; node < map_.size(); ++node) {
      for (const int other : map_.neighbours(node)) {
        if (rank(map_[other].swath) > rank(map_[node].swath))
          above_[map_[node].swath].insert(map_[other].swath);
      }
    }
    // The laps are laid as on bare ground, and only then is reversing barred where snow lies.
    navigator_.allow_only([this](const Curve& curve) { return packs_little(curve); });
  }
  Steerer(const Steerer&) = delete;
  Steerer& operator=(const Steerer&) = delete;
  ~Steerer() { navigator_.allow_only({}); }

  /// Of the swaths up to that level, always the nearest whose upper neighbours are done.
  void sweep(int top) {
    std::set<int> open;
    for (int swath = 0; swath < std::ssize(laps_); ++swath) {
      if (map_.swaths()[swath].level <= top) open.insert(swath);
    }
    yard_.blower.set_all_passed(false);
    while (!open.empty()) {
      const int next = std::ranges::min(open, {}, [&](int swath) {
        if (std::ranges::any_of(above_[swath], [&](int other) { return open.contains(other); }))
          return kEndless;
        double gap = 1e30;
        for (int i = 0; i < map_.steps(swath); i += 2)
          gap = std::min(gap, distance(poses_[0].at, map_[map_.node(swath, i)].at));
        return gap;
      });
      open.erase(next);
      yard_.blower.pass(next);
      for (const Followed& lap : laps_[next]) {
        if (snow_on(lap.track) < kLeastSwept * length_of(lap.track)) continue;
        const Track track = entered(lap, poses_[0], navigator_);
        const Pose start = track[0].from;
        std::optional<Track> way = way_to(start);
        if (!way && navigator_.rig().reverses) {
          may_pack_ = kPackedForASwath * snow_on(track);
          way = way_to(start);
          may_pack_ = kTrace;
        }
        if (way) drive(*way, track);
      }
      yard_.report();
    }
  }

  /// From the ridges outwards, since a stroke leaves its snow farther down.
  void mop_up(double least_depth, double may_leave) {
    yard_.blower.set_all_passed(false);
    std::vector<int> heaps;
    for (int node = 0; node < map_.size(); ++node) {
      if (yard_.cover.depth_at(map_[node].at) >= least_depth) heaps.push_back(node);
    }
    while (!heaps.empty() && yard_.cover.total() > may_leave) {
      const auto next = std::ranges::min_element(
          heaps, {}, [&](int node) { return distance(poses_[0].at, map_[node].at) - 2 * map_[node].height; });
      const int node = *next;
      const Point place = map_[node].at;
      heaps.erase(next);
      if (misses_[node] >= kMostMisses || yard_.cover.depth_at(place) < least_depth ||
          stroke_through(yard_.cover.middle_near(place), least_depth))
        continue;
      ++misses_[node];
      for (const int other : map_.nodes_near(place)) misses_[other] += misses_[other] < kMostMisses ? 1 : 0;
      yard_.report();
    }
  }

 private:
  bool packs_little(const Curve& curve) const {
    const int steps = static_cast<int>(std::ceil(-curve.length));
    double under = 0;
    for (int i = 0; i < steps && under <= may_pack_; ++i)
      under += yard_.cover.amount_under(
          {curve.after(curve.length * i / steps).at, curve.after(curve.length * (i + 1) / steps).at});
    return under <= may_pack_;
  }

  /// A search that fails takes long, so after some only single manoeuvres are tried, and a search now and
  /// then.
  std::optional<Track> way_to(Pose goal) {
    if (failures_ >= kMostFailures && poses_.size() == 1) {
      std::optional<Track> way = navigator_.direct(poses_[0], goal);
      if (way || ++spared_ < failures_ - kMostFailures) return way;
      spared_ = 0;
    }
    std::optional<Track> way = navigator_.way(poses_, {&goal, 1});
    failures_ += way ? 0 : 1;
    return way;
  }

  /// The tool's steps along the forward curves, of at most a width.
  template <class Visit>
  void for_each_tool_step(const Curve& curve, Visit visit) const {
    const int parts = static_cast<int>(std::ceil(curve.length - 1e-6));
    for (int i = 0; i < parts; ++i) {
      curve.between(curve.length * i / parts, curve.length * (i + 1) / parts)
          .for_each_chord([&](const Segment& chord) {
            visit(chord, chord.shifted(rotated(navigator_.rig().tool, chord.forward())));
          });
    }
  }

  double snow_on(const Track& track) const {
    double amount = 0;
    for (const Curve& curve : track)
      for_each_tool_step(
          curve, [&](const Segment&, const Segment& step) { amount += yard_.cover.amount_in(step, 0.5); });
    return amount;
  }

  /// Returns whether one was worth driving.
  bool stroke_through(Point place, double least_depth) {
    const auto worth = [&](const Segment& step) {
      const double amount = yard_.cover.amount_in(step.shifted(step.forward() * -0.5), 0.5);
      return amount > least_depth / 6 ? amount : 0;
    };
    const auto strokes = strokes_through(place, worth, kStrokesTried, navigator_);
    double best = 1 / kCostOfLeaving;
    Track way, chosen;
    for (const auto& [stroke, amount] : strokes) {
      double gain = 0;
      for_each_tool_step(stroke[0], [&](const Segment&, const Segment& step) {
        gain += yard_.blower.gain_of(step, 0.5).value_or(-yard_.cover.amount_in(step, 0.5));
      });
      const Pose start = stroke[0].from;
      if (gain / (distance(poses_[0].at, start.at) + stroke[0].length) <= best) continue;
      const bool may_search = chosen.empty() && &stroke == &strokes[0].first && gain > kWorthASearch;
      std::optional<Track> there = may_search           ? way_to(start)
                                   : poses_.size() == 1 ? navigator_.direct(poses_[0], start)
                                                        : std::nullopt;
      if (!there || gain / (cost_of(*there) + stroke[0].length) <= best) continue;
      best = gain / (cost_of(*there) + stroke[0].length);
      way = std::move(*there);
      chosen = stroke;
    }
    if (!chosen.empty()) drive(way, chosen);
    return !chosen.empty();
  }

  void drive(Track way, const Track& pass) {
    Blower& blower = yard_.blower;
    double to_pass = length_of(way);
    extend(way, pass);
    for (const Curve& leg : in_legs(way)) {
      if (leg.length < 0) script_.glide(leg.end().at, {}, leg.radius(), true);
      std::optional<Stroke> open;
      for_each_tool_step(leg, [&](const Segment& chord, const Segment& step) {
        blower.put(step.a);
        if ((to_pass -= chord.length()) > 0 || !blower.step_to(step.b, Blower::Duty::work))
          blower.step_to(step.b, Blower::Duty::force);
        const Tool& tool = blower.strokes().back().tool;
        if (open && (leg.bend != 0 || !open->tool.aims_like(tool)))
          script_.glide(open->to, open->tool, leg.radius());
        open = {chord.b, tool};
      });
      if (open) script_.glide(open->to, open->tool, leg.radius());
      to_pass += std::min(leg.length, 0.0);
    }
    poses_ = {pass.back().end()};
  }

  Yard& yard_;
  const SwathMap& map_;
  Navigator& navigator_;
  std::vector<Pose>& poses_;
  Script& script_;
  /// By swath.
  std::vector<std::vector<Followed>> laps_;
  std::vector<std::set<int>> above_;
  /// By node: how often no stroke was found there or beside it.
  std::vector<int> misses_;
  double may_pack_ = kTrace;
  int failures_ = 0;
  int spared_ = 0;
};

}  // namespace

double steer_through(const Plan& blank, const Progress& progress, Navigator& navigator,
                     std::vector<Pose>& poses, std::vector<FineBank>& banks, Script& script) {
  std::shared_ptr<const SwathMap> map = checked_swaths(blank, progress);
  Cover fresh(*map, blank.outline, blank.garage);
  if (!banks.empty())
    map = std::make_shared<SwathMap>(blank, progress, share_out(*map, blank.outline, fresh).tolls);
  Yard yard(map, std::move(fresh), poses.at(0).at, progress);
  Steerer steerer(yard, navigator, poses, script);
  const Machine& machine = map->machine();
  const double levels = map->swaths().back().level + 1;
  const double band = std::max(
      1.0, kFullestBand * static_cast<double>(machine.capacity * machine.range(throwing_side(machine)).most));
  const int bands = static_cast<int>(std::ceil(levels / band));
  for (int number = 1; number <= bands; ++number) {
    yard.blower.set_fresh(number == 1);
    steerer.sweep(static_cast<int>(std::ceil(levels * number / bands)));
  }
  yard.blower.set_fresh(false);
  const double may_leave = may_leave_on(*map);
  double before = kEndless;
  for (int count = 0; count < kMostLaterSweeps && yard.cover.total() < before - kLeastLoad; ++count) {
    before = yard.cover.total();
    steerer.sweep(static_cast<int>(levels));
  }
  for (int round = 0; round < kMostRoundsOfStrokes; ++round)
    steerer.mop_up(std::max(0.3 - 0.05 * round, 0.06), may_leave);
  take_from(banks, yard.cover, machine);
  return std::max(0.0, yard.cover.total()) * machine.width * machine.width;
}

}  // namespace windrow::snow
