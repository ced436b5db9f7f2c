#include "planners/implicit/thin_ground.hpp"

#include <algorithm>
#include <set>

#include "planners/implicit/tuning.hpp"

namespace windrow {
namespace {

/// The borders of the pixels of a lot's squares.
void add_squares(const Lot& lot, Coord weight, std::vector<Border>& borders) {
  for (const Cell& cell : lot.by(Axis::columns).cells()) {
    for (const Coord aside : {0, 1}) {
      const Range lanes{cell.shape.lanes.first + aside, cell.shape.lanes.last + aside};
      borders.push_back({lanes, cell.shape.low.shifted(aside, 0), weight});
      borders.push_back({lanes, cell.shape.high.shifted(aside, 1), -weight});
    }
  }
}

/// Two lots can touch with no pixel between them, but only where a cell of each has a corner.
void add_contacts(const Squares& squares, std::vector<ThinPart>& parts) {
  std::set<std::pair<int, int>> known;
  for (const Cell& cell : squares.region().cells()) {
    for (const Coord x : {cell.shape.lanes.first, cell.shape.lanes.last}) {
      for (const Coord y : {cell.shape.places(x).first, cell.shape.places(x).last}) {
        std::vector<Entrance> entrances{{cell.low_tag, {x, y}}};
        for (const Pixel pixel : corners_of({x, y})) squares.add_entrances(pixel, entrances);
        for (std::size_t i = 1; i < entrances.size(); ++i) {
          if (known.insert(std::minmax(entrances[0].lot, entrances[i].lot)).second)
            parts.push_back({{}, {entrances[0], entrances[i]}});
        }
      }
    }
  }
}

}  // namespace

Squares::Squares(const std::vector<const Lot*>& lots) {
  std::vector<Cell> cells;
  for (int number = 0; number < std::ssize(lots); ++number) {
    for (const Cell& cell : lots[number]->by(Axis::columns).cells()) cells.push_back({cell.shape, number});
  }
  region_ = Region(std::move(cells));
}

std::optional<int> Squares::lot_of(Pixel square) const {
  const auto cell = region_.find(square);
  return cell ? std::optional(region_.cells()[*cell].low_tag) : std::nullopt;
}

std::optional<Entrance> Squares::nearest(Pixel pixel, const std::vector<bool>& wanted, Coord most) const {
  std::optional<Entrance> best;
  for (Coord radius = 0; !best && radius <= most; radius = 2 * radius + 1) {
    Coord least = radius + 1;
    for (const int number : region_.near(box_round(pixel, pixel, radius))) {
      const auto& [shape, lot, unused] = region_.cells()[number];
      const Coord x = shape.lanes.clamp(pixel.x);
      const Pixel square{x, shape.places(x).clamp(pixel.y)};
      if (!wanted[lot] || moves_between(square, pixel) >= least) continue;
      least = moves_between(square, pixel);
      best = {lot, square};
    }
  }
  return best;
}

void Squares::add_entrances(Pixel pixel, std::vector<Entrance>& entrances) const {
  for (const int cell : region_.near(box_round(pixel, pixel, 2))) {
    const int lot = region_.cells()[cell].low_tag;
    for (const Heading heading : kHeadings) {
      const Pixel next = step(pixel, heading);
      for (const Pixel square : squares_on(next)) {
        if (region_[cell].holds(square) &&
            std::ranges::find(entrances, lot, &Entrance::lot) == entrances.end())
          entrances.push_back({lot, square});
      }
    }
  }
}

std::vector<Cell> pixels_of(const Lot& lot) {
  std::vector<Border> borders;
  add_squares(lot, 1, borders);
  return overlay(Axis::columns, borders);
}

ThinGround thin_ground(const Lot& pixels, const std::vector<const Lot*>& lots) {
  std::vector<Border> borders;
  for (const Cell& cell : pixels.by(Axis::columns).cells()) {
    borders.push_back({cell.shape.lanes, cell.shape.low, 1});
    borders.push_back({cell.shape.lanes, cell.shape.high, -1});
  }
  for (const Lot* lot : lots) add_squares(*lot, -1, borders);

  ThinGround thin{Squares(lots), {}, {}};
  std::set<Pixel> loose;
  for (const Cell& cell : overlay(Axis::columns, borders)) {
    const Trapezoid& shape = cell.shape;
    if (count_pixels(shape) + Count{std::ssize(loose)} > kMostListed) {
      thin.unlisted.push_back(shape);
      continue;
    }
    for (auto rest = trimmed(shape); rest;
         rest = trimmed(shape.within({rest->lanes.first + 1, shape.lanes.last}))) {
      const Coord x = rest->lanes.first;
      for (Coord y = shape.low.at(x); y < shape.high.at(x); ++y) loose.insert({x, y});
    }
  }

  while (!loose.empty()) {
    ThinPart& part = thin.parts.emplace_back();
    part.pixels.push_back(loose.extract(loose.begin()).value());
    for (std::size_t i = 0; i < part.pixels.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
      const Pixel pixel = part.pixels[i];
      thin.squares.add_entrances(pixel, part.entrances);
      for (const Heading heading : kHeadings) {
        if (loose.erase(step(pixel, heading)) > 0) part.pixels.push_back(step(pixel, heading));
      }
    }
  }
  if (lots.size() > 1) add_contacts(thin.squares, thin.parts);
  return thin;
}

}  // namespace windrow
