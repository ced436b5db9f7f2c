#include "ground/trimming.hpp"

#include <algorithm>
#include <utility>

#include "geometry/fine.hpp"
#include "ground/outline.hpp"
#include "windrow/area.hpp"

namespace windrow {
namespace {

void cut_from_ground(Site& site, const Area& cut, const char* if_nothing_is_left, CutOff& lost) {
  Area parts = subtract({site.ground}, cut);
  if (parts.empty()) throw InputError(if_nothing_is_left);
  const auto rank = [&](const Polygon& part) {
    return std::pair{site.garage && contains({part}, *site.garage), area_of(part)};
  };
  const auto kept = std::ranges::max_element(parts, {}, rank);
  site.ground = std::move(*kept);
  parts.erase(kept);
  lost.add(parts);
}

Polygon square_of(Pixel pixel, Coord inset, const Frame& frame) {
  const FinePoint middle = centre(pixel);
  const Coord half = kFine / 2 - inset;
  Polygon square;
  for (const auto& [x, y] : {std::pair{-half, -half}, {half, -half}, {half, half}, {-half, half}})
    square.outer.push_back(frame.to_metres({middle.x + x, middle.y + y}));
  return square;
}

}  // namespace

Site with_clearance(Site site, double clearance, double width, CutOff& lost) {
  if (clearance <= 0) return site;
  const double tolerance = width / 100;
  const Area ground = drivable_of(site);
  Area walls = site.obstacles;
  if (site.outside == Edge::wall) {
    // The outside is a wall but where a dump site lies. A rim of it is as good as the whole.
    const Area rim = subtract(offset(ground, tolerance, tolerance), ground);
    const Area wall = subtract(rim, offset(site.cliffs, clearance + width, tolerance));
    walls.insert(walls.end(), wall.begin(), wall.end());
  }
  site.obstacles = offset(walls, clearance, tolerance);
  if (!site.paths.empty()) {
    // The paths may still join what the clearance parts, and the replay names what they do not.
    site.others = subtract(ground_of(site), site.obstacles);
    site.paths = subtract(site.paths, site.obstacles);
    if (site.others.empty())
      throw InputError("the clearance from obstacles leaves no ground; check --clearance");
    std::ranges::sort(site.others, {}, [](const Polygon& part) { return area_of(part); });
    site.ground = std::move(site.others.back());
    site.others.pop_back();
    if (site.paths.empty()) lost.add(std::exchange(site.others, {}));
    return site;
  }
  cut_from_ground(site, site.obstacles, "the clearance from obstacles leaves no ground; check --clearance",
                  lost);
  return site;
}

Site with_heaps(Site site, const Frame& frame, CutOff& lost) {
  // A larger mark has room for a heap as it is. An overlap of less than the inset is snapped away.
  constexpr double kLargestMark = 16;
  constexpr Coord kInset = 5;
  Area squares;
  for (const Polygon& mark : site.dumps) {
    const Extent whole = extent_of(mark.outer);
    if (whole.size() > kLargestMark * frame.width() ||
        !whole.meets(extent_of(site.ground.outer).grown(frame.width())))
      continue;
    Extent box;
    for (const Point point : mark.outer) box.add(to_pixels(frame.to_grid(point)));
    const Pixel low = pixel_at(box.low), high = pixel_at(box.high);
    for (Pixel p = low; p.y <= high.y; ++p.y) {
      for (p.x = low.x; p.x <= high.x; ++p.x) {
        if (!intersect({mark}, {square_of(p, kInset, frame)}).empty())
          squares.push_back(square_of(p, 0, frame));
      }
    }
  }
  if (squares.empty()) return site;
  const Area heaps = subtract(unite(squares), site.obstacles);
  cut_from_ground(site, heaps, "the dump sites leave no ground; check --width and --units", lost);
  site.cliffs.insert(site.cliffs.end(), heaps.begin(), heaps.end());
  site.cliffs = unite(site.cliffs);
  return site;
}

}  // namespace windrow
