// What a square of four pixels cannot reach: tips, necks and corridors one pixel wide, and rooms without a
// cliff of their own. Errands clear it, pixel by pixel.
#pragma once

#include <vector>

#include "ground/lot.hpp"

namespace windrow {

/// A square of one of the lots, beside a part.
struct Entrance {
  int lot = 0;
  Pixel square;
};

/// Connected pixels that lie in no square of the lots. It has none if it is just where two lots touch.
struct ThinPart {
  std::vector<Pixel> pixels;
  /// One for each lot that it touches.
  std::vector<Entrance> entrances;
};

/// Finds squares among all the lots at once.
class Squares {
 public:
  explicit Squares(const std::vector<const Lot*>& lots = {});

  /// A cell's `low_tag` is its lot.
  const Region& region() const { return region_; }
  std::optional<int> lot_of(Pixel square) const;
  /// One of the nearest squares of the lots that are `wanted`, if there is one within `most` pixels.
  std::optional<Entrance> nearest(Pixel pixel, const std::vector<bool>& wanted, Coord most) const;
  /// Adds an entrance to each lot, not yet among the entrances, that has a square on the pixel or on a
  /// neighbour.
  void add_entrances(Pixel pixel, std::vector<Entrance>& entrances) const;

 private:
  Region region_;
};

struct ThinGround {
  Squares squares;
  std::vector<ThinPart> parts;
  /// Shapes too large to be listed pixel by pixel.
  std::vector<Trapezoid> unlisted;
};

ThinGround thin_ground(const Lot& pixels, const std::vector<const Lot*>& lots);

/// The pixels of a lot's squares.
std::vector<Cell> pixels_of(const Lot& lot);

/// The four pixels of a square.
inline std::vector<Pixel> corners_of(Pixel square) {
  return {square, {square.x + 1, square.y}, {square.x, square.y + 1}, {square.x + 1, square.y + 1}};
}

/// The four squares that hold a pixel.
inline std::vector<Pixel> squares_on(Pixel pixel) { return corners_of({pixel.x - 1, pixel.y - 1}); }

}  // namespace windrow
