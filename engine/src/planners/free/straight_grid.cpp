#include "planners/free/straight_grid.hpp"

#include <map>
#include <set>

#include "drainage/raster/distances.hpp"
#include "drainage/snow/tuning.hpp"
#include "ground/outline.hpp"
#include "ground/walls.hpp"
#include "planners/free/arms.hpp"

namespace windrow::snow {
namespace {

/// Half the sides of squares round the middle of a pixel. An edge in the first makes it part wall or part
/// ground. Load after load can be thrown only through one that has no wall in the last.
constexpr double kWalled = 0.47;
constexpr double kGrounded = 0.495;
constexpr double kGrazed = 0.6;
/// The grid is shifted by such parts of a pixel.
constexpr int kShifts = 8;
/// In all the grids that are tried.
constexpr double kMostPixelsShifted = 4e6;

bool cuts(const Contours& edges, Point middle, double half) {
  const Point corner = middle - Point{half, half};
  return !shadows(edges, {corner, corner + Point{2 * half, 0}}, {0, 1}, 2 * half).empty();
}

/// Whether a throw from a whole pixel onto the one round `middle` leaves no snow and meets no wall.
bool takes_throws(const SwathMap& map, Point middle) {
  return !map.is_ground(middle) && !cuts(map.ground(), middle, kGrounded) &&
         !cuts(map.walls(), middle, kGrazed);
}

/// The rows and columns of a shifted grid in which a throw can reach the cliff beside this lap.
int lanes_to(const SwathMap& map, const Swath& lap, Point shift) {
  constexpr int kLookAlong = 3;
  std::set<std::pair<Heading, Coord>> lanes;
  const auto middle = [&](Pixel pixel) { return to_pixels(centre(pixel)) + shift; };
  const Extent box = extent_of(lap.line).grown(kLookAlong);
  const Pixel low = pixel_at(box.low), high = pixel_at(box.high);
  for (Pixel pixel = low; pixel.y <= high.y; ++pixel.y) {
    for (pixel.x = low.x; pixel.x <= high.x; ++pixel.x) {
      if (!takes_throws(map, middle(pixel))) continue;
      for (const Heading back : kHeadings) {
        for (Coord flight = 1; flight <= std::min<Coord>(kLookAlong, map.machine().reach); ++flight) {
          const Point from = middle(step(pixel, back, flight));
          if (cuts(map.walls(), from, kGrazed)) break;
          if (map.is_ground(from) && !cuts(map.ground(), from, kGrounded))
            lanes.emplace(back, is_vertical(back) ? pixel.x : pixel.y);
        }
      }
    }
  }
  return static_cast<int>(lanes.size());
}

/// Those shifts of the grid in which lanes lead into the dump sites, by how many do. The plan's own grid fits
/// the walls best, so another must be clearly better.
std::vector<Point> shifts_for_dumps(const SwathMap& map) {
  constexpr double kClearlyBetter = 1.3;
  std::multimap<double, Point, std::greater<>> by_worth;
  for (int k = 0; k < kShifts * kShifts; ++k) {
    const int row = k / kShifts;
    const Point shift = Point{1.0 * (k % kShifts), 1.0 * row} * (1.0 / kShifts);
    double worth = 0;
    for (const Swath& lap : map.swaths())
      worth += lap.sink == Swath::kNoSink ? 0 : std::sqrt(lanes_to(map, lap, shift));
    if (worth > 0) by_worth.emplace(k == 0 ? kClearlyBetter * worth : worth, shift);
  }
  std::vector<Point> shifts;
  for (const auto& [worth, shift] : by_worth) shifts.push_back(shift);
  return shifts;
}

/// The pixels whose snow has a chain of throws to a cliff.
double drained_in(Raster lot, const Machine& machine) {
  const SnowRule rule(machine);
  const std::vector<int> distances = pixels::carry_distances(pixels::Board(lot, rule));
  return static_cast<double>(std::ranges::count_if(distances, [](int way) { return way < pixels::kFar; }));
}

/// The place that lies farthest from the edges, of a few. It is in the lot's main part on any grid.
Point roomiest_place(const SwathMap& map) {
  constexpr int kSamples = 200;
  Point best;
  double most = 0;
  for (int node = 0; node < map.size(); node += 1 + map.size() / kSamples) {
    const double room = map.ground().distance_to(map[node].at);
    if (room > most) most = room, best = map[node].at;
  }
  return best;
}

}  // namespace

StraightGrid::StraightGrid(const SwathMap& map, const Plan& blank) : map_(map) {
  // Banks have no apron.
  if (blank.outline.banks.empty() && has_only_dump_sites(map) && fit_to_dumps(blank.outline)) return;
  shift_ = {};
  bare_ = rasterize(blank.outline, blank.garage);
  add_fringe();
}

bool StraightGrid::fit_to_dumps(const Outline& outline) {
  const Point seed = roomiest_place(map_);
  if (!map_.ground().clear({seed, seed}, 1.5)) return false;
  const auto lay = [&](Point shift) {
    shift_ = shift;
    bare_ = rasterize(shifted(outline, to_fine(shift * -1)), pixel_of(seed));
    spare_fringe();
  };
  // The lanes may begin in a pocket, or behind a neck that this grid closes.
  const double whole = map_.area() - map_.perimeter();
  double most = 0, work = 0;
  Point best;
  for (const Point shift : shifts_for_dumps(map_)) {
    lay(shift);
    const double drained = drained_in(bare_, map_.machine());
    if (drained > most) most = drained, best = shift;
    if (most >= whole || (work += static_cast<double>(bare_.cells.size())) > kMostPixelsShifted) break;
  }
  if (most == 0) return false;
  if (best != shift_) lay(best);
  return true;
}

// Makes lot of the fringe along the cliffs, and a wall of any other pixel that would hold snow.
void StraightGrid::add_fringe() {
  // A pixel with under an eighth of ground is left to the later sweeps, unless throws must come down on it.
  const bool clears_fringe = map_.machine().range(throwing_side(map_.machine())).most >= kClearingReach;
  constexpr int kAcross = 4, kLeastGrounded = 2;

  for (std::size_t i = 0; i < bare_.cells.size(); ++i) {
    const Point centre = middle(bare_.pixel(i));
    if (bare_.cells[i] == Raster::kCliff && cuts(map_.walls(), centre, kWalled))
      bare_.cells[i] = Raster::kWall;

    if (bare_.cells[i] != Raster::kCliff || !map_.has_ground(bare_.pixel(i))) continue;
    int grounded = 0, node = -1;
    for (int k = 0; k < kAcross * kAcross; ++k) {
      const int row = k / kAcross;
      const int here =
          map_.node_at(centre + Point{k % kAcross + 0.5, row + 0.5} * (1.0 / kAcross) - Point{0.5, 0.5});
      grounded += here == SwathMap::kOffGround ? 0 : 1;
      if (here >= 0 && (node < 0 || map_[here].height < map_[node].height || map_.is_on_wall_lap(here)))
        node = here;
    }
    if (grounded < kLeastGrounded) {
      const Station edge = map_.ground().nearest(centre).value_or(Station{});
      const Point nearest = map_.ground().at(edge);
      if (clears_fringe || pixel_at(nearest + map_.ground()[edge.edge].left() * 0.01) != bare_.pixel(i))
        continue;
      node = map_.node_at(nearest + map_.ground()[edge.edge].left() * 0.25);
    }
    bare_.cells[i] = Raster::kWall;
    if (node < 0 || map_.is_on_wall_lap(node) || !map_.walls().clear({centre, centre}, 0.75)) continue;
    const int swath = map_[node].swath, index = map_.index_of(node);
    Point place = map_[node].at;
    for (const int other : {index - 1, index + 1}) {
      if (!map_.swaths()[swath].is_closed() && (other < 0 || other > map_.steps(swath))) continue;
      const Segment step{map_[node].at, map_[map_.node(swath, other)].at};
      if (distance(centre, step) < distance(centre, place)) place = step.at(step.nearest_part(centre));
    }
    bare_.cells[i] = 0;
    fringe_[i] = place;
  }
}

// All snow would pass through the same few pixels of fringe, and any that stayed there would add up. The
// apron has cleared them, so passes throw over them.
void StraightGrid::spare_fringe() {
  for (std::size_t i = 0; i < bare_.cells.size(); ++i) {
    const Pixel pixel = bare_.pixel(i);
    if (bare_.cells[i] != Raster::kCliff || takes_throws(map_, middle(pixel))) continue;
    // A shifted grid may have ground in its rim, which the planners take for the end of the lot.
    const bool is_rim = !bare_.holds({pixel.x - 1, pixel.y - 1}) || !bare_.holds({pixel.x + 1, pixel.y + 1});
    bare_.cells[i] = is_rim || cuts(map_.walls(), middle(pixel), kGrazed) ? Raster::kWall : kThrownOver;
  }
}

void StraightGrid::close_cliffs(std::optional<int> wanted) {
  if (map_.zones().empty() && map_.chute().envelope().bearings == 1) return;
  for (std::size_t i = 0; i < bare_.cells.size(); ++i) {
    const Pixel pixel = bare_.pixel(i);
    const auto leads_to_lot = [&](Heading heading) {
      return bare_.holds(step(pixel, heading)) && bare_[step(pixel, heading)] >= 0;
    };
    if (bare_.cells[i] != Raster::kCliff || std::ranges::none_of(kHeadings, leads_to_lot)) continue;
    const Station edge = map_.ground().nearest(middle(pixel)).value_or(Station{});
    const int node = map_.node_at(map_.ground().at(edge) + map_.ground()[edge.edge].left() * 0.4);
    const int sink = node < 0 ? Swath::kNoSink : map_.swaths()[map_[node].swath].sink;
    if (sink == Swath::kNoSink || sink != wanted.value_or(sink)) bare_.cells[i] = Raster::kWall;
  }
}

// Takes the small heaps off the raster, since strokes at any angle fetch them more cheaply.
void StraightGrid::drop_small_heaps(Raster& lot, const Cover& cover) const {
  std::vector<bool> is_seen(lot.cells.size());
  for (std::size_t first = 0; first < lot.cells.size(); ++first) {
    if (!is_snowy(lot.cells[first]) || is_seen[first]) continue;
    std::vector<Pixel> heap{lot.pixel(first)};
    is_seen[first] = true;
    double amount = 0;
    for (std::size_t i = 0; i < heap.size(); ++i) {
      amount += cover.depth_at(middle(heap[i]));
      for (const Heading heading : kHeadings) {
        const Pixel next = step(heap[i], heading);
        if (is_snowy(lot[next]) && !is_seen[lot.index(next)])
          is_seen[lot.index(heap.emplace_back(next))] = true;
      }
    }
    for (const Pixel pixel : heap) lot[pixel] = amount < kLeastLoad ? 0 : lot[pixel];
  }
}

Raster StraightGrid::with_snow(const Yard& yard, const std::function<bool(Pixel)>& is_ours) const {
  Raster lot = bare_;
  const auto capacity = static_cast<double>(rule_of(yard).machine.capacity);
  for (std::size_t i = 0; i < lot.cells.size(); ++i) {
    if (lot.cells[i] < 0 || lot.cells[i] == kThrownOver) continue;
    const double depth = yard.cover.depth_at(middle(lot.pixel(i)));
    const double steps = std::round((std::abs(depth - 1) < kNoise ? 1 : depth) * kFreshDepth);
    lot.cells[i] = depth < kLeastPlanned ? 0 : static_cast<Raster::Cell>(std::min(capacity, steps));
    if (lot.cells[i] > 0 && !is_ours(lot.pixel(i))) lot.cells[i] = Raster::kWall;
  }
  drop_small_heaps(lot, yard.cover);
  return lot;
}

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

}  // namespace windrow::snow
