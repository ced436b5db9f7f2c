// The places where a machine of some footprint can stand, joined side to side.
#pragma once

#include <array>
#include <vector>

#include "lattice/region.hpp"
#include "windrow/plan.hpp"

namespace windrow {

/// One connected set of places, cut into cells both by columns and by rows. Every lane of a cell runs from
/// one end of the lot to the other, and overlaps the next lane of that cell.
struct Lot {
  int footprint = 1;
  Count places = 0;
  std::array<Region, 2> regions;

  const Region& by(Axis axis) const { return regions[static_cast<std::size_t>(axis)]; }
  bool holds(Pixel place) const { return by(Axis::columns).find(place).has_value(); }
  Pixel first_place() const {
    const Trapezoid& cell = by(Axis::columns)[0];
    return {cell.lanes.first, cell.low.at(cell.lanes.first)};
  }
  /// One of the places nearest the pixel, in moves as the crow flies.
  Pixel nearest(Pixel pixel) const;
};

/// The connected parts of the ground, largest first, that keep clear of `keep_off`.
std::vector<Lot> lots_of(const FineArea& ground, const FineArea& keep_off, int footprint);

/// The pixels that are joined to the garage. Throws `InputError` if that is no whole pixel of the ground.
Lot lot_of(const Plan& plan);

/// The cells of the region that the last lane of `cell` touches, or the first if `sign` is negative.
Few<int> neighbours(const Region& region, int cell, Coord sign);

}  // namespace windrow
