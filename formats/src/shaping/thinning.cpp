#include "shaping/thinning.hpp"

#include <algorithm>

#include "plane.hpp"
#include "windrow/linework.hpp"

namespace windrow::formats {
namespace {

/// Douglas and Peucker: adds the points to keep after the first, up to the last.
void keep_after_first(std::span<const Point> line, double tolerance, int depth, Polyline& kept) {
  size_t farthest = 0;
  double most = tolerance;
  for (size_t i = 1; i + 1 < line.size(); ++i) {
    const double away = distance(line[i], Segment{line.front(), line.back()});
    if (away > most) most = away, farthest = i;
  }
  if (farthest == 0) return kept.push_back(line.back());
  // A zigzag can make every split lopsided, and the time quadratic. Halving keeps it to n log n.
  constexpr int patience = 24;
  const size_t split = depth < patience ? farthest : line.size() / 2;
  keep_after_first(line.first(split + 1), tolerance, depth + 1, kept);
  keep_after_first(line.subspan(split), tolerance, depth + 1, kept);
}

Ring thin_ring(const Ring& ring, double tolerance) {
  const bool clockwise = signed_area(ring) < 0;
  Ring standard = ring;
  if (clockwise) std::ranges::reverse(standard);
  std::rotate(standard.begin(), std::ranges::min_element(standard, WestFirst()), standard.end());
  Ring kept = {standard.front()};
  keep_after_first(closed(std::move(standard)), tolerance, 0, kept);
  kept.pop_back();
  if (kept.size() < 3 || kept.size() == ring.size() || signed_area(kept) <= 0) return ring;
  if (clockwise) std::ranges::reverse(kept);
  return kept;
}

size_t count_vertices(const Polygon& polygon) {
  size_t count = polygon.outer.size();
  for (const Ring& hole : polygon.holes) count += hole.size();
  return count;
}

}  // namespace

Area thin(const Area& area, double tolerance) {
  Area thinned;
  for (const Polygon& polygon : area) {
    Polygon fewer{thin_ring(polygon.outer, tolerance), {}};
    for (const Ring& hole : polygon.holes) fewer.holes.push_back(thin_ring(hole, tolerance));
    // Rings closer together than the tolerance may now cross, which the slower way avoids.
    const bool crosses = count_vertices(fewer) < count_vertices(polygon) && find_fault(fewer);
    if (crosses) {
      append(thinned, simplify(Area(1, polygon), tolerance));
    } else {
      thinned.push_back(std::move(fewer));
    }
  }
  return count_vertices(thinned) < count_vertices(area) ? unite(thinned) : area;
}

size_t count_vertices(const Area& area) {
  size_t count = 0;
  for (const Polygon& polygon : area) count += count_vertices(polygon);
  return count;
}

}  // namespace windrow::formats
