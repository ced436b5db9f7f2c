#include "planners/free/straight.hpp"

#include <utility>

#include "drainage/motion/room.hpp"
#include "drainage/snow/tuning.hpp"

namespace windrow::snow {
namespace {

/// A blower that loses its way plans the rest again, but not for ever.
constexpr int kMostPlans = 8;

Point middle(Pixel pixel) { return to_pixels(centre(pixel)); }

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

/// The depths are rounded up, so a tour that is legal on the raster overloads nothing.
Raster raster_of(const Yard& yard, const Survey& survey) {
  Raster lot = rasterize(survey.outline(), survey.garage());
  const auto capacity = static_cast<double>(yard.map.machine().capacity);
  for (std::size_t i = 0; i < lot.cells.size(); ++i) {
    if (lot.cells[i] >= 0)
      lot.cells[i] = static_cast<Raster::Cell>(
          std::min(capacity, std::ceil(yard.cover.peak_depth(lot.pixel(i)) - kUneven)));
  }
  drop_small_heaps(lot, yard.cover);
  return lot;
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
  return yard.ways.follow(pulled_tight(way, is_open), Blower::Duty::roll) || yard.ways.go_to(way.back());
}

/// Drives the stretch of a lap on whose fringe the snow has piled up round a place.
void clear_lap_at(Yard& yard, Point place) {
  constexpr double kPiled = 1.2;
  const SwathMap& map = yard.map;
  const int node = map.node_at(place);
  if (node < 0) return;
  const int swath = map[node].swath, steps = map.steps(swath), middle = map.index_of(node);
  const auto end_towards = [&](int direction) {
    const int limit = map.swaths()[swath].is_closed() ? middle + direction * (steps / 2)
                      : direction > 0                 ? steps
                                                      : 0;
    int end = middle;
    for (int index = middle; index != limit && std::abs(index - end) <= kLongestGap; index += direction) {
      if (index == middle || yard.cover.depth_at(map[map.node(swath, index)].at) > kPiled)
        end = index + direction;
    }
    return end;
  };
  Polyline line;
  for (int index = end_towards(-1), last = end_towards(1); index <= last; ++index)
    line.push_back(map[map.node(swath, index)].at);
  const bool is_end_nearer =
      distance(yard.blower.at(), line.back()) < distance(yard.blower.at(), line.front());
  if (throws_to(map.machine(), Side::left) && (is_end_nearer || !throws_to(map.machine(), Side::right)))
    std::ranges::reverse(line);
  if (yard.ways.go_to(line.front())) yard.ways.follow(line, Blower::Duty::work);
}

/// Returns false if the blower loses its way.
bool drive_runs(Yard& yard, const Raster& lot, Pixel at, const std::vector<Run>& runs) {
  Polyline empty{middle(at)};
  for (const Run& run : runs) {
    yard.report();
    for (Coord move = 0; move < run.count; ++move) {
      at = step(at, run.heading);
      if (!run.aim) {
        empty.push_back(middle(at));
        continue;
      }
      if (empty.size() > 1 && !travel(yard, empty)) return false;
      const Tool tool{true, side_of(run.heading, *run.aim), run.distance};
      const Pixel landing = step(at, *run.aim, run.distance);
      const auto full =
          lot.holds(landing) && lot[landing] < 0 ? yard.blower.overfilled_by(middle(at), tool) : std::nullopt;
      if (full) {
        const Point here = yard.blower.at();
        clear_lap_at(yard, *full);
        if (!yard.ways.go_to(here)) return false;
      }
      yard.blower.step_to(middle(at), tool);
      empty = {middle(at)};
    }
  }
  return true;
}

}  // namespace

void drive_straight(Yard& yard, const Survey& survey, const PixelPlanner& plan_pixels) {
  yard.blower.set_all_passed(false);
  for (int plans = 0; plans < kMostPlans; ++plans) {
    yard.ways.forget_stops();
    Raster lot = raster_of(yard, survey);
    if (std::ranges::max(lot.cells) <= 0) return;
    // The blower has mostly left a whole pixel clear near itself, and else digs its way to one.
    const auto depth_at = [&](int node) { return lot[pixel_at(yard.map[node].at)]; };
    auto way = yard.ways.nearest([&](int node) { return depth_at(node) == 0; });
    if (!way) way = yard.ways.nearest([&](int node) { return depth_at(node) > 0; });
    if (!way) return;
    const Pixel start = pixel_at(yard.map[way->node].at);
    if (!yard.ways.go_to(middle(start))) continue;
    lot = raster_of(yard, survey);
    lot[start] = 0;

    SnowRule rule = survey.aim().rule_for(lot);
    if (yard.map.machine().reach < kShortestSparingReach) rule.machine = yard.map.machine();
    if (drive_runs(yard, lot, start,
                   survey.aim().fitted(start, plan_pixels(lot, start, rule, survey.progress()))))
      return;
    if (getenv("V")) fprintf(stderr, "@STOP\n");
  }
}

}  // namespace windrow::snow
