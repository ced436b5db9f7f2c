#include "planners/free/straight.hpp"

#include <unordered_map>
#include <utility>

#include "drainage/motion/room.hpp"
#include "drainage/snow/tuning.hpp"
#include "ground/walls.hpp"
#include "planners/free/mop_up.hpp"

namespace windrow::snow {
namespace {

/// A blower loses its way when so many moves have failed, each of which fades with every move that does not.
constexpr double kMostFailures = 10;
constexpr double kFailuresKept = 0.99;
/// It then plans the rest again, but not for ever.
constexpr int kMostPlans = 8;
/// In widths: what a way round snow that blocks it may cost, beyond twice the raster's way.
constexpr double kLongestWayRound = 150;
/// In capacities: what may lie on the edge of a cliff before it is fetched. Few grains make such a heap, so
/// their count is rough.
constexpr double kDeepestOnBrink = 0.3;

Point middle(Pixel pixel) { return to_pixels(centre(pixel)); }

/// Whether the edge of a wall passes through the pixel.
bool is_walled(const SwathMap& map, Pixel pixel) {
  constexpr double kHalf = 0.47;
  const Point corner = middle(pixel) - Point{kHalf, kHalf};
  return !shadows(map.walls(), {corner, corner + Point{2 * kHalf, 0}}, {0, 1}, 2 * kHalf).empty();
}

/// Takes the small heaps off the raster, since strokes at any angle fetch them more cheaply.
void drop_small_heaps(Raster& lot, const Cover& cover) {
  std::vector<bool> is_seen(lot.cells.size());
  for (std::size_t first = 0; first < lot.cells.size(); ++first) {
    if (lot.cells[first] <= 0 || is_seen[first]) continue;
    std::vector<Pixel> heap{lot.pixel(first)};
    is_seen[first] = true;
    double amount = 0;
    for (std::size_t i = 0; i < heap.size(); ++i) {
      amount += cover.depth_at(middle(heap[i]));
      for (const Heading heading : kHeadings) {
        const Pixel next = step(heap[i], heading);
        if (lot[next] > 0 && !is_seen[lot.index(next)]) is_seen[lot.index(heap.emplace_back(next))] = true;
      }
    }
    for (const Pixel pixel : heap) lot[pixel] = amount < kLeastLoad ? 0 : lot[pixel];
  }
}

/// Where the blower stands to take the pixels that are only part ground: on the lap along the cliff.
using Fringe = std::unordered_map<std::size_t, Point>;

/// Makes lot of the fringe along the cliffs, and a wall of any other pixel that would hold snow.
Fringe add_fringe(Raster& lot, const SwathMap& map) {
  // A pixel with under an eighth of ground is left to the later sweeps, unless throws must come down on it.
  const bool clears_fringe = map.machine().range(throwing_side(map.machine())).most >= kClearingReach;
  constexpr int kAcross = 4, kLeastGrounded = 2;

  Fringe fringe;
  for (std::size_t i = 0; i < lot.cells.size(); ++i) {
    const Point centre = middle(lot.pixel(i));
    if (lot.cells[i] == Raster::kCliff && is_walled(map, lot.pixel(i))) lot.cells[i] = Raster::kWall;

    if (lot.cells[i] != Raster::kCliff || !map.has_ground(lot.pixel(i))) continue;
    int grounded = 0, node = -1;
    for (int k = 0; k < kAcross * kAcross; ++k) {
      const int row = k / kAcross;
      const int here =
          map.node_at(centre + Point{k % kAcross + 0.5, row + 0.5} * (1.0 / kAcross) - Point{0.5, 0.5});
      grounded += here == SwathMap::kOffGround ? 0 : 1;
      if (here >= 0 && (node < 0 || map[here].height < map[node].height || map.is_on_wall_lap(here)))
        node = here;
    }
    if (grounded < kLeastGrounded) {
      const Station edge = map.ground().nearest(centre).value_or(Station{});
      const Point nearest = map.ground().at(edge);
      if (clears_fringe || pixel_at(nearest + map.ground()[edge.edge].left() * 0.01) != lot.pixel(i))
        continue;
      node = map.node_at(nearest + map.ground()[edge.edge].left() * 0.25);
    }
    lot.cells[i] = Raster::kWall;
    if (node < 0 || map.is_on_wall_lap(node) || !map.walls().clear({centre, centre}, 0.75)) continue;
    const int swath = map[node].swath, index = map.index_of(node);
    Point place = map[node].at;
    for (const int other : {index - 1, index + 1}) {
      if (!map.swaths()[swath].is_closed() && (other < 0 || other > map.steps(swath))) continue;
      const Segment step{map[node].at, map[map.node(swath, other)].at};
      if (distance(centre, step) < distance(centre, place)) place = step.at(step.nearest_part(centre));
    }
    lot.cells[i] = 0;
    fringe[i] = place;
  }
  return fringe;
}

/// Makes a wall of each cliff pixel beside the lot that the wind or a zone closes, or whose sink is not
/// `wanted`.
void close_cliffs(Raster& lot, const SwathMap& map, std::optional<int> wanted) {
  if (map.zones().empty() && map.chute().envelope().bearings == 1) return;
  for (std::size_t i = 0; i < lot.cells.size(); ++i) {
    const Pixel pixel = lot.pixel(i);
    const auto leads_to_lot = [&](Heading heading) {
      return lot.holds(step(pixel, heading)) && lot[step(pixel, heading)] >= 0;
    };
    if (lot.cells[i] != Raster::kCliff || std::ranges::none_of(kHeadings, leads_to_lot)) continue;
    const Station edge = map.ground().nearest(middle(pixel)).value_or(Station{});
    const int node = map.node_at(map.ground().at(edge) + map.ground()[edge.edge].left() * 0.4);
    const int sink = node < 0 ? Swath::kNoSink : map.swaths()[map[node].swath].sink;
    if (sink == Swath::kNoSink || sink != wanted.value_or(sink)) lot.cells[i] = Raster::kWall;
  }
}

/// The raster counts snow in fine steps, since what the laps have thrown lies across its pixels.
SnowRule rule_of(const Yard& yard) {
  const Machine& machine = yard.map.machine();
  SnowRule rule(machine);
  // Windrows need throws of every length. The blower puts a longer one in place of each that is too short.
  for (ThrowRange& range : rule.machine.rule.throws) range.least = range.empty() ? range.least : 1;
  rule.fresh_depth = kFreshDepth;
  rule.may_leave = true;
  // With no room for two pixels on one, there would be no windrows.
  const auto capacity = static_cast<double>(std::min<Coord>(machine.capacity, 1'000'000));
  const double fullest =
      std::max((kFullest - yard.blower.margin()) * capacity, kFullest * std::min(capacity, 2.0));
  rule.machine.capacity = static_cast<Coord>(fullest * kFreshDepth);
  return rule;
}

/// Snow that `is_ours` does not claim is a wall.
Raster with_snow(Raster lot, const Yard& yard, const std::function<bool(Pixel)>& is_ours) {
  const auto capacity = static_cast<double>(rule_of(yard).machine.capacity);
  for (std::size_t i = 0; i < lot.cells.size(); ++i) {
    if (lot.cells[i] < 0) continue;
    const double depth = yard.cover.depth_at(middle(lot.pixel(i)));
    const double steps = std::round((std::abs(depth - 1) < kNoise ? 1 : depth) * kFreshDepth);
    lot.cells[i] = depth < kLeastPlanned ? 0 : static_cast<Raster::Cell>(std::min(capacity, steps));
    if (lot.cells[i] > 0 && !is_ours(lot.pixel(i))) lot.cells[i] = Raster::kWall;
  }
  drop_small_heaps(lot, yard.cover);
  return lot;
}

/// The raster takes the way for clear, so what stops the blower is crumbs. It may drive over a few.
/// `length` is that of the raster's way.
bool get_to(Yard& yard, Point place, double length) {
  const double most = 2 * length + kLongestWayRound;
  return yard.ways.go_to(place, Blower::Duty::travel, most) ||
         (!yard.blower.is_careful() && yard.blower.packed() < kMayPack * yard.fallen + 0.5 &&
          yard.ways.go_to(place, Blower::Duty::force, most));
}

/// Drives a way over cleared ground, and cuts its corners.
bool travel(Yard& yard, const Polyline& way) {
  const auto is_open = [&](Point from, Point to) {
    bool is_bare = can_drive(yard.map.ground(), from, to);
    for_each_step({from, to}, [&, at = from](Point next) mutable {
      is_bare = is_bare && yard.cover.amount_under({std::exchange(at, next), next}) == 0;
    });
    return is_bare;
  };
  const Polyline tight = pulled_tight(way, is_open);
  bool fits = true;
  for (std::size_t i = 1; i < tight.size(); ++i)
    fits = fits && can_drive(yard.map.ground(), tight[i - 1], tight[i]);
  return (fits && yard.ways.follow(tight, Blower::Duty::roll)) || get_to(yard, way.back(), length_of(way));
}

/// Steps from the fringe onto the line of a move, as far back as there is room.
bool line_up(Yard& yard, Pixel pixel, Heading heading) {
  const Segment back{middle(pixel), middle(step(pixel, opposite(heading)))};
  for (const double part : {1.0, 0.75, 0.5, 0.25, 0.125, 0.0}) {
    if (!can_drive(yard.map.ground(), back.a, back.at(part))) continue;
    return (can_drive(yard.map.ground(), yard.blower.at(), back.at(part)) &&
            yard.ways.follow({back.at(part)}, Blower::Duty::work)) ||
           get_to(yard, back.at(part), distance(yard.blower.at(), back.a));
  }
  return false;
}

/// The raster's throw stops at the first cliff pixel. The real one flies as far as the last, while that does,
/// and else to the middle of the cliff.
Coord fitted(const SwathMap& map, const Raster& lot, Pixel from, const Run& run, Coord last) {
  const Heading aim = run.aim.value_or(run.heading);
  const ThrowRange range = map.machine().range(side_of(run.heading, aim));
  Coord first = 1;
  while (first <= run.distance && lot[step(from, aim, first)] >= 0) ++first;
  if (first > run.distance) return run.distance;
  const auto is_cliff = [&](Pixel pixel) {
    return lot.holds(pixel) ? lot[pixel] == Raster::kCliff
                            : map.walls().clear({middle(pixel), middle(pixel)}, 0.71);
  };
  Coord end = first;
  while (end < range.most && is_cliff(step(from, aim, end + 1))) ++end;
  const Coord distance = first < last && last <= end ? last : end == range.most ? end : (first + end + 1) / 2;
  return std::max(distance, range.least);
}

/// Drives a raster's tour on the true ground.
class RunDriver {
 public:
  RunDriver(Yard& yard, const Raster& lot, const Fringe& fringe, Pixel start)
      : yard_(yard), lot_(lot), fringe_(fringe), at_(start), empty_{middle(start)} {}

  /// The true snow strays from the raster's, so a move may fail. It is then left out. Returns false once so
  /// many fail that the raster is no guide.
  bool drive(const std::vector<Run>& runs) {
    double failures = 0;
    for (const Run& run : runs) {
      yard_.report();
      for (Coord move = 0; move < run.count; ++move) {
        at_ = step(at_, run.heading);
        if (!run.aim) {
          empty_.push_back(place_of(at_));
          continue;
        }
        failures = work_or_make_room(run) ? failures * kFailuresKept : failures + 1;
        if (failures > kMostFailures) return false;
        empty_ = {yard_.blower.at()};
      }
    }
    return true;
  }

 private:
  bool work_or_make_room(const Run& run) {
    const auto make_room = [&](Pixel pixel) {
      clear_spot(yard_, middle(pixel));
      empty_ = {yard_.blower.at(), place_of(step(at_, opposite(run.heading)))};
    };
    // Load after load may graze the edge of a cliff, and leave a heap of which the raster knows nothing.
    const Pixel landing = step(at_, *run.aim, fitted(yard_.map, lot_, at_, run, distance_));
    if (lot_.holds(landing) && lot_[landing] < 0 &&
        yard_.cover.depth_at(middle(landing)) >
            kDeepestOnBrink * static_cast<double>(yard_.map.machine().capacity))
      make_room(landing);
    if (work(run)) return true;
    make_room(at_);
    return work(run);
  }

  Point place_of(Pixel pixel) const {
    const auto place = fringe_.find(lot_.index(pixel));
    return place == fringe_.end() ? middle(pixel) : place->second;
  }

  /// Makes the move into the pixel in hand, after those with no throw that lead to it.
  bool work(const Run& run) {
    Blower& blower = yard_.blower;
    const Point from = middle(step(at_, opposite(run.heading))), to = place_of(at_);
    if (empty_.size() > 1 && !travel(yard_, empty_)) return false;
    if (fringe_.contains(lot_.index(at_))) {
      if (can_drive(yard_.map.ground(), blower.at(), to) && norm(to - blower.at()) > 0.1)
        yard_.ways.follow({to}, Blower::Duty::work);
      return true;
    }
    if (blower.at() != from && !line_up(yard_, at_, run.heading)) return false;
    distance_ = fitted(yard_.map, lot_, at_, run, distance_);
    return blower.at() == to || blower.step_to(to, {true, side_of(run.heading, *run.aim), distance_});
  }

  Yard& yard_;
  const Raster& lot_;
  const Fringe& fringe_;
  Pixel at_;
  /// From where the blower stands, along the moves with no throw that it has yet to make.
  Polyline empty_;
  /// Of the last throw.
  Coord distance_ = 0;
};

void clear_raster(Yard& yard, const Raster& bare, const Fringe& fringe,
                  const std::function<bool(Pixel)>& is_ours, const PixelPlanner& plan_pixels) {
  std::vector<bool> is_tried(bare.cells.size());
  for (int plans = 0; plans < kMostPlans; ++plans) {
    yard.ways.forget_stops();
    Raster lot = with_snow(bare, yard, is_ours);
    if (std::ranges::max(lot.cells) <= 0) return;
    // The blower has mostly left a whole pixel clear near itself, and else digs its way to one.
    const auto depth_at = [&](int node) {
      const Pixel pixel = pixel_at(yard.map[node].at);
      return fringe.contains(lot.index(pixel)) || is_tried[lot.index(pixel)] || !is_ours(pixel) ? -1
                                                                                                : lot[pixel];
    };
    auto way = yard.ways.nearest([&](int node) { return depth_at(node) == 0; });
    if (!way || plans >= kMostPlans / 2)
      way = yard.ways.nearest([&](int node) { return depth_at(node) > 0; });
    if (!way) return;
    const Pixel start = pixel_at(yard.map[way->node].at);
    is_tried[lot.index(start)] = true;
    if (!yard.ways.go_to(middle(start))) continue;
    lot = with_snow(bare, yard, is_ours);
    lot[start] = 0;

    const SnowRule rule = rule_of(yard);
    const std::vector<Run> runs = plan_pixels(lot, start, rule, yard.progress);
    // Between walls, the grid may shut the machine in where the ground does not.
    const auto left = std::ranges::count_if(lot.cells, [](Raster::Cell depth) { return depth > 0; });
    if (RunDriver(yard, lot, fringe, start).drive(runs) && static_cast<double>(left) < kMostToMop) return;
  }
}

}  // namespace

void drive_straight(Yard& yard, const Plan& blank, const PixelPlanner& plan_pixels, const Transport* shares) {
  yard.blower.set_all_passed(false);
  Raster bare = rasterize(blank.outline, blank.garage);
  const Fringe fringe = add_fringe(bare, yard.map);
  for (int sink = 0; sink < (shares == nullptr ? 1 : std::ssize(shares->tolls())); ++sink) {
    Raster lot = bare;
    close_cliffs(lot, yard.map, shares == nullptr ? std::nullopt : std::optional(sink));
    clear_raster(
        yard, lot, fringe, [&](Pixel pixel) { return shares == nullptr || shares->sink_of(pixel) == sink; },
        plan_pixels);
  }
}

}  // namespace windrow::snow
