#include "planners/free/straight.hpp"

#include <utility>

#include "drainage/motion/room.hpp"
#include "drainage/snow/tuning.hpp"
#include "planners/free/mop_up.hpp"
#include "planners/free/straight_grid.hpp"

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
bool line_up(Yard& yard, const Segment& back) {
  for (const double part : {1.0, 0.75, 0.5, 0.25, 0.125, 0.0}) {
    if (!can_drive(yard.map.ground(), back.a, back.at(part))) continue;
    return (can_drive(yard.map.ground(), yard.blower.at(), back.at(part)) &&
            yard.ways.follow({back.at(part)}, Blower::Duty::work)) ||
           get_to(yard, back.at(part), distance(yard.blower.at(), back.a));
  }
  return false;
}

/// Drives a raster's tour on the true ground.
class RunDriver {
 public:
  RunDriver(Yard& yard, const StraightGrid& grid, const Raster& lot, Pixel start)
      : yard_(yard), grid_(grid), lot_(lot), at_(start), empty_{grid.middle(start)} {}

  /// The true snow strays from the raster's, so a move may fail. It is then left out. Returns false once so
  /// many fail that the raster is no guide.
  bool drive(const std::vector<Run>& runs) {
    double failures = 0;
    for (const Run& run : runs) {
      yard_.report();
      for (Coord move = 0; move < run.count; ++move) {
        at_ = step(at_, run.heading);
        if (!run.aim) {
          empty_.push_back(grid_.place_of(at_));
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
      clear_spot(yard_, grid_.middle(pixel));
      empty_ = {yard_.blower.at(), grid_.place_of(step(at_, opposite(run.heading)))};
    };
    // Load after load may graze the edge of a cliff, and leave a heap of which the raster knows nothing.
    const Pixel landing = step(at_, *run.aim, fitted(run));
    if (lot_.holds(landing) && lot_[landing] < 0 &&
        yard_.cover.depth_at(grid_.middle(landing)) >
            kDeepestOnBrink * static_cast<double>(yard_.map.machine().capacity))
      make_room(landing);
    if (work(run)) return true;
    make_room(at_);
    return work(run);
  }

  /// The raster's throw stops at the first cliff pixel. The real one flies as far as the last, while that
  /// does, and else to the middle of the cliff.
  Coord fitted(const Run& run) const {
    const SwathMap& map = yard_.map;
    const Heading aim = run.aim.value_or(run.heading);
    const ThrowRange range = map.machine().range(side_of(run.heading, aim));
    Coord first = 1;
    while (first <= run.distance && lot_[step(at_, aim, first)] >= 0) ++first;
    if (first > run.distance) return run.distance;
    const auto is_cliff = [&](Pixel pixel) {
      return lot_.holds(pixel) ? lot_[pixel] == Raster::kCliff
                               : map.walls().clear({grid_.middle(pixel), grid_.middle(pixel)}, 0.71);
    };
    Coord end = first;
    while (end < range.most && is_cliff(step(at_, aim, end + 1))) ++end;
    const Coord distance = first < distance_ && distance_ <= end ? distance_
                           : end == range.most                   ? end
                                                                 : (first + end + 1) / 2;
    return std::max(distance, range.least);
  }

  /// Makes the move into the pixel in hand, after those with no throw that lead to it.
  bool work(const Run& run) {
    Blower& blower = yard_.blower;
    const Point from = grid_.middle(step(at_, opposite(run.heading))), to = grid_.place_of(at_);
    if (empty_.size() > 1 && !travel(yard_, empty_)) return false;
    if (grid_.is_fringe(at_)) {
      if (can_drive(yard_.map.ground(), blower.at(), to) && norm(to - blower.at()) > 0.1)
        yard_.ways.follow({to}, Blower::Duty::work);
      return true;
    }
    if (blower.at() != from && !line_up(yard_, {to, from})) return false;
    distance_ = fitted(run);
    return blower.at() == to || blower.step_to(to, {true, side_of(run.heading, *run.aim), distance_});
  }

  Yard& yard_;
  const StraightGrid& grid_;
  const Raster& lot_;
  Pixel at_;
  /// From where the blower stands, along the moves with no throw that it has yet to make.
  Polyline empty_;
  /// Of the last throw.
  Coord distance_ = 0;
};

void clear_raster(Yard& yard, const StraightGrid& grid, const std::function<bool(Pixel)>& is_ours,
                  const PixelPlanner& plan_pixels) {
  std::vector<Pixel> tried;
  for (int plans = 0; plans < kMostPlans; ++plans) {
    yard.ways.forget_stops();
    Raster lot = grid.with_snow(yard, is_ours);
    if (std::ranges::none_of(lot.cells, StraightGrid::is_snowy)) return;
    // The blower has mostly left a whole pixel clear near itself, and else digs its way to one.
    const auto depth_at = [&](int node) {
      const Pixel pixel = grid.pixel_of(yard.map[node].at);
      return grid.is_fringe(pixel) || std::ranges::count(tried, pixel) > 0 || !is_ours(pixel) ? -1
                                                                                              : lot[pixel];
    };
    auto way = yard.ways.nearest([&](int node) { return depth_at(node) == 0; });
    if (!way || plans >= kMostPlans / 2)
      way = yard.ways.nearest([&](int node) { return StraightGrid::is_snowy(depth_at(node)); });
    if (!way) return;
    const Pixel start = grid.pixel_of(yard.map[way->node].at);
    tried.push_back(start);
    if (!yard.ways.go_to(grid.middle(start))) continue;
    lot = grid.with_snow(yard, is_ours);
    lot[start] = 0;

    const SnowRule rule = rule_of(yard);
    const std::vector<Run> runs = plan_pixels(lot, start, rule, yard.progress);
    // Between walls, the grid may shut the machine in where the ground does not.
    const auto left = std::ranges::count_if(lot.cells, StraightGrid::is_snowy);
    if (RunDriver(yard, grid, lot, start).drive(runs) && static_cast<double>(left) < kMostToMop) return;
  }
}

}  // namespace

void drive_straight(Yard& yard, const Plan& blank, const PixelPlanner& plan_pixels, const Transport* shares) {
  yard.blower.set_all_passed(false);
  const StraightGrid whole(yard.map, blank);
  for (int sink = 0; sink < (shares == nullptr ? 1 : std::ssize(shares->tolls())); ++sink) {
    StraightGrid grid = whole;
    grid.close_cliffs(shares == nullptr ? std::nullopt : std::optional(sink));
    clear_raster(
        yard, grid, [&](Pixel pixel) { return shares == nullptr || shares->sink_of(pixel) == sink; },
        plan_pixels);
  }
}

}  // namespace windrow::snow
