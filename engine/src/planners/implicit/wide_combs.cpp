#include "planners/implicit/wide_combs.hpp"

#include <algorithm>

#include "memory.hpp"
#include "parallel.hpp"
#include "windrow/error.hpp"

namespace windrow {
namespace {

/// Tells where a wide square stands wholly on the ground that one basin's sweep clears.
class Berths {
 public:
  Berths(const std::vector<Basin>& basins, int footprint, Coord overhang, Coord margin)
      : overhang_(overhang), margin_(margin) {
    in_parallel(cleared_.size(), 1,
                [&](std::size_t i) { cleared_[i] = cleared_by(basins, static_cast<Heading>(i), footprint); });
  }

  std::size_t size() const {
    return std::transform_reduce(cleared_.begin(), cleared_.end(), std::size_t{0}, std::plus{},
                                 [](const Region& region) { return region.cells().size(); });
  }

  /// No row of a basin has a gap, and its lanes go down to the cliff. So it holds a square of the lot if it
  /// holds the two inland corners.
  Ranges lanes_of(const Shore& shore) const {
    std::map<int, Ranges> others = basins_under(shore, -margin_);
    Ranges all;
    for (auto& [basin, lanes] : basins_under(shore, overhang_ + margin_))
      std::ranges::copy(common(joined(std::move(lanes)), joined(others[basin])), std::back_inserter(all));
    return joined(std::move(all));
  }

  /// Fills in the basin of the comb's root, and how far that goes.
  void berth(WideComb& comb) const {
    const Heading drain = comb.cliff;
    const Region& region = cleared_[static_cast<std::size_t>(drain)];
    const Axis axis = axis_of(drain);
    const Coord top = place_of(axis, comb.root) + inland_side(drain);
    comb.clear = kMaxGridSize;
    for (const Coord lane : {lane_of(axis, comb.root), lane_of(axis, comb.root) + overhang_}) {
      const Cell& cell = region.cells()[region.find(pixel_at(axis, lane, top)).value()];
      comb.basin = cell.low_tag;
      comb.clear =
          std::min(comb.clear, std::abs(place_of(axis, end_of(cell.shape, lane, opposite(drain))) - top));
    }
  }

 private:
  Coord inland_side(Heading drain) const { return sign_of(drain) < 0 ? overhang_ : 0; }

  /// By basin, the lanes in which it holds the place so far aside on the square's inland side.
  std::map<int, Ranges> basins_under(const Shore& shore, Coord aside) const {
    const Region& region = cleared_[static_cast<std::size_t>(shore.drain)];
    const Line top = shore.roots.shifted(aside, inland_side(shore.drain));
    const Trapezoid corners{
        shore.axis(), {shore.lanes.first + aside, shore.lanes.last + aside}, top, top.shifted(0, 1)};
    std::map<int, Ranges> lanes;
    for (const int cell : region.near(corners.box())) {
      for (const Trapezoid& part : clip(corners, region[cell].sides())) {
        // Where the corners graze the basin's head, each crumb of shore would get combs of its own.
        const Range range = std::ranges::max(filled_lanes(part), {}, &Range::size);
        lanes[region.cells()[cell].low_tag].push_back({range.first - aside, range.last - aside});
      }
    }
    return lanes;
  }

  Coord overhang_;
  Coord margin_;
  /// By drain. A cell's tag is its basin.
  std::array<Region, 4> cleared_;
};

/// Joins the patches of each comb that start at one straight line. They have no trail yet.
std::vector<WideComb> combs_in(const Drainage& drainage) {
  const auto upright_of = [&](const Patch& patch) {
    return upright(patch.shape, drainage.face_of(patch).drain, Axis::columns);
  };
  // The face, the foot and the first lane.
  std::vector<std::tuple<int, Coord, Coord, const Patch*>> teeth;
  for (const Patch& patch : drainage.patches) {
    const Face& face = drainage.face_of(patch);
    if (face.shore >= 0 || face.bends > kMostConvoyBends) continue;
    const Trapezoid shape = upright_of(patch);
    const Coord foot = shape.low.at(shape.lanes.first);
    if (foot == shape.low.at(shape.lanes.last))
      teeth.emplace_back(patch.face, foot, shape.lanes.first, &patch);
  }
  std::ranges::sort(teeth);
  std::vector<WideComb> combs;
  for (const auto& [face, foot, first_lane, patch] : teeth) {
    const Trapezoid shape = upright_of(*patch);
    const Heading drain = drainage.faces[face].drain;
    const Coord handle = -sign_of(drain) * (foot - 1);
    if (combs.empty() || combs.back().drain != drain || combs.back().handle != handle ||
        combs.back().lanes().last + 1 != first_lane)
      combs.push_back({drain, handle, {}, 0, {}, drain, 0, {}, 0});
    combs.back().teeth.push_back({shape.axis, shape.lanes, Line::level(0), shape.high.shifted(0, -foot)});
  }
  return combs;
}

/// Returns false if the square does not fit all along the handle.
bool find_trail(WideComb& comb, const Lot& lot, const Outlets& outlets) {
  const Axis axis = axis_of(comb.drain);
  Range lanes = comb.lanes();
  const auto on_handle = [&](Coord lane) { return pixel_at(axis, lane, comb.handle); };
  const Region& cells = lot.by(across(axis));
  const auto cell = cells.find(on_handle(lanes.first));
  if (!cell || !cells[*cell].holds(on_handle(lanes.last))) return false;

  if (outlets.distance_of(on_handle(lanes.last)) < outlets.distance_of(on_handle(lanes.first)))
    std::swap(lanes.first, lanes.last);
  const Root root = outlets.root_of(on_handle(lanes.first));
  comb.root = outlets.shore(root.shore).root(root.lane);
  comb.cliff = outlets.shore(root.shore).drain;
  comb.trail = reversed(outlets.drain_of(on_handle(lanes.first)));
  extend(comb.trail, along(across(axis), lanes.last - lanes.first), std::abs(lanes.last - lanes.first));
  comb.last_lane = lanes.last;
  return true;
}

/// They have no berths yet.
std::vector<WideComb> combs_of(const Lot& lot, std::vector<Shore> shores, const Survey& survey) {
  Drainage drainage;
  try {
    drainage = drain(lot, std::move(shores), survey.outline(), 1, survey.progress());
  } catch (const InputError&) {
    return {};  // The square only just fits a winding way. Trips take that.
  }
  const Outlets outlets(drainage);
  std::vector<WideComb> combs = combs_in(drainage);
  in_parallel(combs.size(), 64, [&](std::size_t i) {
    if (!find_trail(combs[i], lot, outlets)) combs[i].teeth.clear();
  });
  std::erase_if(combs, [](const WideComb& comb) { return comb.teeth.empty(); });
  return combs;
}

}  // namespace

std::vector<Trapezoid> WideComb::cleared(int wide, int footprint) const {
  // A place's pixels lie in teeth from `after` lanes before it to `before` lanes after it. It is clear as far
  // as the shortest of those goes, whichever of them are taken.
  const Coord after = wide - 2, before = footprint - 2;
  std::vector<Border> borders{
      {{lanes().first + 1, lanes().last + after - footprint + 1}, Line::level(-1), 1}};
  for (const auto& [axis, own, low, high] : teeth) {
    if (high.rise >= 0) {
      borders.push_back({{own.first - before, own.first + after - 1}, Line::level(high.at(own.first)), -1});
      borders.push_back({{own.first + after, own.last + after}, high.shifted(after, 0), -1});
    } else {
      borders.push_back({{own.first - before, own.last - before}, high.shifted(-before, 0), -1});
      borders.push_back({{own.last - before + 1, own.last + after}, Line::level(high.at(own.last)), -1});
    }
  }
  std::vector<Trapezoid> shapes;
  const Coord foot = 1 - sign_of(drain) * handle;
  for (const Cell& cell : overlay(Axis::columns, borders)) {
    const auto& [axis, own, low, high] = cell.shape;
    Trapezoid& shape = shapes.emplace_back(
        upright({axis, own, low.shifted(0, foot), high.shifted(0, foot)}, drain, axis_of(drain)));
    shape.high = shape.high.shifted(0, wide - footprint);
  }
  return shapes;
}

std::vector<WideComb> wide_combs(std::vector<Lot> lots, const std::vector<Basin>& basins, int footprint,
                                 Coord margin, const Survey& survey) {
  if (lots.empty()) return {};
  // The berths are found twice, since they would add a fifth to the memory that a map takes while it is made.
  const auto find_berths = [&, overhang = lots.front().footprint - footprint] {
    return Berths(basins, footprint, overhang, margin);
  };
  std::vector<std::vector<Shore>> shores(lots.size());
  std::size_t cells = 0;
  {
    const Berths berths = find_berths();
    cells = berths.size();
    for (std::size_t i = 0; i < lots.size(); ++i)
      shores[i] = shores_where(lots[i], [&](const Shore& shore) { return berths.lanes_of(shore); });
  }
  return_freed_memory(cells);
  std::vector<WideComb> all;
  for (std::size_t i = 0; i < lots.size(); ++i) {
    if (!shores[i].empty())
      std::ranges::move(combs_of(lots[i], std::move(shores[i]), survey), std::back_inserter(all));
  }
  lots = {};
  const Berths berths = find_berths();
  in_parallel(all.size(), 256, [&](std::size_t i) { berths.berth(all[i]); });
  std::ranges::stable_sort(all, [](const WideComb& a, const WideComb& b) {
    if (std::tie(a.basin, a.root) != std::tie(b.basin, b.root))
      return std::tie(a.basin, a.root) < std::tie(b.basin, b.root);
    const auto key = [](Leg leg) { return std::pair{leg.heading, leg.length}; };
    return std::ranges::lexicographical_compare(a.trail, b.trail, {}, key, key);
  });
  return all;
}

}  // namespace windrow
