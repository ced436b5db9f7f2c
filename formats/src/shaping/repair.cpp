#include "shaping/repair.hpp"

#include <set>

#include "plane.hpp"
#include "shaping/nesting.hpp"
#include "windrow/linework.hpp"

namespace windrow::formats {
namespace {

using Corners = std::set<Point, WestFirst>;

/// Drops repeated points. False if too few are left.
bool clean(Ring& ring, Journal& journal) {
  if (ring.empty()) return false;
  if (const auto repeat = std::ranges::adjacent_find(ring); repeat != ring.end()) {
    journal.tidy("a point is repeated", *repeat, "the copy is dropped");
    ring.erase(std::unique(repeat, ring.end()), ring.end());
  }
  if (ring.size() > 1 && ring.front() == ring.back()) ring.pop_back();
  if (ring.size() < 3) journal.repair("a ring encloses nothing", ring.front(), "it is left out");
  return ring.size() >= 3;
}

/// True if the ring had to be turned.
bool orient(Ring& ring, bool counter_clockwise) {
  const bool wrong = (signed_area(ring) > 0) != counter_clockwise;
  if (wrong) std::ranges::reverse(ring);
  return wrong;
}

/// How often a closed line goes round a point, counted along a ray to the east.
int winding(const Polyline& line, const BoxIndex& segments, Point point) {
  int turns = 0;
  for (const size_t i : segments.meeting({point, {kEndless, point.y}})) {
    const Point a = line[i], b = line[i + 1];
    if ((a.y > point.y) == (b.y > point.y)) continue;
    if (between(a, b, (point.y - a.y) / (b.y - a.y)).x > point.x) turns += b.y > a.y ? 1 : -1;
  }
  return turns;
}

/// What a ring that crosses itself goes round. Ground that it goes round twice is kept where the ring laps
/// over itself at the rim. A loop that hangs from one drawn corner, or lies farther in, is a hole that was
/// drawn in the same stroke.
Area inside_of(const Ring& ring) {
  const std::vector<Polyline> line = {closed(ring)};
  std::vector<Extent> boxes;
  for (size_t i = 0; i < ring.size(); ++i) boxes.push_back(extent_of(line[0][i], line[0][i + 1]));
  const BoxIndex segments(boxes);

  const Area faces = faces_between(split_at_crossings(line));
  Corners rim;
  for (const Polygon& whole : unite(faces)) rim.insert(whole.outer.begin(), whole.outer.end());
  const Corners drawn(ring.begin(), ring.end());
  const auto laps_at_rim = [&](const Ring& loop) {
    const auto on_rim = [&](Point point) { return rim.contains(point); };
    const auto contacts = std::ranges::count_if(loop, on_rim);
    return contacts > 1 || (contacts == 1 && !drawn.contains(*std::ranges::find_if(loop, on_rim)));
  };
  Area inside;
  for (const Polygon& face : faces) {
    const int turns = winding(line[0], segments, point_in(face));
    if (turns % 2 != 0 || (turns != 0 && laps_at_rim(face.outer))) inside.push_back(face);
  }
  inside = unite(inside);

  // An end that overshoots its start, or the jitter of a walk, ties off small loops that nobody meant.
  const double small = 0.01 * area_of(inside);
  const auto is_crossing = [&](Point point) { return !drawn.contains(point); };
  std::erase_if(inside, [&](const Polygon& lobe) { return area_of(lobe) < small; });
  for (Polygon& lobe : inside) {
    std::erase_if(lobe.holes, [&](const Ring& hole) {
      return -signed_area(hole) < small && std::ranges::any_of(hole, is_crossing);
    });
  }
  return unite(inside);
}

}  // namespace

Area repair_ring(Ring ring, Journal& journal) {
  if (!clean(ring, journal)) return {};
  Polygon polygon{std::move(ring), {}};
  const std::optional<Point> fault = find_fault(polygon);
  if (!fault) {
    orient(polygon.outer, true);
    return {std::move(polygon)};
  }
  Area area = inside_of(polygon.outer);
  if (area.empty()) {
    journal.repair("a ring encloses nothing", *fault, "it is left out");
  } else {
    journal.repair("an outline crosses or touches itself", *fault,
                   "what it encloses is kept, without small loops");
  }
  return area;
}

Surface repair_polygon(Polygon polygon, Journal& journal) {
  if (!clean(polygon.outer, journal)) return {};
  std::vector<Ring> holes;
  for (Ring& hole : polygon.holes) {
    if (clean(hole, journal)) holes.push_back(std::move(hole));
  }
  polygon.holes = std::move(holes);

  if (!find_fault(polygon)) {
    const Point start = polygon.outer.front();
    // Formats disagree on the direction of an outline, but all want a hole to run against it.
    const bool turned = orient(polygon.outer, true);
    if (turned) journal.tidy("an outline runs clockwise", start, "it is turned round");
    for (Ring& hole : polygon.holes) {
      if (orient(hole, false) != turned)
        journal.tidy("a hole runs the same way as its outline", hole.back(), "it is still a hole");
    }
    return {{std::move(polygon)}, {}};
  }
  std::vector<Area> shapes = {repair_ring(std::move(polygon.outer), journal)};
  for (Ring& hole : polygon.holes) shapes.push_back(repair_ring(std::move(hole), journal));
  return nest(std::move(shapes), Rings::outline_then_holes, journal);
}

}  // namespace windrow::formats
