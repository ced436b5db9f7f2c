// What the pixel tour has cleared, and so where the machine may drive with its tool off.
#pragma once

#include "geometry/contours.hpp"
#include "ground/lot.hpp"

namespace windrow::edge_laps {

class ClearedGround {
 public:
  /// All three must outlive this.
  ClearedGround(const Plan& plan, const Lot& lot, const Contours& ground);

  /// Whether a lot pixel lies within `radius` of this one, along each axis.
  bool has_lot(Pixel pixel, Coord radius) const;

  bool meets_leftover(const Segment& way) const;

  /// Whether the way keeps off what the tour left, and never strays further from its pixels than the fringe.
  bool allows(const Segment& way) const;
  bool allows(Point point) const { return allows({point, point}); }

  /// The most snow that a pixel's length of lap can take up, in units of depth. The ground lies on its left.
  double fringe_load(const Segment& lap) const;
  double deepest() const { return deepest_; }
  /// The most that the machine takes up where it starts to work, and from the tips of fringe that it passes.
  double disc_load() const { return deepest_; }
  /// What a load may take up along its length. The disc on which it starts may be under snow as well.
  double load_limit() const { return static_cast<double>(plan_.machine.capacity) - disc_load(); }

 private:
  /// Whether the line runs over the lot's pixels and nothing else.
  bool covers(const Segment& line) const;
  /// Whether `has_lot` holds along the line, if it can change only near the given parts of it.
  bool all_along(const Segment& line, Coord radius, Intervals doubtful) const;
  /// The parts of the line that each edge within `gap` faces.
  Intervals beside_edges(const Segment& line, double gap) const;

  const Plan& plan_;
  const Contours& ground_;
  const Region& pixels_;
  mutable int latest_cell_ = 0;  // Questions come in runs about one cell.
  std::vector<Extent> boxes_;
  BoxIndex box_index_;
  double deepest_ = 1;
};

}  // namespace windrow::edge_laps
