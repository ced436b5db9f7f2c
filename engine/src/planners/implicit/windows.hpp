// Small rasters of a lot of any size, with the snow that the tour has left there so far.
#pragma once

#include <map>

#include "ground/survey.hpp"
#include "planners/implicit/thin_ground.hpp"
#include "windrow/raster.hpp"

namespace windrow {

/// Where its rim cuts the lot, it is a wall.
struct Window {
  Box box;
  Raster raster;
  SnowRule rule;

  Pixel local(Pixel p) const { return {p.x - box.x0, p.y - box.y0}; }
  Pixel on_grid(Pixel p) const { return {p.x + box.x0, p.y + box.y0}; }
  bool holds(Pixel p) const { return p.x > box.x0 && p.y > box.y0 && p.x < box.x1 && p.y < box.y1; }
};

/// The box round the pixels and `margin` more.
Box box_round(Pixel first, const std::vector<Pixel>& others, Coord margin);

/// The outline of its pixels.
FineRing ring_round(const Box& box);

/// A window costs its pixels and the edges near them, whatever the lot's size.
class Windows {
 public:
  explicit Windows(const Survey& survey) : survey_(survey), depths_{{survey.garage(), 0}} {}

  Window look_at(const Box& box) const;

  /// The window's snow has come to lie as in `after`.
  void note(const Window& before, const Raster& after);
  /// Whether errands have cleared the pixel, and how many pixels of a trapezoid of columns.
  bool has_cleared(Pixel pixel) const;
  Count cleared_in(const Trapezoid& shape) const;
  /// From now on, the squares of the lots for which `is_toured` holds are clear. Both must outlive this.
  void follow(const Squares& squares, const std::vector<bool>& is_toured);

 private:
  void paint_drifts(Window& window) const;

  const Survey& survey_;
  std::map<Pixel, Raster::Cell> depths_;
  const Squares* squares_ = nullptr;
  const std::vector<bool>* is_toured_ = nullptr;
};

}  // namespace windrow
