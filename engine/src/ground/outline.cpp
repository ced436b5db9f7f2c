#include "ground/outline.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "geometry/edge_index.hpp"
#include "lattice/arithmetic.hpp"
#include "windrow/area.hpp"
#include "windrow/error.hpp"

namespace windrow {
namespace {

/// A vertex this near a grid line is put on it, so that rounding in the input costs no row of pixels.
constexpr Coord kSnap = 4;

Coord snapped(Coord fine) {
  const Coord beyond = floor_mod(fine + kSnap, kFine) - kSnap;
  return beyond <= kSnap ? fine - beyond : fine;
}

FineArea on_grid(const Area& area, const Frame& frame) {
  FineArea rings;
  const auto add = [&](const Ring& ring) {
    FineRing fine;
    for (const Point point : ring) {
      const FinePoint near = frame.to_grid(point);
      fine.push_back({snapped(near.x), snapped(near.y)});
    }
    fine.erase(std::unique(fine.begin(), fine.end()), fine.end());
    while (fine.size() > 1 && fine.front() == fine.back()) fine.pop_back();
    // A pole that shrinks to a point must still stand in the way.
    if (fine.size() == 1) fine.push_back({fine[0].x + 1, fine[0].y + 1});
    rings.push_back(std::move(fine));
  };
  for (const Polygon& polygon : area) {
    add(polygon.outer);
    for (const Ring& hole : polygon.holes) add(hole);
  }
  return rings;
}

/// The site's areas may reach far past the ground. What lies more than `margin` off the grid is of no use.
Area within(const Area& area, Coord margin, const Outline& outline, const Frame& frame) {
  const Coord near = -margin * kFine;
  const FinePoint far{(outline.columns + margin) * kFine, (outline.rows + margin) * kFine};
  const auto on_the_grid = [&](Point point) {
    const double x = point.x - frame.origin.x;
    const double y = point.y - frame.origin.y;
    if (std::hypot(x, y) > 2.0 * kMaxGridSize * frame.width()) return false;
    const FinePoint fine = frame.to_grid(point);
    return fine.x >= near && fine.y >= near && fine.x <= far.x && fine.y <= far.y;
  };
  const Area grid{{{frame.to_metres({near, near}), frame.to_metres({far.x, near}), frame.to_metres(far),
                    frame.to_metres({near, far.y})},
                   {}}};
  Area kept;
  for (const Polygon& polygon : area) {
    const Area parts =
        std::ranges::all_of(polygon.outer, on_the_grid) ? Area{polygon} : intersect({polygon}, grid);
    kept.insert(kept.end(), parts.begin(), parts.end());
  }
  return kept;
}

/// Leads the edges of `area` through the ground's vertices that lie on them. Otherwise snapping could open a
/// hairline between a wall and the ground, and a pixel in it would pass for a cliff.
FineArea joined_to(const FineArea& ground, const FineArea& area) {
  if (area.empty()) return {};
  std::vector<FinePoint> vertices;
  std::vector<Box> boxes;
  for_each_edge(ground, [&](FinePoint vertex, FinePoint) {
    vertices.push_back(vertex);
    boxes.push_back(box_round(vertex, vertex));
  });
  const BoxIndex index(boxes);
  constexpr Coord kNear = 3 * kSnap;
  FineArea joined;
  for (const FineRing& ring : area) {
    FineRing& out = joined.emplace_back();
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const FinePoint a = ring[i];
      const FinePoint b = ring[(i + 1) % ring.size()];
      const auto along = [&](FinePoint p) {
        return Wide{p.x - a.x} * (b.x - a.x) + Wide{p.y - a.y} * (b.y - a.y);
      };
      const double length = std::sqrt(static_cast<double>(along(b)));
      std::vector<std::pair<Wide, FinePoint>> between;
      for (const int number : index.meeting<Numbers>(box_round(a, b, kNear))) {
        const FinePoint p = vertices[number];
        const auto aside = static_cast<double>(leftness({a, b}, p));
        if (along(p) > 0 && along(p) < along(b) && std::abs(aside) <= kNear * length)
          between.emplace_back(along(p), p);
      }
      std::ranges::sort(between);
      out.push_back(a);
      for (const auto& [distance, p] : between) out.push_back(p);
    }
  }
  return joined;
}

std::vector<FineArea*> rastered_areas(Outline& outline) {
  std::vector<FineArea*> areas{&outline.ground, &outline.obstacles, &outline.cliffs};
  for (FineDrift& drift : outline.drifts) areas.push_back(&drift.area);
  return areas;
}

}  // namespace

Area ground_of(const Site& site) {
  Area ground{site.ground};
  ground.insert(ground.end(), site.others.begin(), site.others.end());
  return ground;
}

Area drivable_of(const Site& site) {
  Area all = ground_of(site);
  all.insert(all.end(), site.paths.begin(), site.paths.end());
  return site.paths.empty() ? all : unite(all);
}

Coord margin_for(const Machine& machine) {
  // The grid's rim is the first pixel of a throw's flight.
  if (machine.rule.handling != Handling::thrown) return 0;
  return machine.reach - 1 +
         static_cast<Coord>(std::ceil(machine.scatter() * static_cast<double>(machine.reach)));
}

Outline outline_of(const Site& site, Frame& frame, Coord margin) {
  const double width = frame.width();
  const Point east{frame.east.x / width, frame.east.y / width};
  Extent box;
  const Area paths = site.paths.empty() ? Area{} : drivable_of(site);
  Ring corners = site.ground.outer;
  for (const Polygon& polygon : paths)
    corners.insert(corners.end(), polygon.outer.begin(), polygon.outer.end());
  for (const Point point : corners) {
    const Point offset{(point.x - frame.origin.x) / width, (point.y - frame.origin.y) / width};
    box.add(Point{dot(offset, east), cross(east, offset)});
  }
  auto [low, high] = box;
  constexpr double kRounding = static_cast<double>(kSnap) / kFine;
  low = {std::floor(low.x + kRounding) - 1, std::floor(low.y + kRounding) - 1};
  const Point size{std::ceil(high.x - kRounding) + 1 - low.x, std::ceil(high.y - kRounding) + 1 - low.y};
  if (site.ground.outer.size() < 3) throw InputError("the site has no ground");
  if (!(std::max(size.x, size.y) <= static_cast<double>(kMaxGridSize))) {
    throw InputError("the lot is more than " + to_string(kMaxGridSize) +
                     " machine widths across; check --width and --units");
  }
  frame.origin = frame.origin + rotated(low, frame.east);

  Outline outline;
  outline.columns = static_cast<Coord>(size.x);
  outline.rows = static_cast<Coord>(size.y);
  outline.margin = margin;
  outline.ground = on_grid(ground_of(site), frame);
  outline.paths = on_grid(paths, frame);
  outline.obstacles =
      joined_to(outline.ground, on_grid(within(site.obstacles, margin, outline, frame), frame));
  outline.cliffs = on_grid(within(site.cliffs, margin, outline, frame), frame);
  outline.outside = site.outside;
  outline.no_throw = on_grid(within(site.no_throw, margin, outline, frame), frame);
  for (const Bank& bank : site.banks)
    outline.banks.push_back({on_grid(within(bank.area, margin, outline, frame), frame), bank.capacity_m3});
  for (const Drift& drift : site.drifts) {
    outline.drifts.push_back({on_grid(within(drift.area, 0, outline, frame), frame), drift.depth});
  }
  return outline;
}

Area in_metres(Area area, const Frame& frame) {
  const auto convert = [&](Ring& ring) {
    for (Point& point : ring) point = frame.to_metres(to_fine(point));
  };
  for (Polygon& polygon : area) {
    convert(polygon.outer);
    std::ranges::for_each(polygon.holes, convert);
  }
  return area;
}

Outline shifted(Outline outline, FinePoint by) {
  for (FineArea* area : rastered_areas(outline)) {
    for (FineRing& ring : *area) {
      for (FinePoint& point : ring) point = {point.x + by.x, point.y + by.y};
    }
  }
  return outline;
}

Outline seen_from(Outline outline, const Box& box) {
  outline.columns = box.x1 - box.x0 + 1;
  outline.rows = box.y1 - box.y0 + 1;
  for (FineArea* area : rastered_areas(outline)) {
    // A ring that stays away from the box has no bearing on it.
    std::erase_if(*area, [&](const FineRing& ring) {
      const auto [south, north] = std::ranges::minmax(ring, {}, &FinePoint::y);
      const auto [west, east] = std::ranges::minmax(ring, {}, &FinePoint::x);
      return east.x < box.x0 * kFine || west.x > (box.x1 + 1) * kFine || north.y < box.y0 * kFine ||
             south.y > (box.y1 + 1) * kFine;
    });
  }
  return shifted(std::move(outline), {-box.x0 * kFine, -box.y0 * kFine});
}

}  // namespace windrow
