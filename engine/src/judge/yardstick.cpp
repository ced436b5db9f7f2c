#include "judge/yardstick.hpp"

#include "ground/marching.hpp"
#include "ground/transport.hpp"
#include "ground/walls.hpp"
#include "windrow/area.hpp"

namespace windrow {
namespace {

using CliffDistance = Marching<Snowfield>;

/// `beyond` gives how far the snow has yet to go from a place on an edge that has no wall.
template <class Beyond>
CliffDistance distances_to(const Snowfield& field, const Outline& outline, const Contours& walls,
                           Beyond beyond) {
  constexpr double kTouching = 0.04;
  CliffDistance distances(field, outline, walls);
  const Contours ground(rings_of(outline.ground));
  for (std::size_t edge = 0; edge < ground.size(); ++edge) {
    const double parts = std::ceil(2 * ground[edge].length());
    for (Coord i = 0; i < static_cast<Coord>(parts); ++i) {
      const Segment part = ground[edge].between(i / parts, (i + 1) / parts);
      const Point middle = part.at(0.5);
      if (walls.clear({middle, middle}, kTouching)) distances.start_from(part, beyond(middle));
    }
  }
  distances.run();
  return distances;
}

/// By sink. Hairlines between areas that were snapped one by one take no snow.
std::vector<Area> sinks_of(const Outline& outline) {
  constexpr double kHairline = 0.05;
  const auto without = [](const Area& area, const FineArea& cut) {
    return subtract(area, unite(polygons_of(cut)));
  };
  Area open{
      Extent(Box{0, 0, outline.columns, outline.rows}).grown(static_cast<double>(outline.margin)).polygon()};
  if (outline.outside == Edge::wall) open = unite(polygons_of(outline.cliffs));
  std::vector<Area> sinks(1);
  for (const FineBank& bank : outline.banks) {
    sinks.push_back(without(unite(polygons_of(bank.area)), outline.no_throw));
    open = without(open, bank.area);
  }
  for (const FineArea* cut : {&outline.ground, &outline.obstacles, &outline.no_throw})
    open = without(open, *cut);
  sinks[kOpenCliff] = offset(open, -kHairline, kHairline);
  return sinks;
}

struct Level {
  double area = 0;
  double snow = 0;
};

/// A pixel reaches half a width to either side of its centre, and so may lie on two levels.
std::vector<Level> levels_of(const Snowfield& field, const Outline& outline, const CliffDistance* distances,
                             double reach) {
  std::vector<Level> levels(1);
  for (Pixel p; p.y < outline.rows; ++p.y) {
    for (p.x = 0; p.x < outline.columns; ++p.x) {
      const double area = field.ground_in(p), snow = area > 0 ? field.amount_in(p) : 0;
      if (snow == 0) continue;
      // Where no way was found, 0 keeps the bound a bound.
      const double near =
          distances == nullptr || std::isinf((*distances)[p]) ? 0 : std::max(0.0, (*distances)[p] - 0.5);
      const auto level = static_cast<std::size_t>(near / reach);
      const double share = std::min(1.0, static_cast<double>(level + 1) * reach - near);
      if (levels.size() < level + 2) levels.resize(level + 2);
      for (const auto& [k, part] : {std::pair{level, share}, {level + 1, 1 - share}}) {
        levels[k].area += area * part;
        levels[k].snow += snow * part;
      }
    }
  }
  return levels;
}

}  // namespace

double yardstick_of(const Snowfield& field, const Outline& outline, const Contours& walls,
                    const Machine& machine) {
  const Handling handling = machine.rule.handling;
  if (handling == Handling::mulched) return levels_of(field, outline, nullptr, 1).front().area;
  const CliffDistance distances = distances_to(field, outline, walls, [](Point) { return 0.0; });
  const bool binned = handling == Handling::binned;
  const std::vector<Level> levels =
      levels_of(field, outline, &distances, binned ? 1 : static_cast<double>(machine.reach));
  // All the snow on a level or beyond it is thrown from that level. A bin crosses a level out and back.
  const auto capacity = static_cast<double>(machine.capacity);
  double length = 0, beyond = 0;
  for (std::size_t k = levels.size(); k-- > 0;) {
    const double from_here = beyond + levels[k].snow;
    length += std::max(levels[k].area, (binned ? (k > 0 ? from_here : 0) + beyond : from_here) / capacity);
    beyond = from_here;
  }
  return length;
}

double transport_bound(const Snowfield& field, const Plan& plan, const Contours& walls, const Zones& zones) {
  const Machine& machine = plan.machine;
  if (zones.empty() || machine.rule.handling == Handling::mulched) return 0;
  const bool binned = machine.rule.handling == Handling::binned;
  const double reach = binned ? 1 : static_cast<double>(machine.reach) * (1 + machine.scatter());
  Transport transport(plan.outline, [&](Pixel pixel) { return field.amount_in(pixel); });
  const std::vector<Area> sinks = sinks_of(plan.outline);
  for (std::size_t sink = 0; sink < sinks.size(); ++sink) {
    const Contours edges(rings_of(sinks[sink]));
    const CliffDistance distances = distances_to(field, plan.outline, walls, [&](Point place) {
      const double beyond = sinks[sink].empty() ? kEndless : edges.distance_to(place);
      return beyond <= reach ? beyond : kEndless;
    });
    // A pixel reaches this far from its centre, and a bin's last width is no drive.
    transport.add_sink([&](Pixel pixel) { return distances[pixel] - (binned ? 1.71 : 0.71); },
                       zones.capacities()[sink]);
  }
  transport.raise_tolls();
  return transport.least_throws(reach) * (binned ? 2 : 1) / static_cast<double>(machine.capacity);
}

}  // namespace windrow
