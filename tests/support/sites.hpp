// Sites for tests: drawn in ASCII, or random from a seed.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <numbers>
#include <numeric>
#include <random>
#include <string>
#include <vector>

#include "windrow/area.hpp"
#include "windrow/plugins.hpp"

namespace windrow::testing {

inline Polygon box(double x0, double y0, double x1, double y1) {
  return {{{x0, y0}, {x1, y0}, {x1, y1}, {x0, y1}}, {}};
}

inline Polygon largest(const Area& area) {
  return std::ranges::max(area, {}, [](const Polygon& part) { return area_of(part); });
}

/// The ground without the obstacles and cliffs.
inline Site site_of(const Polygon& ground, const Area& obstacles = {}, const Area& cliffs = {}) {
  Site site;
  site.obstacles = obstacles;
  site.cliffs = cliffs;
  site.ground = largest(subtract(subtract({ground}, obstacles), cliffs));
  return site;
}

/// Walled all round, with a square of two widths cut out near one corner.
inline Site with_one_dump_site(const Polygon& ground, double width = 1, double inset = 2) {
  const Point dump = largest(offset({ground}, -inset * width, 0.1 * width)).outer[0];
  Site site = site_of(ground, {}, {box(dump.x - width, dump.y - width, dump.x + width, dump.y + width)});
  site.outside = Edge::wall;
  return site;
}

/// Rows from the top: `.` snow, a digit for a drift, `G` the garage, `#` wall, anything else cliff.
inline Site drawn(const std::vector<std::string>& rows) {
  std::vector<Polygon> ground;
  std::vector<Polygon> walls;
  Site site;
  for (std::size_t row = 0; row < rows.size(); ++row) {
    for (std::size_t column = 0; column < rows[row].size(); ++column) {
      const char c = rows[row][column];
      const Point corner{static_cast<double>(column), static_cast<double>(rows.size() - 1 - row)};
      const Polygon pixel = box(corner.x, corner.y, corner.x + 1, corner.y + 1);
      const bool drift = c >= '0' && c <= '9';
      if (c == '.' || c == 'G' || drift) ground.push_back(pixel);
      if (c == '#') walls.push_back(pixel);
      if (c == 'G') site.garage = Point{corner.x + 0.5, corner.y + 0.5};
      if (drift) site.drifts.push_back({{pixel}, c - '0'});
    }
  }
  site.ground = largest(unite(ground));
  site.obstacles = unite(walls);
  site.pixel_input = true;
  return site;
}

inline Site scaled(Site site, double factor) {
  const auto scale = [&](Polygon& polygon) {
    for (Point& p : polygon.outer) p = {p.x * factor, p.y * factor};
    for (Ring& hole : polygon.holes) {
      for (Point& p : hole) p = {p.x * factor, p.y * factor};
    }
  };
  scale(site.ground);
  std::ranges::for_each(site.obstacles, scale);
  std::ranges::for_each(site.cliffs, scale);
  return site;
}

/// A slanted lot with two reflex corners, a building and a pond, 300 m across.
inline Site yard() {
  return site_of({{{0, 9}, {270, 0}, {300, 170}, {190, 150}, {150, 240}, {20, 200}}, {}},
                 {{{{60, 70}, {105, 60}, {112, 100}, {70, 112}}, {}}},
                 {{{{190, 50}, {235, 66}, {205, 100}}, {}}});
}

inline const Plugins& built_in_plugins() {
  static const Plugins plugins = [] {
    Plugins loaded;
    loaded.load_installed();
    return loaded;
  }();
  return plugins;
}

inline Machine machine_of(const std::string& model, Coord capacity, Coord reach = 1) {
  return {model, built_in_plugins().find_model(model)->rule(), 1, capacity, reach};
}

inline std::vector<Strategy> strategies() {
  return built_in_plugins().strategies(*built_in_plugins().find_model("any"));
}

/// The seeds of a property test. A longer run sets WINDROW_TEST_SITES, and perhaps WINDROW_TEST_FIRST_SEED.
inline std::vector<unsigned> seeds(unsigned usual) {
  const auto setting = [](const char* name, unsigned otherwise) {
    const char* text = std::getenv(name);
    return text == nullptr ? otherwise : static_cast<unsigned>(std::stoul(text));
  };
  std::vector<unsigned> all(setting("WINDROW_TEST_SITES", usual));
  std::iota(all.begin(), all.end(), setting("WINDROW_TEST_FIRST_SEED", 0));
  return all;
}

/// Lots of up to about 80 m, for a machine 1 m wide.
class RandomSites {
 public:
  explicit RandomSites(unsigned seed) : seed_(seed), random_(seed) {}

  double between(double least, double most) { return least + (most - least) * std::ldexp(random_(), -32); }
  int whole(int least, int most) { return least + static_cast<int>(random_() % (most - least + 1)); }

  /// By turns slanted, on a lattice, made of rooms and corridors, and full of holes. The holes are cliffs.
  Site with_cliffs() {
    for (;;) {
      const Area ground = seed_ % 4 == 0   ? Area{star({}, between(6, 40))}
                          : seed_ % 4 == 1 ? lattice()
                          : seed_ % 4 == 2 ? rooms()
                                           : islands();
      if (!ground.empty() && !offset({largest(ground)}, -2, 0.1).empty()) return site_of(largest(ground));
    }
  }

  /// Most holes are obstacles. Some sites have walls on the outline, and some a wall all round and one dump
  /// site.
  Site with_walls() {
    const Polygon ground = with_cliffs().ground;
    std::vector<Polygon> walls;
    for (const Ring& hole : ground.holes) {
      if (whole(0, 3) > 0) walls.push_back({{hole.rbegin(), hole.rend()}, {}});
    }
    const int kind = whole(0, 2);
    for (int i = 0; kind == 1 && i < 3; ++i)
      walls.push_back(star(ground.outer[whole(0, static_cast<int>(ground.outer.size()) - 1)], between(1, 5)));
    if (offset(subtract({ground}, unite(walls)), -1.5, 0.1).size() != 1) walls.clear();
    return kind == 2 ? with_one_dump_site(ground, 1, 1) : site_of(ground, unite(walls));
  }

  Point inside(const Site& site) {
    const auto [west, east] = std::ranges::minmax(site.ground.outer, {}, &Point::x);
    const auto [south, north] = std::ranges::minmax(site.ground.outer, {}, &Point::y);
    for (;;) {
      const Point point{between(west.x, east.x), between(south.y, north.y)};
      if (contains({site.ground}, point)) return point;
    }
  }

  void add_drifts(Site& site, int deepest) {
    for (int i = whole(1, 3); i > 0; --i) {
      const Point middle = inside(site);
      site.drifts.push_back({{star(middle, between(1, 9))}, whole(1, deepest)});
    }
  }

 private:
  Polygon star(Point middle, double radius) {
    Polygon polygon;
    for (int i = 0, corners = whole(5, 24); i < corners; ++i) {
      const double angle = (i + between(0, 0.95)) * 2 * std::numbers::pi / corners;
      const double length = between(0.3, 1) * radius;
      polygon.outer.push_back({middle.x + length * std::cos(angle), middle.y + length * std::sin(angle)});
    }
    return polygon;
  }

  /// Small whole coordinates make ties, collinear corners and edges at 45 degrees.
  Area lattice() {
    const double scale = whole(1, 6);
    std::vector<Polygon> triangles;
    for (int i = whole(1, 5); i > 0; --i) {
      Ring ring(3);
      for (Point& corner : ring) corner = {scale * whole(-5, 5), scale * whole(-5, 5)};
      if (signed_area(ring) < 0) std::ranges::reverse(ring);
      if (signed_area(ring) > 0) triangles.push_back({ring, {}});
    }
    return unite(triangles);
  }

  Area rooms() {
    std::vector<Polygon> boxes;
    for (int i = whole(6, 28); i > 0; --i) {
      const Point corner{1.0 * whole(0, 29), 1.0 * whole(0, 29)};
      const Point size{1.0 * whole(1, 14), 1.0 * whole(1, 14)};
      boxes.push_back(box(corner.x, corner.y, corner.x + size.x, corner.y + size.y));
    }
    return unite(boxes);
  }

  Area islands() {
    const Area ground = offset({star({}, 30)}, 8, 0.2);
    std::vector<Polygon> holes;
    for (int i = whole(1, 12); i > 0; --i) {
      const Point at{between(-22, 22), between(-22, 22)};
      const double whole_x = std::round(at.x);
      // A fence on a grid line is the thinnest of obstacles.
      holes.push_back(whole(0, 5) == 0 ? box(whole_x - 1e-4, at.y, whole_x + 1e-4, at.y + 9)
                                       : star(at, between(0.1, 7)));
    }
    return subtract(ground, unite(holes));
  }

  unsigned seed_;
  std::mt19937 random_;
};

/// A square with a ragged outline and a ragged island of eight edges in each of its cells, which are
/// `cell` pixels wide.
inline Site archipelago(int edges, Edge islands, double cell) {
  RandomSites random(1);
  const int across = static_cast<int>(std::lround(std::sqrt(edges / 8.0 + 1) - 1));
  Site site;
  for (int side = 0; side < 4; ++side) {
    for (int k = 0; k < 4 * across; ++k) {
      Point p{(k + random.between(0, 0.5)) / 4 - across / 2.0, -across / 2.0 - random.between(0.2, 0.4)};
      for (int turn = 0; turn < side; ++turn) p = {-p.y, p.x};
      site.ground.outer.push_back(p);
    }
  }
  for (int i = 0; i < across * across; ++i) {
    const int row = i / across;
    const Point middle{i % across - across / 2.0 + random.between(0.3, 0.7),
                       row - across / 2.0 + random.between(0.3, 0.7)};
    Ring ring;
    for (int k = 0; k < 8; ++k) {
      const double angle = (k + random.between(0, 0.7)) * std::numbers::pi / 4;
      const double radius = random.between(0.12, 0.27);
      ring.push_back({middle.x + radius * std::cos(angle), middle.y + radius * std::sin(angle)});
    }
    site.ground.holes.emplace_back(ring.rbegin(), ring.rend());
    (islands == Edge::wall ? site.obstacles : site.cliffs).push_back({ring, {}});
  }
  return scaled(site, cell);
}

}  // namespace windrow::testing
