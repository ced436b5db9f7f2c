#include "shaping/parts.hpp"

#include <map>
#include <numbers>

#include "limits.hpp"
#include "plane.hpp"
#include "shaping/thinning.hpp"
#include "text/words.hpp"
#include "tolerances.hpp"
#include "windrow/linework.hpp"

namespace windrow::formats {
namespace {

/// Hands out the polygons of an area that lie near a part.
class Surroundings {
 public:
  explicit Surroundings(const Area& area) : area_(area), index_(index_of(area)) {}

  Area near(const Extent& box) {
    Area copies;
    for (const int i : index_.meeting(box)) copies.push_back(area_[i]);
    // One large obstacle among very many parts would be copied for each of them.
    limits::require(copied_ += count_vertices(copies), 5 * limits::vertices,
                    "vertices round its separate parts");
    return copies;
  }

 private:
  const Area& area_;
  BoxIndex index_;
  size_t copied_ = 0;
};

/// The parts, largest first, each with the smaller ones that paths join to it. Only the ground is filled in.
std::vector<Site> joined_parts(Area parts, const Area& paths, const Site& common) {
  std::vector<std::pair<double, size_t>> order;
  for (size_t i = 0; i < parts.size(); ++i) order.emplace_back(-area_of(parts[i]), i);
  std::ranges::sort(order);
  Area gardens = paths;
  if (!paths.empty()) append(gardens, parts);
  gardens = unite(gardens);
  const BoxIndex index = index_of(gardens);
  const auto garden_of = [&](const Polygon& polygon) {
    const Point inside = point_in(polygon);
    return index.find_meeting({inside, inside},
                              [&](int garden) { return contains({gardens[garden]}, inside); });
  };
  std::vector<Site> sites;
  std::map<std::optional<int>, size_t> site_of;
  for (const auto& [area, i] : order) {
    const std::optional<int> garden = paths.empty() ? std::nullopt : garden_of(parts[i]);
    if (const auto [entry, is_new] = site_of.emplace(garden, sites.size()); garden && !is_new) {
      sites[entry->second].others.push_back(std::move(parts[i]));
    } else {
      sites.emplace_back(common).ground = std::move(parts[i]);
    }
  }
  for (const Polygon& path : paths) {
    if (const auto found = site_of.find(garden_of(path)); found != site_of.end())
      sites[found->second].paths.push_back(path);
  }
  return sites;
}

Area drivable(const Site& site) {
  Area all{site.ground};
  append(all, site.others);
  append(all, site.paths);
  return site.paths.empty() ? all : unite(all);
}

}  // namespace

std::vector<Site> split_into_sites(Terrain terrain, const Site& common, const Scale& scale,
                                   double throw_distance) {
  Surroundings obstacles(terrain.obstacles), cliffs(terrain.cliffs), dumps(terrain.dumps),
      no_throw(terrain.no_throw);
  std::vector<Surroundings> drifts, banks;
  banks.reserve(terrain.banks.size());
  for (const Bank& bank : terrain.banks) banks.emplace_back(bank.area);
  drifts.reserve(terrain.drifts.size());
  for (const Drift& drift : terrain.drifts) drifts.emplace_back(drift.area);

  std::vector<Site> sites = joined_parts(std::move(terrain.ground), terrain.paths, common);
  for (Site& site : sites) {
    const Extent box =
        (site.paths.empty() ? extent_of(site.ground) : extent_of(drivable(site))).grown(scale.snap());
    std::ranges::copy_if(terrain.angles, std::back_inserter(site.angles),
                         [&](const RowAngle& angled) { return extent_of(angled.area).meets(box); });
    site.obstacles = obstacles.near(box.grown(throw_distance));
    site.cliffs = cliffs.near(box.grown(throw_distance));
    site.dumps = dumps.near(box);
    site.no_throw = no_throw.near(box.grown(throw_distance));
    for (size_t i = 0; i < banks.size(); ++i) {
      if (Area area = banks[i].near(box.grown(throw_distance)); !area.empty())
        site.banks.push_back({std::move(area), terrain.banks[i].capacity_m3});
    }
    for (size_t i = 0; i < drifts.size(); ++i) {
      if (Area area = drifts[i].near(box); !area.empty())
        site.drifts.push_back({std::move(area), terrain.drifts[i].depth});
    }
  }
  return sites;
}

size_t place_garage(Point garage, bool is_dock, std::vector<Site>& parts, const Scale& scale,
                    Journal& journal) {
  size_t nearest = 0;
  Point spot = parts.front().ground.outer.front();
  for (size_t i = 0; i < parts.size(); ++i) {
    if (parts[i].paths.empty() &&
        !extent_of(parts[i].ground).meets(extent_round(garage, distance(garage, spot))))
      continue;
    const Point candidate = IndexedArea(drivable(parts[i])).nearest_to(garage);
    if (distance(garage, candidate) < distance(garage, spot)) nearest = i, spot = candidate;
  }
  const double off = distance(garage, spot);
  if (off > scale.snap() && is_dock) {
    journal.repair("the dock is " + metres(off) + " from the nearest part", garage,
                   "each tour starts at the point of its part that is nearest to the dock");
    for (Site& part : parts) part.garage = IndexedArea(drivable(part)).nearest_to(garage);
    return 0;
  }
  if (off > scale.snap()) {
    throw InputError("the garage at " + journal.where(garage) + " is " + metres(off) +
                     " off the lot; give a point on it, in the "
                     "file's own coordinates with x or longitude first. The nearest is " +
                     journal.where(spot));
  }
  if (off > step_tolerance * scale.width)
    journal.repair("the garage is " + metres(off) + " off the lot", garage,
                   "the tour starts at the nearest point of the lot");
  parts[nearest].garage = spot;
  return nearest;
}

bool fits_machine(const Polygon& ground, double width) {
  const double radius = 0.495 * width;  // a lane exactly as wide as the machine is wide enough
  // No more than this lies within the radius of the edge, which spares most lots the offset.
  const double rim = radius * perimeter_of(ground) + std::numbers::pi * radius * radius * ground.holes.size();
  return area_of(ground) > rim || !offset({ground}, -radius, step_tolerance * width).empty();
}

}  // namespace windrow::formats
