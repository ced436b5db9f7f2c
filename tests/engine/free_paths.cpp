#include "engine/free_paths.hpp"

#include <numbers>
#include <random>

#include "drainage/motion/room.hpp"
#include "geometry/fine.hpp"
#include "ground/outline.hpp"
#include "planners/fitted/fitted.hpp"
#include "stages/laps/edge_laps.hpp"
#include "tour/builder.hpp"
#include "windrow/planning.hpp"
#include "windrow/raster.hpp"

namespace windrow::testing {
inline namespace free_paths {

Polygon box(double x0, double y0, double x1, double y1) {
  return {{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}, {}};
}

Polygon turned(Polygon polygon, double degrees) {
  const Point pivot = polygon.outer[0];
  for (Point& point : polygon.outer)
    point = pivot + rotated(point - pivot, towards(degrees * std::numbers::pi / 180));
  return polygon;
}

Site site_of(const Area& outline, const Area& obstacles, const Area& cliffs) {
  Site site;
  site.obstacles = unite(obstacles);
  site.cliffs = unite(cliffs);
  const Area parts = subtract(subtract(unite(outline), site.obstacles), site.cliffs);
  site.ground = std::ranges::max(parts, {}, [](const Polygon& part) { return area_of(part); });
  return site;
}

Site random_site(std::uint32_t seed, double radius) {
  std::mt19937 random(seed);
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(random()) / 0x1p32;
  };
  // Every third site has whole coordinates, where ties are common.
  const auto place = [&](Point p) { return seed % 3 == 0 ? Point{std::round(p.x), std::round(p.y)} : p; };
  Polygon outline;
  const int corners = 5 + static_cast<int>(random() % 10);
  for (int i = 0; i < corners; ++i) {
    const double bearing = 2 * std::numbers::pi * (i + between(0, 0.4)) / corners;
    outline.outer.push_back(place(towards(bearing) * (radius * between(0.5, 1))));
  }
  Area obstacles, cliffs;
  for (auto holes = random() % 7; holes > 0; --holes) {
    const Point corner = place({between(-radius, radius) * 0.7, between(-radius, radius) * 0.7});
    const double length = random() % 4 == 0 ? 0.05 : std::ceil(between(0, radius / 2));
    const double width = random() % 3 == 0 ? 0.03 : std::ceil(between(0, radius / 3));
    const Polygon hole = turned(box(corner.x, corner.y, corner.x + length, corner.y + width),
                                seed % 3 == 0 ? 0 : between(0, 180));
    (random() % 3 == 0 ? cliffs : obstacles).push_back(hole);
  }
  return site_of({outline}, obstacles, cliffs);
}

Machine mower() { return {"mulch", {Handling::mulched, {}}, 1, 1, 1}; }
Machine bagger(Coord capacity) { return {"bin", {Handling::binned, {}}, 1, capacity, 1}; }

Machine thrower(const std::vector<Side>& sides, Coord capacity, Coord reach) {
  Machine machine{"thrower", {}, 1, capacity, reach};
  for (const Side side : sides) machine.rule.throws[static_cast<std::size_t>(side)] = {1, reach};
  return machine;
}

namespace {

Count snowy_pixels(const Raster& lot) {
  return std::ranges::count_if(lot.cells, [](Raster::Cell depth) { return depth > 0; });
}

}  // namespace

Plan mowing_plan(const Site& site, const PlanOptions& options) {
  return plan_tour(site, mower(), {}, options);
}

Plan snow_plan(const Site& site, const Machine& machine, int laps) {
  Plan plan;
  plan.machine = machine;
  plan.outline = outline_of(site, plan.frame);
  const Area ground = polygons_of(plan.outline.ground);
  const Contours outline(rings_of(ground));
  for (Coord i = 0; i < plan.outline.columns * plan.outline.rows; ++i) {
    plan.garage = {i % plan.outline.columns, i / plan.outline.columns};
    const Point middle = to_pixels(centre(plan.garage));
    if (outline.distance_to(middle) > 0.75 && contains(ground, middle)) break;
  }
  Raster lot = rasterize(plan.outline, plan.garage);
  for (std::size_t i = 0; i < lot.cells.size(); ++i) {
    const auto cliff = [&](Heading heading) { return lot[step(lot.pixel(i), heading)] == Raster::kCliff; };
    if (lot.cells[i] >= 0 && std::ranges::any_of(kHeadings, cliff)) plan.garage = lot.pixel(i);
  }
  lot = rasterize(plan.outline, plan.garage);
  plan.report.pixels = snowy_pixels(lot) + 1;
  Script runs;
  runs.drive(plan_pixels(lot, plan.garage, machine, {}));
  plan.report.pixels_left = snowy_pixels(lot);
  for (std::size_t i = 0; i < lot.cells.size(); ++i) {
    if (lot.cells[i] > 0) plan.report.leftovers.push_back({lot.pixel(i), lot.pixel(i), 1, ""});
  }
  plan = built(with_edge_laps({plan, {{{"pixel"}, runs}}}, plan_edge_laps(plan, lot_of(plan), laps)));
  Tour tour(plan);
  while (tour.next()) {
  }
  plan.report.tally = tour.tally();
  return plan;
}

std::vector<Step> steps_of(const Plan& plan) {
  std::vector<Step> steps;
  for (Tour tour(plan); const auto step = tour.next();) steps.push_back(*step);
  return steps;
}

double length_of(const Plan& plan) {
  return static_cast<double>(plan.report.tally.moves) + plan.report.tally.glide_length;
}

namespace {

constexpr Coord kSpecks = 8;

/// One flag a speck, row by row: whether it lies on the ground, by the even-odd rule.
std::vector<char> specks_on(const Outline& outline) {
  const Coord columns = outline.columns * kSpecks;
  std::vector<char> ground(static_cast<std::size_t>(columns * outline.rows * kSpecks));
  for (Coord row = 0; row < outline.rows * kSpecks; ++row) {
    const double y = (static_cast<double>(row) + 0.5) / kSpecks;
    for_each_edge(outline.ground, [&](FinePoint from, FinePoint to) {
      const Segment edge{to_pixels(from), to_pixels(to)};
      if ((edge.a.y > y) == (edge.b.y > y)) return;
      ground[row * columns + std::llround(edge.at((y - edge.a.y) / (edge.b.y - edge.a.y)).x * kSpecks)] ^= 1;
    });
    for (Coord i = row * columns + 1; i < (row + 1) * columns; ++i)
      ground[i] = static_cast<char>(ground[i] ^ ground[i - 1]);
  }
  return ground;
}

}  // namespace

Specks::Specks(const Plan& plan) {
  constexpr double kSpeckArea = 1.0 / (kSpecks * kSpecks);
  std::vector<char> specks = specks_on(plan.outline);
  const Coord columns = plan.outline.columns * kSpecks;
  const auto take = [&](const Segment& way, bool square) {
    double taken = 0;
    const auto [south, north] = std::minmax(way.a.y, way.b.y);
    const auto [west, east] = std::minmax(way.a.x, way.b.x);
    for (Coord y = std::llround((south - 0.5) * kSpecks); y < std::llround((north + 0.5) * kSpecks); ++y) {
      for (Coord x = std::llround((west - 0.5) * kSpecks); x < std::llround((east + 0.5) * kSpecks); ++x) {
        char& speck = specks[y * columns + x];
        const Point at{(static_cast<double>(x) + 0.5) / kSpecks, (static_cast<double>(y) + 0.5) / kSpecks};
        if (speck == 0 || !(square || distance(at, way) <= 0.5)) continue;
        speck = 0;
        taken += kSpeckArea;
      }
    }
    return taken;
  };
  Tour tour(plan);
  for (Point from = to_pixels(tour.position()); const auto step = tour.next();
       from = to_pixels(tour.position())) {
    const Segment way{from, to_pixels(tour.position())};
    const Glide* glide = std::get_if<Glide>(&*step);
    const double taken = glide == nullptr || glide->working ? take(way, glide == nullptr) : 0;
    if (glide == nullptr || plan.machine.rule.handling != Handling::binned) continue;
    largest_load = std::max(largest_load, last_load += taken);
    if (glide->chute) last_load = 0;
  }
  left = static_cast<double>(std::ranges::count(specks, 1)) * kSpeckArea;
}

}  // namespace free_paths
}  // namespace windrow::testing
