// The snow on the true ground, as grains.
//
// Each pixel has 64 places for grains, on a lattice in which no two share a row or a column, so that an edge
// along the grid is seen to a 64th of a width. Grains are made only where they must be:
//
//     an even pixel   all ground, and equally deep all over       one number
//     a layer         equally deep on some of the 64 places       a mask and a number
//     loose grains    thrown off the lattice                      a list
//
// A tour on the grid moves even pixels, and so costs little more here than in the pixel replay.
#pragma once

#include <array>
#include <bit>
#include <vector>

#include "geometry/scanlines.hpp"
#include "windrow/plan.hpp"
#include "windrow/plane.hpp"

namespace windrow {

struct Grain {
  /// In pixels.
  Point place;
  /// In pixels of fresh snow.
  double amount = 0;
  bool packed = false;
};

class Snowfield {
 public:
  /// The depth of an even pixel, or negative.
  using Cell = std::int32_t;
  /// So much more can be put on any even pixel without an overflow.
  static constexpr Cell kDeepest = 1 << 29;

  /// Fresh snow lies on all the ground but the garage's pixel.
  Snowfield(const Outline& outline, Pixel garage);

  Coord columns() const { return columns_; }
  bool holds(Pixel p) const { return p.x >= 0 && p.y >= 0 && p.x < columns_ && p.y < rows_; }
  /// The caller may change the depth of an even pixel. None lies on the rim.
  Cell& operator[](Pixel p) { return cells_[p.y * columns_ + p.x]; }
  bool is_even(Pixel pixel) const { return cell(pixel) >= 0; }
  /// The part of the pixel that is ground.
  double ground_in(Pixel pixel) const;
  bool has_ground(Pixel pixel) const { return ground_in(pixel) > 0; }
  bool is_ground(Point point) const { return ground_.holds(point); }

  /// Keeps the pixel from passing for an even one, until it is cleared.
  void roughen(Pixel pixel);

  /// Removes each of the pixel's grains that `takes`.
  template <class Takes>
  void take(Pixel pixel, Takes takes);
  /// Returns false if the grain does not come down on the ground.
  bool drop(const Grain& grain);
  /// Drops so deep a layer on the whole of a pixel, and returns how much of it misses the ground.
  double cover(Pixel pixel, Cell depth);

  double amount_in(Pixel pixel) const;
  /// An even pixel comes as one grain at its centre.
  template <class Visit>
  void for_each_grain(Visit visit);

 private:
  using Mask = std::uint64_t;
  static constexpr int kPlaces = 64;
  static constexpr Mask kAll = ~Mask{0};
  static constexpr Cell kOffGround = -1;

  /// Eight bytes, since a tour off the grid may have millions on the move. The sign tells that it is packed.
  struct Loose {
    std::uint16_t x;
    std::uint16_t y;
    float amount;
  };
  struct Rough {
    Mask ground = kAll;
    Mask layer = 0;
    double depth = 0;
    std::vector<Loose> grains;
  };

  static Point corner(Pixel p) { return {static_cast<double>(p.x), static_cast<double>(p.y)}; }
  /// 19 gives the most even lattice of 64 points.
  static Point place(int k) { return {(k * 19 % kPlaces + 0.5) / kPlaces, (k + 0.5) / kPlaces}; }

  Cell cell(Pixel p) const { return holds(p) ? cells_[p.y * columns_ + p.x] : kOffGround; }
  Rough& rough(Cell cell) { return roughs_[kOffGround - 1 - cell]; }
  const Rough& rough(Cell cell) const { return roughs_[kOffGround - 1 - cell]; }
  void smooth(Pixel pixel);
  void lay_ground();
  void lay_drifts(const Outline& outline);

  Coord columns_;
  Coord rows_;
  Scanlines ground_;
  /// Below `kOffGround`, they count through `roughs_`.
  std::vector<Cell> cells_;
  std::vector<Rough> roughs_;
  std::vector<Cell> vacant_;
};

template <class Takes>
void Snowfield::take(Pixel pixel, Takes takes) {
  if (cell(pixel) == 0 || cell(pixel) == kOffGround) return;
  roughen(pixel);
  Rough& here = rough(cell(pixel));
  const Point origin = corner(pixel);
  for (Mask rest = here.layer; rest != 0; rest &= rest - 1) {
    const int k = std::countr_zero(rest);
    if (takes(Grain{origin + place(k), here.depth / kPlaces})) here.layer ^= Mask{1} << k;
  }
  std::erase_if(here.grains, [&](const Loose& grain) {
    return takes(Grain{origin + Point{grain.x + 0.5, grain.y + 0.5} * 0x1p-16, std::abs(grain.amount),
                       grain.amount < 0});
  });
  if (here.ground == kAll && here.layer == 0 && here.grains.empty()) smooth(pixel);
}

template <class Visit>
void Snowfield::for_each_grain(Visit visit) {
  for (Pixel p; p.y < rows_; ++p.y) {
    for (p.x = 0; p.x < columns_; ++p.x) {
      const Cell depth = (*this)[p];
      if (depth > 0) visit(Grain{corner(p) + Point{0.5, 0.5}, static_cast<double>(depth)});
      if (depth < kOffGround) take(p, [&](const Grain& grain) { return visit(grain), false; });
    }
  }
}

}  // namespace windrow
