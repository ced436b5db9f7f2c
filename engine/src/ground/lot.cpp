#include "ground/lot.hpp"

#include <algorithm>
#include <limits>

#include "geometry/partition.hpp"
#include "lattice/digitize.hpp"
#include "parallel.hpp"
#include "windrow/error.hpp"

namespace windrow {
namespace {

/// Splits the cells where a lane does not overlap the next, as happens in a slanted tip or neck.
Region connected_cells(const std::vector<Cell>& cells) {
  std::vector<Cell> out;
  out.reserve(cells.size() * 2);  // What is not used is never touched.
  for (const Cell& cell : cells) {
    const Trapezoid& shape = cell.shape;
    const Trapezoid overlaps{shape.axis,
                             {shape.lanes.first, shape.lanes.last - 1},
                             shape.low.shifted(shape.low.rise > 0 ? -1 : 0, 0),
                             shape.high.shifted(shape.high.rise < 0 ? -1 : 0, 0)};
    Ranges parts = filled_lanes(overlaps);
    for (Range& part : parts) ++part.last;
    for (const Coord end : {shape.lanes.first, shape.lanes.last}) {
      if (std::ranges::none_of(parts, [&](Range part) { return part.holds(end); }))
        parts.push_back({end, end});
    }
    for (const Range part : parts) out.push_back({shape.within(part), cell.low_tag, cell.high_tag});
  }
  return Region(std::move(out));
}

Count places_in(const std::vector<Cell>& cells) {
  return sum_in_parallel(cells, [](const Cell& cell) { return count_pixels(cell.shape); });
}

}  // namespace

Few<int> neighbours(const Region& region, int cell, Coord sign) {
  const Trapezoid& shape = region[cell];
  const Coord end = sign > 0 ? shape.lanes.last : shape.lanes.first;
  const Range places = shape.places(end);
  Few<int> found;
  for (const int other : region.near(lane_box(shape.axis, end + sign, places))) {
    if (!(region[other].section(shape.axis, end + sign) & places).empty()) found.push_back(other);
  }
  return found;
}

std::vector<Lot> lots_of(const FineArea& ground, const FineArea& keep_off, int footprint) {
  std::array<Region, 2> regions;
  in_parallel(2, 1, [&](std::size_t i) {
    regions[i] = connected_cells(places_inside(ground, keep_off, footprint, kAxes[i]));
  });
  const Region& columns = regions[0];
  const int count = static_cast<int>(columns.cells().size());
  Partition parts(columns.cells().size());
  const auto add_links = [&](int cell, std::vector<std::pair<int, int>>& links) {
    for (const int next : neighbours(columns, cell, 1)) links.emplace_back(cell, next);
  };
  for (const auto& [cell, next] : joined_in_parallel<std::pair<int, int>>(count, 1024, add_links))
    parts.join(cell, next);

  if (const Count places = places_in(columns.cells());
      parts.count() == 1 && places == places_in(regions[1].cells())) {
    std::vector<Lot> whole(1);
    whole[0] = {footprint, places, std::move(regions)};
    return whole;
  }

  std::vector<std::array<std::vector<Cell>, 2>> members(columns.cells().size());
  for (int cell = 0; cell < count; ++cell) members[parts.find(cell)][0].push_back(columns.cells()[cell]);
  for (const Cell& cell : regions[1].cells()) {
    const Coord row = cell.shape.lanes.first;
    if (const auto column = columns.find({cell.shape.low.at(row), row}))
      members[parts.find(*column)][1].push_back(cell);
  }

  std::vector<Lot> lots;
  for (auto& [by_columns, by_rows] : members) {
    // The two differ only for a crumb in the middle of a long sliver, which `connected_cells` may drop.
    if (by_columns.empty() || places_in(by_columns) != places_in(by_rows)) continue;
    lots.push_back(
        {footprint, places_in(by_columns), {Region(std::move(by_columns)), Region(std::move(by_rows))}});
  }
  std::ranges::stable_sort(lots, std::greater{}, &Lot::places);
  return lots;
}

Lot lot_of(const Plan& plan) {
  for (Lot& lot : lots_of(plan.outline.ground, {}, 1)) {
    if (lot.holds(plan.garage)) return std::move(lot);
  }
  throw InputError("the plan's garage is not on its lot");
}

Pixel Lot::nearest(Pixel pixel) const {
  Pixel best;
  Coord least = std::numeric_limits<Coord>::max();
  for (const Axis axis : kAxes) {
    for (const Cell& cell : by(axis).cells()) {
      const Coord lane = cell.shape.lanes.clamp(lane_of(axis, pixel));
      const Pixel place = pixel_at(axis, lane, cell.shape.places(lane).clamp(place_of(axis, pixel)));
      const Coord distance = moves_between(place, pixel);
      if (distance < least) std::tie(least, best) = std::pair{distance, place};
    }
  }
  return best;
}

}  // namespace windrow
