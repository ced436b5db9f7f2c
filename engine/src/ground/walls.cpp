#include "ground/walls.hpp"

#include "geometry/contours.hpp"
#include "windrow/area.hpp"

namespace windrow {

Area polygons_of(const FineArea& area) {
  Area polygons;
  for (Ring& ring : rings_of(area)) {
    const bool is_outer = polygons.empty() || signed_area(ring) > 0;
    // Snapping may have left a post only two points.
    while (ring.size() < 3) ring.push_back(ring.at(0) + Point{0, to_pixels(1)});
    (is_outer ? polygons.emplace_back().outer : polygons.back().holes.emplace_back()) = std::move(ring);
  }
  return polygons;
}

FineArea to_fine(const Area& area) {
  FineArea rings;
  for (const Ring& ring : rings_of(area)) {
    FineRing& fine = rings.emplace_back();
    for (const Point point : ring) fine.push_back(to_fine(point));
  }
  return rings;
}

FineArea walls_of(const Outline& outline) {
  if (outline.outside == Edge::cliff) return outline.obstacles;
  // The ground and a cliff are snapped to the grid one by one. The hairline between them is no wall.
  constexpr double kHairline = 0.05;
  const Extent known = Box{0, 0, outline.columns, outline.rows};
  const Area beyond = subtract({known.grown(static_cast<double>(outline.margin + 1)).polygon()},
                               offset(polygons_of(outline.cliffs), kHairline, kHairline));
  // Snapping may have turned a spike of the ground inside out, which `unite` mends.
  FineArea walls = to_fine(subtract(beyond, unite(polygons_of(outline.ground))));
  walls.insert(walls.end(), outline.obstacles.begin(), outline.obstacles.end());
  // It also drops a fence that snapping has left no thickness, so those edges are added one by one.
  const Contours found(rings_of(walls)), cliffs(rings_of(outline.cliffs));
  const auto is_bare = [&](Point point) {
    return found.clear({point, point}, 3 * kHairline) && cliffs.clear({point, point}, 3 * kHairline);
  };
  for_each_edge(outline.ground, [&](FinePoint a, FinePoint b) {
    if (a == b) return;
    const Segment edge{to_pixels(a), to_pixels(b)};
    if (is_bare(edge.at(0.5))) return void(walls.push_back({a, b}));
    // A wall or a cliff may lie along just a part of a fence.
    const int parts = static_cast<int>(std::min(32.0, std::ceil(2 * edge.length())));
    for (int i = 0; i < parts; ++i) {
      const Segment part = edge.between(1.0 * i / parts, (i + 1.0) / parts);
      if (is_bare(part.at(0.5))) walls.push_back({to_fine(part.a), to_fine(part.b)});
    }
  });

  return walls;
}

}  // namespace windrow
