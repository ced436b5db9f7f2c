#include "planners/implicit/windows.hpp"

#include <algorithm>

namespace windrow {
namespace {

/// Sets the pixels of the squares of this footprint on the places of a trapezoid of columns.
void paint(Window& window, const Trapezoid& shape, Raster::Cell cell, Coord footprint = 1) {
  const Box& box = window.box;
  const Range lanes = shape.lanes & Range{box.x0 - footprint + 1, box.x1};
  for (Coord lane = lanes.first; lane <= lanes.last; ++lane) {
    const Range places = shape.places(lane);
    const Range rows =
        places.empty() ? places : Range{places.first, places.last + footprint - 1} & Range{box.y0, box.y1};
    for (Coord x = std::max(lane, box.x0); x < std::min(lane + footprint, box.x1 + 1); ++x) {
      for (Coord y = rows.first; y <= rows.last; ++y) window.raster[window.local({x, y})] = cell;
    }
  }
}

}  // namespace

Box box_round(Pixel first, const std::vector<Pixel>& others, Coord margin) {
  Pixel low = first, high = first;
  for (const Pixel p : others) {
    low = {std::min(low.x, p.x), std::min(low.y, p.y)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y)};
  }
  return box_round(low, high, margin);
}

FineRing ring_round(const Box& box) {
  const FinePoint low{box.x0 * kFine, box.y0 * kFine}, high{(box.x1 + 1) * kFine, (box.y1 + 1) * kFine};
  return {low, {high.x, low.y}, high, {low.x, high.y}};
}

Window Windows::look_at(const Box& box) const {
  Window window{box, {box.x1 - box.x0 + 1, box.y1 - box.y0 + 1, {}}, survey_.aim().planned()};
  Raster& raster = window.raster;
  raster.cells.assign(static_cast<std::size_t>(raster.columns * raster.rows), Raster::kWall);
  const Trapezoid whole{Axis::columns, {box.x0, box.x1}, Line::level(box.y0), Line::level(box.y1 + 1)};
  for (const Trapezoid& part : survey_.surroundings().cliffs_in(whole)) paint(window, part, Raster::kCliff);
  const Region& pixels = survey_.lot().by(Axis::columns);
  for (const int cell : pixels.near(box)) paint(window, pixels[cell], 1);
  paint_drifts(window);

  for (Coord x = box.x0; x <= box.x1; ++x) {
    for (auto known = depths_.lower_bound({x, box.y0});
         known != depths_.end() && known->first <= Pixel{x, box.y1}; ++known)
      raster[window.local(known->first)] = known->second;
  }
  for (const int number :
       squares_ == nullptr ? Numbers{} : squares_->region().near({box.x0 - 1, box.y0 - 1, box.x1, box.y1})) {
    const Cell& cell = squares_->region().cells()[number];
    if ((*is_toured_)[cell.low_tag]) paint(window, cell.shape, 0, 2);
  }

  const auto close = [&](Pixel p) { raster[p] = raster[p] >= 0 ? Raster::kWall : raster[p]; };
  for (Coord x = 0; x < raster.columns; ++x) close({x, 0}), close({x, raster.rows - 1});
  for (Coord y = 0; y < raster.rows; ++y) close({0, y}), close({raster.columns - 1, y});
  window.rule = survey_.aim().rule_for(raster, {box.x0, box.y0});
  return window;
}

void Windows::paint_drifts(Window& window) const {
  if (survey_.outline().drifts.empty()) return;

  Outline drifts;
  drifts.drifts = survey_.outline().drifts;
  drifts.ground = {ring_round(window.box)};
  const Raster depths = rasterize_box(std::move(drifts), survey_.garage(), window.on_grid({}),
                                      window.raster.columns, window.raster.rows);
  std::ranges::transform(window.raster.cells, depths.cells, window.raster.cells.begin(),
                         [](Raster::Cell cell, Raster::Cell depth) { return cell < 0 ? cell : depth; });
}

void Windows::note(const Window& before, const Raster& after) {
  for (Pixel p; p.y < after.rows; ++p.y) {
    for (p.x = 0; p.x < after.columns; ++p.x) {
      if (after[p] != before.raster[p]) depths_[before.on_grid(p)] = after[p];
    }
  }
}

bool Windows::has_cleared(Pixel pixel) const {
  const auto known = depths_.find(pixel);
  return known != depths_.end() && known->second == 0;
}

Count Windows::cleared_in(const Trapezoid& shape) const {
  return std::count_if(depths_.lower_bound({shape.lanes.first, 0}),
                       depths_.lower_bound({shape.lanes.last + 1, 0}),
                       [&](const auto& known) { return known.second == 0 && shape.holds(known.first); });
}

void Windows::follow(const Squares& squares, const std::vector<bool>& is_toured) {
  squares_ = &squares;
  is_toured_ = &is_toured;
}

}  // namespace windrow
