#include "planners/free/lawn.hpp"

#include <map>
#include <numbers>

#include "drainage/motion/room.hpp"
#include "windrow/linework.hpp"

namespace windrow {
namespace {

Polygon in_pixels(Polygon polygon, Point origin, double width) {
  for (Point& point : polygon.outer) point = (point - origin) * (1 / width);
  for (Ring& hole : polygon.holes) {
    for (Point& point : hole) point = (point - origin) * (1 / width);
  }
  return polygon;
}

/// What two neighbouring laps leave between them: a wedge at each sharp corner, and a strip along ground that
/// is too narrow for the inner one. No piece is as wide as the machine, so a drive round it cuts it, and a
/// small one needs only a visit.
std::vector<Ring> gaps_between(const Area& outer, const Area& inner) {
  constexpr double kSlack = 2 * kArcTolerance, kLeastArea = 0.003;
  std::vector<Ring> rings;
  for (const Polygon& gap :
       subtract(offset(outer, -0.5 - kSlack, kArcTolerance), offset(inner, 0.5, kArcTolerance))) {
    if (area_of(gap) < kLeastArea) continue;
    Extent box;
    for (const Point point : gap.outer) box.add(point);
    const Point middle = box.centre();
    if (std::ranges::all_of(gap.outer, [&](Point point) { return distance(point, middle) < kRadius; })) {
      rings.push_back({middle});
      continue;
    }
    const std::vector<Ring> outline = rings_of(simplify({gap}, kSlack));
    rings.insert(rings.end(), outline.begin(), outline.end());
  }
  return rings;
}

/// Whether the point is inside the lap that runs nearest to it.
bool is_lapped(const Lawn& lawn, Point point) {
  return can_drive(lawn.ground, point, lawn.laps.at(lawn.laps.nearest(point).value_or(Station{})));
}

}  // namespace

LappedGround lap_ground(const Site& site, double width, const PlanOptions& options, CutOff& cut_off) {
  LappedGround lapped;
  lapped.origin = site.ground.outer.at(0);
  lapped.spacing = to_pixels(std::max<Coord>(1, to_fine(1 - options.overlap / width)));
  if (site.garage) lapped.garage = (*site.garage - lapped.origin) * (1 / width);
  const Area ground{in_pixels(site.ground, lapped.origin, width)};
  lapped.ground = rings_of(ground);

  const Area rooms = rooms_in(ground, lapped.garage);
  if (rooms.empty()) {
    throw InputError(std::string("the lot is narrower than the machine everywhere; check --width") +
                     (options.clearance > 0 ? ", --clearance" : "") + " and --units");
  }
  const Polygon& room = rooms.front();
  lapped.reachable_area = swept_area(room);
  for (const Polygon& other : std::span(rooms).subspan(1))
    cut_off.add(swept_area(other) * width * width, lapped.origin + point_in(other) * width);

  Area lap{room};
  std::vector<Ring> outer_laps;
  for (int count = 1; count < options.edge_laps && !lap.empty(); ++count) {
    report_progress(options.progress, "laying out the laps", static_cast<double>(count) / options.edge_laps);
    // Each lap is measured from the first, so that the errors of chords do not add up.
    Area inner = offset({room}, -count * lapped.spacing, kArcTolerance);
    for (const std::vector<Ring>& rings : {rings_of(lap), gaps_between(lap, inner)})
      outer_laps.insert(outer_laps.end(), rings.begin(), rings.end());
    lap = std::move(inner);
    lapped.lapped_depth += lapped.spacing;
  }
  lapped.laps = rings_of(lap);
  lapped.innermost_rings = lapped.laps.size();
  lapped.laps.insert(lapped.laps.end(), outer_laps.begin(), outer_laps.end());
  return lapped;
}

bool pixel_fits(const Contours& ground, Point centre) {
  return std::ranges::all_of(ground.near({centre, centre}, 0.75), [&](std::size_t number) {
    // The outline is snapped to the grid, which moves a slanted edge, but puts a straight one on the pixel's
    // side.
    const Segment& edge = ground[number];
    const Point way = edge.b - edge.a;
    const double half_side = std::min(std::abs(way.x), std::abs(way.y)) < 0.0005 ? 0.498 : 0.506;
    return edge.ray().entry(Extent{centre, centre}.grown(half_side)) == kEndless;
  });
}

std::vector<Point> promising_directions(const std::vector<Ring>& laps, std::size_t count) {
  struct Family {
    double length = 0;
    Point longest;
  };
  constexpr int kDegrees = 180;
  std::map<long, Family> families;
  for (const Ring& ring : laps) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point edge = ring[(i + 1) % ring.size()] - ring[i];
      const Point way = edge.x < 0 || (edge.x == 0 && edge.y < 0) ? edge * -1 : edge;
      Family& family =
          families[(std::lround(std::atan2(way.y, way.x) * kDegrees / std::numbers::pi) + kDegrees) %
                   kDegrees];
      family.length += norm(way);
      if (norm(way) > norm(family.longest)) family.longest = way;
    }
  }
  std::vector<std::pair<double, Point>> ranked;
  for (const auto& [degrees, family] : families) {
    const Point east = Segment{{}, family.longest}.forward();
    double row_ends = 0;
    for (const auto& [other_degrees, other] : families)
      row_ends += other.length * std::abs(cross(east, Segment{{}, other.longest}.forward()));
    ranked.emplace_back(row_ends - family.length, east);
  }
  std::ranges::stable_sort(ranked, {}, &std::pair<double, Point>::first);
  std::vector<Point> directions;
  for (std::size_t i = 0; i < std::min(count, ranked.size()); ++i) directions.push_back(ranked[i].second);
  return directions;
}

Point place_garage(const Lawn& lawn, std::optional<Point> wish) {
  if (wish && pixel_fits(lawn.ground, *wish) && is_lapped(lawn, *wish)) return *wish;
  std::vector<Point> places;
  for (std::size_t edge = 0; edge < lawn.laps.size(); ++edge) {
    places.push_back(lawn.laps[edge].at(wish ? lawn.laps[edge].nearest_part(*wish) : 0));
    places.push_back(lawn.laps[edge].at(0.5));
  }
  std::ranges::stable_sort(places, {},
                           [&](Point place) { return wish ? distance(*wish, place) : place.x + place.y; });
  constexpr int kBearings = 8;
  for (const Point place : places) {
    if (pixel_fits(lawn.ground, place)) return place;
    // A square needs up to 0.21 more room than a disc on each side, and more in a corner.
    for (const double step : {0.125, 0.25, 0.5}) {
      for (int bearing = 0; bearing < kBearings; ++bearing) {
        const Point beside = place + towards(2 * std::numbers::pi * bearing / kBearings) * step;
        if (pixel_fits(lawn.ground, beside) && can_drive(lawn.ground, place, beside)) return beside;
      }
    }
  }
  throw InputError(
      "the lot has no room for a garage, a square as wide as the machine; check --width and --units");
}

}  // namespace windrow
