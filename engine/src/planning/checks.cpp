#include "planning/checks.hpp"

#include <algorithm>
#include <map>

#include "geometry/fine.hpp"
#include "ground/cut_off.hpp"
#include "parallel.hpp"
#include "windrow/linework.hpp"

namespace windrow {
namespace {

void require(bool holds, const std::string& complaint) {
  if (!holds) throw InputError(complaint);
}

bool is_finite(Point point) { return std::isfinite(point.x) && std::isfinite(point.y); }

void check_ring(Ring& ring, bool is_outer, const std::string& name) {
  if (!std::ranges::all_of(ring, is_finite)) throw InputError(name + " has a point that is not a number");
  if (ring.size() < 3) throw InputError(name + " has a ring of fewer than three points");
  if ((signed_area(ring) > 0) != is_outer) std::ranges::reverse(ring);
}

void check_polygon(Polygon& polygon, const std::string& name, const PlanOptions& options) {
  check_ring(polygon.outer, true, name);
  for (Ring& hole : polygon.holes) check_ring(hole, false, name);
  if (const std::optional<Point> fault = find_fault(polygon)) {
    throw InputError(name + " crosses itself, has no area or has a hole outside it, near " +
                     name_of(*fault, options) + "; make it a valid polygon");
  }
}

void check_area(Area& area, const std::string& name, const PlanOptions& options) {
  for (std::size_t i = 0; i < area.size(); ++i)
    check_polygon(area[i], name + " " + std::to_string(i + 1), options);
}

/// The machine would drive over whatever was not cut out of the ground.
void check_cut_out(const Polygon& ground, const Area& area, const std::string& name, double width,
                   const PlanOptions& options) {
  // Most just fill a hole, which is seen without an overlay.
  const auto key = [](const Ring& ring) {
    const Extent box = extent_of(ring);
    return std::tuple{box.low.x, box.low.y, box.high.x, box.high.y};
  };
  std::map<decltype(key({})), const Ring*> holes;
  for (const Ring& hole : ground.holes) holes.emplace(key(hole), &hole);
  Area others;
  for (const Polygon& polygon : area) {
    const auto hole = holes.find(key(polygon.outer));
    if (hole != holes.end()) {
      Ring ring = plug(*hole->second).outer;
      std::rotate(ring.begin(), std::ranges::find(ring, polygon.outer.front()), ring.end());
      if (ring == polygon.outer) continue;
    }
    others.push_back(polygon);
  }
  constexpr double kRounding = 0.005;
  const Area overlap = offset(intersect(others, {ground}), -kRounding * width, kRounding * width);
  if (!overlap.empty()) {
    throw InputError(name + " overlaps the ground near " + name_of(point_in(overlap.front()), options) +
                     "; cut it out of the ground");
  }
}

}  // namespace

void check(const Machine& machine, const PlanOptions& options) {
  require(std::isfinite(machine.width) && machine.width > 0, "the machine's width must be above 0");
  require(machine.rule.handling == Handling::mulched ||
              (machine.capacity >= 1 && machine.capacity <= kLargestCapacity),
          "the machine's capacity must be from 1 to 1,000,000,000");
  require(machine.reach >= 1 && machine.reach <= kLongestReach,
          "the machine's reach must be from 1 to 10,000 pixels");
  require(std::isfinite(machine.snow_depth) && machine.snow_depth >= 1e-6,
          "the snow's depth must be above 0");
  require(std::isfinite(machine.intake) && machine.intake >= 0, "the machine's intake cannot be negative");
  const Chassis& chassis = machine.chassis;
  require(is_sane(chassis, machine.width),
          "the turning radius must be from 0 to 1,000 widths, and the body and the tool's offset within 100; "
          "check their units");
  require(is_finite(options.finish.value_or(Point{})), "the finish is not a number");
  require(std::isfinite(options.angle.value_or(0)), "the angle must be a number");
  require(options.edge_laps >= 0 && options.clearance >= 0 && options.overlap >= 0,
          "edge laps, clearance and overlap cannot be negative");
}

Site checked(Site site, double width, const PlanOptions& options) {
  require(!site.ground.outer.empty(), "the site has no ground");
  side_by_side({[&] { check_polygon(site.ground, "the ground", options); },
                [&] {
                  check_area(site.obstacles, "obstacle", options);
                  check_area(site.cliffs, "cliff", options);
                }});
  check_area(site.dumps, "dump", options);
  for (std::size_t i = 0; i < site.drifts.size(); ++i) {
    const std::string name = "drift " + std::to_string(i + 1);
    require(site.drifts[i].depth >= 0,
            name + " has the depth " + std::to_string(site.drifts[i].depth) + "; a depth cannot be negative");
    check_area(site.drifts[i].area, name + ", polygon", options);
  }
  require(site.others.empty() || !site.paths.empty(), "the site has several parts, and no path between them");
  check_area(site.others, "further ground", options);
  check_area(site.paths, "path", options);
  site.paths = unite(site.paths);
  for (const Area* driven : {&site.others, &site.paths}) {
    for (const Polygon& part : *driven) check_cut_out(part, site.obstacles, "an obstacle", width, options);
  }
  for (RowAngle& angled : site.angles) {
    require(std::isfinite(angled.degrees), "a zone's angle must be a number");
    check_area(angled.area, "angled zone", options);
  }
  check_area(site.no_throw, "no-throw zone", options);
  site.no_throw = unite(site.no_throw);
  for (std::size_t i = 0; i < site.banks.size(); ++i) {
    Bank& bank = site.banks[i];
    const std::string name = "bank " + std::to_string(i + 1);
    require(std::isfinite(bank.capacity_m3) && bank.capacity_m3 >= 0,
            name + " has a capacity that is no volume");
    check_area(bank.area, name + ", polygon", options);
    bank.area = unite(bank.area);
    check_cut_out(site.ground, bank.area, name, width, options);
    site.cliffs.insert(site.cliffs.end(), bank.area.begin(), bank.area.end());
  }
  if (!site.banks.empty()) site.cliffs = unite(site.cliffs);
  if (site.garage) {
    require(is_finite(*site.garage), "the garage is not a number");
    require(extent_of(site.ground.outer).distance_to(*site.garage) <= kMaxGridSize * width,
            "the garage is nowhere near the ground");
  }
  check_cut_out(site.ground, site.obstacles, "an obstacle", width, options);
  check_cut_out(site.ground, site.cliffs, "a cliff", width, options);
  return site;
}

}  // namespace windrow
