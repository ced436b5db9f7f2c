#include "planners/implicit/errands.hpp"

#include <algorithm>

#include "drainage/raster/errand.hpp"
#include "ground/outline.hpp"
#include "planners/implicit/thin_ground.hpp"
#include "planners/implicit/tuning.hpp"

namespace windrow {

void Errands::mark_cleared(const Lot& lot) { paint_clear(cleared_lots_.emplace_back(pixels_of({&lot}))); }

void Errands::paint_clear(const Region& pixels) {
  const Box& box = window_.box;
  for (const int cell : pixels.near(box)) {
    const Range columns = pixels[cell].lanes & Range{box.x0 + 1, box.x1 - 1};
    for (Coord x = columns.first; x <= columns.last; ++x) {
      const Range rows = pixels[cell].places(x) & Range{box.y0 + 1, box.y1 - 1};
      for (Coord y = rows.first; y <= rows.last; ++y) {
        Raster::Cell& depth = window_.raster[window_.local({x, y})];
        depth = std::min(depth, 0);
      }
    }
  }
}

bool Errands::look_at(Box box, Pixel start) {
  const Outline& outline = survey_.outline();
  const Box grid{0, 0, outline.columns - 1, outline.rows - 1};
  if (Count{outline.columns} * outline.rows <= kLargestWholeGrid) {
    if (!window_.raster.cells.empty()) return true;
    box = grid;
  }
  box = {std::max<Coord>(box.x0, 0), std::max<Coord>(box.y0, 0), std::min(box.x1, grid.x1),
         std::min(box.y1, grid.y1)};
  if (Count{box.x1 - box.x0 + 1} * (box.y1 - box.y0 + 1) > kLargestWindow) return false;

  window_.box = box;
  window_.raster = rasterize(seen_from(outline, box), window_.local(start));
  // Where the window cuts the lot, its rim must not pass for a cliff.
  const auto close = [&](Pixel pixel) {
    if (survey_.lot().holds(pixel)) window_.raster[window_.local(pixel)] = Raster::kWall;
  };
  for (Coord x = box.x0; x <= box.x1; ++x) close({x, box.y0}), close({x, box.y1});
  for (Coord y = box.y0; y <= box.y1; ++y) close({box.x0, y}), close({box.x1, y});
  rule_ = survey_.aim().rule_for(window_.raster, {box.x0, box.y0});
  for (const Region& pixels : cleared_lots_) paint_clear(pixels);
  for (const Pixel pixel : cleared_targets_) {
    if (window_.holds(pixel))
      window_.raster[window_.local(pixel)] = std::min(window_.raster[window_.local(pixel)], 0);
  }
  return true;
}

std::vector<Pixel> Errands::clear(Pixel start, const std::vector<Pixel>& targets, Coord margin,
                                  Script& script) {
  Box box = box_round(start, start, margin);
  for (const Pixel target : targets) {
    box = {std::min(box.x0, target.x - margin), std::min(box.y0, target.y - margin),
           std::max(box.x1, target.x + margin), std::max(box.y1, target.y + margin)};
  }
  if (!look_at(box, start)) return targets;
  std::vector<Pixel> local;
  local.reserve(targets.size());
  for (const Pixel target : targets) local.push_back(window_.local(target));
  script.drive(pixels::run_errand(window_.raster, window_.local(start), local, rule_));
  std::vector<Pixel> left;
  for (const Pixel target : targets)
    (window_.raster[window_.local(target)] == 0 ? cleared_targets_ : left).push_back(target);
  return left;
}

std::optional<Way> Errands::way(Pixel from, Pixel to) {
  if (!window_.holds(from) || !window_.holds(to)) return std::nullopt;
  const pixels::Board board(window_.raster, rule_);
  return pixels::Walker(board).clear_way(board.spot(window_.local(from)), board.spot(window_.local(to)));
}

}  // namespace windrow
