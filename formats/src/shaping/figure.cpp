#include "shaping/figure.hpp"

#include "plane.hpp"
#include "shaping/nesting.hpp"
#include "text/words.hpp"

namespace windrow::formats {
namespace {

void note_if_unclosed(const Ring& ring, Journal& journal) {
  if (ring.size() >= 3 && ring.front() != ring.back()) {
    journal.repair("a ring does not end where it starts", ring.back(), "it is closed with a straight edge");
  }
}

Surface surface_of(const Feature& feature, bool closes_rings, Journal& journal) {
  Surface surface;
  for (const Polygon& polygon : feature.polygons) {
    if (closes_rings) {
      note_if_unclosed(polygon.outer, journal);
      for (const Ring& hole : polygon.holes) note_if_unclosed(hole, journal);
    }
    Surface repaired = repair_polygon(polygon, journal);
    append(surface.area, std::move(repaired.area));
    append(surface.holes, std::move(repaired.holes));
  }
  if (surface.area.size() > 1) surface.area = unite(surface.area);
  return surface;
}

}  // namespace

Figure figure_of(std::span<const Feature* const> features, double join, bool closes_rings, Journal& journal) {
  Figure figure;
  std::vector<Polyline> lines;
  for (const Feature* feature : features) {
    if (Surface surface = surface_of(*feature, closes_rings, journal); !surface.area.empty()) {
      figure.surfaces.push_back(std::move(surface));
      figure.names.push_back(feature->name);
    }
    append(lines, feature->lines);
    append(figure.points, feature->points);
  }
  Chains chains = chain(std::move(lines), join);
  if (!chains.bridged.empty()) {
    const Gap widest = std::ranges::max(chains.bridged, {}, &Gap::width);
    journal.repair(
        "lines end " + metres(widest.width()) + " apart", widest.middle(),
        chains.bridged.size() == 1
            ? "they are joined"
            : "this is the widest of " + counted(chains.bridged.size(), "gap") + " that are joined");
  }
  for (const Ring& ring : chains.overshot) {
    journal.repair("an outline closes only where its lines run past one another", ring.front(),
                   "their spare ends are dropped");
  }
  append(chains.rings, std::move(chains.overshot));
  for (Ring& ring : chains.rings) {
    if (Area inside = repair_ring(std::move(ring), journal); !inside.empty())
      figure.enclosed.push_back(std::move(inside));
  }
  figure.open = std::move(chains.open);
  figure.loose = std::move(chains.loose);
  return figure;
}

Area covered_by(const Figure& figure) {
  std::vector<Polygon> polygons;
  for (const Surface& surface : figure.surfaces) append(polygons, surface.area);
  for (const Area& inside : figure.enclosed) append(polygons, inside);
  return unite(polygons);
}

Surface as_ground(Figure figure, bool all_stated, Journal& journal) {
  if (!figure.enclosed.empty())
    figure.surfaces.push_back(nest(std::move(figure.enclosed), Rings::unsorted, journal));
  if (figure.surfaces.size() == 1) return std::move(figure.surfaces.front());

  std::vector<Area> areas;
  std::vector<Polygon> holes;
  for (Surface& surface : figure.surfaces) {
    areas.push_back(std::move(surface.area));
    append(holes, std::move(surface.holes));
  }
  Surface ground;
  if (all_stated) {
    for (Area& area : areas) append(ground.area, std::move(area));
    ground.area = unite(ground.area);
  } else {
    ground = nest(std::move(areas), Rings::areas, journal);
  }
  append(ground.holes, std::move(holes));
  return ground;
}

}  // namespace windrow::formats
