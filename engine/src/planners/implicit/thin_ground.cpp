#include "planners/implicit/thin_ground.hpp"

#include <algorithm>
#include <set>

#include "planners/implicit/tuning.hpp"

namespace windrow {
namespace {

/// Finds the squares that hold a pixel, among all the lots at once.
class Squares {
 public:
  explicit Squares(const std::vector<const Lot*>& lots) {
    std::vector<Cell> cells;
    for (int number = 0; number < std::ssize(lots); ++number) {
      for (const Cell& cell : lots[number]->by(Axis::columns).cells()) cells.push_back({cell.shape, number});
    }
    region_ = Region(std::move(cells));
  }

  /// Adds an entrance to each lot, not yet among the entrances, that has a square on the pixel or on a
  /// neighbour.
  void add_entrances(Pixel pixel, std::vector<Entrance>& entrances) const {
    for (const int cell : region_.near(box_round(pixel, pixel, 2))) {
      const int lot = region_.cells()[cell].low_tag;
      for (const Heading heading : kHeadings) {
        const Pixel next = step(pixel, heading);
        for (const Pixel square : corners_of({next.x - 1, next.y - 1})) {
          if (region_[cell].holds(square) &&
              std::ranges::find(entrances, lot, &Entrance::lot) == entrances.end()) {
            entrances.push_back({lot, square});
          }
        }
      }
    }
  }

  const std::vector<Cell>& cells() const { return region_.cells(); }

 private:
  Region region_;
};

/// Two lots can touch with no pixel between them, but only where a cell of each has a corner.
void add_contacts(const Squares& squares, std::vector<ThinPart>& parts) {
  std::set<std::pair<int, int>> known;
  for (const Cell& cell : squares.cells()) {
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

std::vector<Cell> pixels_of(const std::vector<const Lot*>& lots) {
  std::vector<Border> borders;
  for (const Lot* lot : lots) {
    for (const Cell& cell : lot->by(Axis::columns).cells()) {
      for (const Coord aside : {0, 1}) {
        const Range lanes{cell.shape.lanes.first + aside, cell.shape.lanes.last + aside};
        borders.push_back({lanes, cell.shape.low.shifted(aside, 0), 1});
        borders.push_back({lanes, cell.shape.high.shifted(aside, 1), -1});
      }
    }
  }
  return overlay(Axis::columns, borders);
}

ThinGround thin_ground(const Lot& pixels, const std::vector<const Lot*>& lots) {
  std::vector<Border> borders;
  const auto add = [&](const std::vector<Cell>& cells, Coord weight) {
    for (const Cell& cell : cells) {
      borders.push_back({cell.shape.lanes, cell.shape.low, weight});
      borders.push_back({cell.shape.lanes, cell.shape.high, -weight});
    }
  };
  add(pixels.by(Axis::columns).cells(), 1);
  add(pixels_of(lots), -1);

  ThinGround thin;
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

  const Squares squares(lots);
  while (!loose.empty()) {
    ThinPart& part = thin.parts.emplace_back();
    part.pixels.push_back(loose.extract(loose.begin()).value());
    for (std::size_t i = 0; i < part.pixels.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
      const Pixel pixel = part.pixels[i];
      squares.add_entrances(pixel, part.entrances);
      for (const Heading heading : kHeadings) {
        if (loose.erase(step(pixel, heading)) > 0) part.pixels.push_back(step(pixel, heading));
      }
    }
  }
  if (lots.size() > 1) add_contacts(squares, thin.parts);
  return thin;
}

}  // namespace windrow
