#include "planning/grid_limits.hpp"

#include <utility>

#include "planning/steered_tour.hpp"
#include "windrow/area.hpp"
#include "windrow/error.hpp"
#include "windrow/linework.hpp"
#include "windrow/plane.hpp"

namespace windrow {

const char* obstacle_to_grid(const Site& site, const Machine& machine) {
  if (machine.rule.handling == Handling::mulched) return nullptr;
  if (machine.pushes()) return "a pusher";
  if (!site.banks.empty()) return "banks";
  if (machine.scatter() > 0) return "scatter";
  if (machine.envelope && std::ranges::all_of(machine.rule.throws, &ThrowRange::empty)) {
    return machine.envelope->bearings > 1 ? "wind, which forbids throws by their bearing"
                                          : "a chute that stops at none of the four sides";
  }
  // Less than this is the rounding of an edge that the two share.
  const double sliver = 0.005 * machine.width;
  if (machine.rule.handling == Handling::thrown && !site.no_throw.empty() &&
      !offset(intersect(site.no_throw, {site.ground}), -sliver, sliver).empty())
    return "a no-throw zone on the lot";
  return nullptr;
}

bool needs_free_planner(const Site& site, const Machine& machine, const PlanOptions& options) {
  if (options.planner == Planner::free) return true;
  const char* obstacle = reason_to_steer(site, machine, options);
  if (obstacle == nullptr) obstacle = obstacle_to_grid(site, machine);
  if (obstacle == nullptr) return false;
  if (options.planner != Planner::automatic) {
    constexpr const char* kNames[] = {"auto", "voronoi", "sweep", "pixel", "exact"};
    throw InputError(std::string("the planner ") + kNames[static_cast<int>(options.planner)] +
                     " works on the grid, and cannot plan for " + obstacle + "; use --planner free");
  }
  if (!options.keeps_to_grid) return true;
  throw InputError(std::string("moves lie on the grid, which cannot plan for ") + obstacle +
                   "; write another format");
}

Site without_idle_paths(Site site, double width, const PlanOptions& options, CutOff& lost) {
  if (site.paths.empty()) return site;
  const auto nearest_on = [&](const Polygon& part) {
    return IndexedArea({part}).nearest_to(site.garage.value_or(site.ground.outer[0]));
  };
  const auto gap_to = [&](const Polygon& part) {
    return distance(nearest_on(part), site.garage.value_or(site.ground.outer[0]));
  };
  const bool is_on_grid = options.planner == Planner::automatic
                              ? options.keeps_to_grid || options.edge_laps == 0
                              : options.planner != Planner::free;
  const bool lead_nowhere = site.others.empty() && !options.finish && gap_to(site.ground) < width / 2 &&
                            offset({site.ground}, -width / 2, width / 100).size() < 2;
  if (!is_on_grid && !lead_nowhere) return site;
  for (Polygon& other : site.others) {
    if (gap_to(other) < gap_to(site.ground)) std::swap(other, site.ground);
  }
  if (site.garage) site.garage = nearest_on(site.ground);
  lost.add(std::exchange(site.others, {}));
  site.paths.clear();
  return site;
}

Site with_zones_walled(Site site) {
  if (site.no_throw.empty()) return site;
  const Area walls = subtract(site.no_throw, {site.ground});
  site.obstacles.insert(site.obstacles.end(), walls.begin(), walls.end());
  site.obstacles = unite(site.obstacles);
  return site;
}

}  // namespace windrow
