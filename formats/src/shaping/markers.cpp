#include "shaping/markers.hpp"

#include "limits.hpp"
#include "text/words.hpp"
#include "windrow/linework.hpp"

namespace windrow::formats {
namespace {

// In machine widths. A pixel may overlap an edge by 0.004 and still count as whole.
constexpr double forgiven = 0.003;
constexpr double half_hair = 0.01;
constexpr double backing = 0.25;
constexpr double landing = 4;
constexpr double half_dump = 0.05;

/// Near the edge, the pixel that holds a dump and all its neighbours may stick out of the ground, or the
/// pixel may overlap a wall. So the dump reaches in as a tongue, to where there is room:
///
///     wall ──────┬┬──────     The tip overlaps at most 2 × 2 pixels. Their neighbours lie within
///                ││           √(2.1² + 1.1²) < 2.4 widths of it.
///                └┘ tip
Point tip_of_dump(Point root, const Area& ground, double width) {
  const Area nearby = intersect(ground, {extent_round(root, 8 * width).polygon()});
  for (const double room : {2.4, 1.5, 0.75}) {  // less will often do, where a lot is too narrow for more
    const Area inner = offset(nearby, -room * width, 0.01 * width);
    if (inner.empty()) continue;
    const Point tip = IndexedArea(inner).nearest_to(root);
    if (tip == root) break;
    // Room that is round a corner or behind a wall does not serve.
    double off_ground = distance(root, tip);
    for (const Polyline& stretch : clip_lines(std::vector<Polyline>{{root, tip}}, nearby))
      off_ground -= length_of(stretch);
    if (off_ground < half_hair * width) return tip;
  }
  return root;
}

Polygon pixel_at(Point point, double width) {
  const double x = std::floor(point.x / width), y = std::floor(point.y / width);
  return Extent{{x * width, y * width}, {(x + 1) * width, (y + 1) * width}}.polygon();
}

}  // namespace

Strip strip_along(const std::vector<Polyline>& lines, Edge kind, const Area& ground, double width) {
  if (lines.empty() || ground.empty()) return {};
  const Area inner = offset(ground, -forgiven * width, forgiven * width);
  Area behind = widen_lines(lines, backing * width, LineEnds::flat);
  if (kind == Edge::cliff) {
    const std::vector<Polyline> off_ground = clip_lines(lines, subtract(behind, inner));
    append(behind, widen_lines(off_ground, landing * width, LineEnds::flat));
  }
  return {widen_lines(clip_lines(lines, inner), half_hair * width, LineEnds::square),
          subtract(behind, ground)};
}

Area dump_sites(const std::vector<Point>& points, const Area& ground, const Scale& scale, Journal& journal) {
  if (points.empty() || ground.empty()) return {};
  limits::require(points.size(), limits::dumps, "dump points");
  const IndexedArea index(ground);
  Area sites;
  for (const Point point : points) {
    const Point root = index.nearest_to(point);
    const double off = distance(point, root);
    if (off > scale.snap()) {
      throw InputError("the dump at " + journal.where(point) + " is " + metres(off) +
                       " off the lot; move it to the edge, as at " + journal.where(root));
    }
    if (scale.is_grid) {
      sites.push_back(pixel_at(point, scale.width));
      continue;
    }
    if (off > scale.width) journal.repair("a dump lies off the lot", point, "it is moved to the edge");
    Polyline corners = extent_round(root, half_dump * scale.width).polygon().outer;
    append(corners,
           extent_round(tip_of_dump(root, ground, scale.width), half_dump * scale.width).polygon().outer);
    if (Polygon site = convex_hull(corners); !site.outer.empty()) sites.push_back(std::move(site));
  }
  return unite(sites);
}

}  // namespace windrow::formats
