// What may be driven on, as an inclusion polygon with an exclusion for each hole.
#include <algorithm>
#include <boost/geometry/algorithms/area.hpp>
#include <boost/geometry/algorithms/simplify.hpp>
#include <boost/geometry/geometries/register/point.hpp>
#include <boost/geometry/geometries/ring.hpp>
#include <boost/geometry/strategies/strategies.hpp>

#include "wpl/rover.hpp"

BOOST_GEOMETRY_REGISTER_POINT_2D(windrow_point, double, boost::geometry::cs::cartesian, x, y)

namespace windrow::writers {
namespace {

/// Anticlockwise, with the first point again at the end.
using Ring = boost::geometry::model::ring<windrow_point, false>;

constexpr std::size_t kMostCorners = 255;
/// Of all polygons together, on a board that has no SD card for them.
constexpr std::size_t kUsualRoom = 70;

/// A thin wall or a post gets a smaller tolerance, so that it keeps its area.
Ring simplified(const Ring& ring, double tolerance) {
  for (int halved = 0; halved < 8; ++halved, tolerance /= 2) {
    Ring fewer;
    boost::geometry::simplify(ring, fewer, tolerance);
    if (fewer.size() > 3 && boost::geometry::area(fewer) / boost::geometry::area(ring) > 0.75) return fewer;
  }
  return ring;
}

}  // namespace

void write_fence(Task& task) {
  const windrow_area& drivable = task.zones.paths.count > 0 ? task.zones.paths : task.plan.ground;
  // Mission Planner saves every list with home as its first line.
  std::vector<Item> items = {{kWaypoint, 0, 0, task.converted(task.garage(), WINDROW_LON_LAT)}};
  int inclusions = 0;
  for (const windrow_ring& given : std::span(drivable.rings, drivable.count)) {
    Ring whole(given.points, given.points + given.count);
    whole.push_back(whole.front());
    const bool includes = boost::geometry::area(whole) > 0;
    inclusions += includes ? 1 : 0;
    Ring ring = simplified(whole, kFenceTolerance * task.plan.width);
    ring.pop_back();
    if (ring.size() > kMostCorners)
      throw Refusal(
          fmt::format("an outline needs {} corners, and a polygon of a fence holds {}; draw it with fewer",
                      ring.size(), kMostCorners));
    require(task.plan.convert(&task.plan, WINDROW_LON_LAT, ring.data(), ring.size()));
    for (const windrow_point corner : ring)
      items.push_back({includes ? kInclusion : kExclusion, static_cast<double>(ring.size()), 0, corner});
  }
  if (inclusions > 1)
    task.warn(
        "the ground is in several pieces; set the union bit of FENCE_OPTIONS, or Rover keeps to their "
        "overlap");
  if (items.size() - 1 > kUsualRoom)
    task.warn(
        fmt::format("the fence has {} corners, and many boards store about {}; set BRD_SD_FENCE for more",
                    items.size() - 1, kUsualRoom));
  put_items(task, items);
}

}  // namespace windrow::writers
