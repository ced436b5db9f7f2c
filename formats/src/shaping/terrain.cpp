#include "shaping/terrain.hpp"

#include "plane.hpp"
#include "shaping/markers.hpp"
#include "shaping/smoothing.hpp"
#include "shaping/thinning.hpp"
#include "tolerances.hpp"
#include "windrow/error.hpp"
#include "windrow/linework.hpp"

namespace windrow::formats {
namespace {

/// The share from which one shape is taken to stand for the whole of another.
constexpr double most_of = 0.9;

void add_to(Area& area, Area more) {
  if (more.empty()) return;
  append(area, std::move(more));
  area = unite(area);
}

/// Whether two rings that run the same way have the same points, wherever each starts.
bool same_ring(Ring a, const Ring& b) {
  std::rotate(a.begin(), std::ranges::find(a, b.front()), a.end());
  return a == b;
}

Area thinned(Area area, const Scale& scale, Journal& journal) {
  if (!scale.may_thin || area.empty()) return area;
  Area fewer = thin(area, step_tolerance * scale.width);
  const size_t before = count_vertices(area), after = count_vertices(fewer);
  if (before > 1'000 && before > 4 * after && !fewer.empty()) {
    journal.tidy("an outline has far more points than the machine can follow", fewer.front().outer.front(),
                 std::to_string(after) + " of " + std::to_string(before) + " are kept");
  }
  return fewer;
}

/// A closed line round the lot is a fence, and not a building that covers it.
void reopen_fences(Figure& figure, const Area& lot) {
  const double most_of_lot = most_of * area_of(lot);
  std::erase_if(figure.enclosed, [&](const Area& inside) {
    if (area_of(inside) < most_of_lot || area_of(intersect(inside, lot)) < most_of_lot) return false;
    for (const Polygon& polygon : inside) figure.loose.push_back(closed(polygon.outer));
    return true;
  });
}

/// A line or a point is given a width to each side, so that nothing that was marked is lost.
Area no_throw_zones(const Figure& figure, const Area& lot, const Scale& scale, Journal& journal) {
  Area zones = thinned(covered_by(figure), scale, journal);
  if (!zones.empty() && subtract(lot, zones).empty())
    journal.warn(
        "a no-throw zone covers the whole lot, so each throw must leave it; cut the lot out of the zone");
  if (!figure.loose.empty()) add_to(zones, widen_lines(figure.loose, scale.width, LineEnds::square));
  for (const Point point : figure.points) add_to(zones, {extent_round(point, scale.width).polygon()});
  return zones;
}

/// The holes of the lot, with the notches that holes have left in its outline.
std::vector<Polygon> holes_of(const Area& lot, const std::vector<Polygon>& cut_out) {
  std::vector<Polygon> holes;
  for (const Polygon& part : lot) {
    for (const Ring& hole : part.holes) holes.push_back(plug(hole));
  }
  if (cut_out.empty() && lot.size() == 1) return holes;
  append(holes, cut_out);
  return subtract(holes, lot);  // the islands in them
}

/// Gives each hole an edge. One that obstacles or cliffs nearly fill takes theirs, since a sliver of the
/// other kind along its rim would decide every pixel beside it.
void assign_holes(std::vector<Polygon> holes, Edge otherwise, Area& obstacles, Area& cliffs) {
  const BoxIndex obstacle_index = index_of(obstacles), cliff_index = index_of(cliffs);
  const auto share_in = [](const Polygon& hole, const Area& area, const BoxIndex& index) {
    Area near;
    for (const size_t i : index.meeting(extent_of(hole))) near.push_back(area[i]);
    const auto is_the_hole = [&](const Polygon& polygon) {
      return polygon.holes.empty() && hole.holes.empty() && same_ring(polygon.outer, hole.outer);
    };
    return std::ranges::any_of(near, is_the_hole) ? 1 : area_of(intersect({hole}, near)) / area_of(hole);
  };
  std::vector<Polygon> more_obstacles, more_cliffs;
  for (Polygon& hole : holes) {
    const double obstacle = share_in(hole, obstacles, obstacle_index),
                 cliff = share_in(hole, cliffs, cliff_index);
    if (obstacle == 1 || cliff == 1) continue;
    const bool is_wall = obstacle + cliff >= most_of ? obstacle >= cliff : otherwise == Edge::wall;
    (is_wall ? more_obstacles : more_cliffs).push_back(std::move(hole));
  }
  add_to(obstacles, subtract(more_obstacles, cliffs));
  add_to(cliffs, std::move(more_cliffs));
}

/// Neighbouring polygons seldom match to the last digit, and their union has cracks that are no holes.
void close_cracks(Area& lot, const Scale& scale, Journal& journal) {
  const double widest = scale.may_thin ? 1e-3 * scale.width : 1e-9 * extent_of(lot).size();
  for (Polygon& part : lot) {
    std::erase_if(part.holes, [&](const Ring& hole) {
      const bool is_crack = 2 * std::abs(signed_area(hole)) < widest * perimeter_of(hole);
      if (is_crack) journal.tidy("the lot has a crack of no width", hole.front(), "it is closed");
      return is_crack;
    });
  }
  if (lot.size() > 1) lot = unite(lot);
}

}  // namespace

Terrain terrain_of(Layout layout, Edge holes, const Scale& scale, Journal& journal) {
  close_cracks(layout.lot.area, scale, journal);
  const auto calmed = [&](Area area, bool is_ground) {
    return thinned(scale.may_thin ? without_noise(std::move(area), is_ground, journal) : std::move(area),
                   scale, journal);
  };
  const Area lot = calmed(std::move(layout.lot.area), true);
  reopen_fences(layout.obstacles, lot);
  reopen_fences(layout.cliffs, lot);
  constexpr double half_post = 0.125;
  for (const Point post : layout.obstacles.points) {
    const Polygon square = extent_round(post, half_post * scale.width).polygon();
    if (area_of(square) > 0) layout.obstacles.enclosed.push_back({square});
  }

  // Each area is thinned before it is cut from another, so that the ground and what bounds it share their
  // edge.
  Terrain terrain;
  terrain.obstacles = calmed(covered_by(layout.obstacles), false);
  terrain.cliffs = calmed(covered_by(layout.cliffs), false);
  for (Bank& bank : layout.banks) {
    terrain.banks.push_back({thinned(std::move(bank.area), scale, journal), bank.capacity_m3});
    add_to(terrain.cliffs, terrain.banks.back().area);
  }
  terrain.no_throw = no_throw_zones(layout.no_throw, lot, scale, journal);
  terrain.ground = subtract(subtract(lot, terrain.obstacles), terrain.cliffs);
  // The machine's centre keeps within a tenth of a width of a line. A path may cross a hole, but no obstacle.
  constexpr double half_path = 0.57;
  std::erase_if(layout.path_lines, [](const Polyline& line) { return line.size() < 2; });
  if (!layout.path_lines.empty())
    append(layout.paths, widen_lines(layout.path_lines, half_path * scale.width, LineEnds::round));
  terrain.paths =
      subtract(subtract(thinned(unite(layout.paths), scale, journal), terrain.obstacles), terrain.cliffs);
  terrain.angles = std::move(layout.angles);
  if (!scale.is_grid) assign_holes(holes_of(lot, layout.lot.holes), holes, terrain.obstacles, terrain.cliffs);
  if (!terrain.paths.empty()) {
    terrain.obstacles = subtract(terrain.obstacles, terrain.paths);
    terrain.cliffs = subtract(terrain.cliffs, terrain.paths);
  }

  const auto cut = [&](Area& kind, const Area& piece) {
    terrain.ground = subtract(terrain.ground, piece);
    terrain.paths = subtract(terrain.paths, piece);
    add_to(kind, piece);
  };
  const Strip walls = strip_along(layout.obstacles.loose, Edge::wall, terrain.ground, scale.width);
  const Strip brinks = strip_along(layout.cliffs.loose, Edge::cliff, terrain.ground, scale.width);
  add_to(terrain.obstacles, walls.behind);
  terrain.paths = subtract(terrain.paths, walls.behind);
  add_to(terrain.cliffs, brinks.behind);
  cut(terrain.obstacles, walls.across);
  cut(terrain.cliffs, brinks.across);

  terrain.dumps = dump_sites(layout.cliffs.points, terrain.ground, scale, journal);
  if (scale.is_grid) terrain.obstacles = subtract(terrain.obstacles, terrain.dumps);
  cut(terrain.cliffs, terrain.dumps);
  if (terrain.ground.empty())
    throw InputError("obstacles and cliffs cover the whole lot; check the roles of its shapes and layers");

  for (const auto& [depth, figure] : layout.drifts) {
    Area area = thinned(covered_by(figure), scale, journal);
    if (area.empty()) journal.warn("a drift encloses no area and is left out; draw it as a polygon");
    if (!area.empty()) terrain.drifts.push_back({std::move(area), depth});
  }
  return terrain;
}

}  // namespace windrow::formats
