// The raster on which straight passes are planned: which of its pixels are lot, cliff and wall, and their
// snow.
#pragma once

#include <unordered_map>

#include "drainage/snow/yard.hpp"
#include "ground/aim.hpp"

namespace windrow::snow {

class StraightGrid {
 public:
  /// The map must outlive the grid.
  StraightGrid(const SwathMap& map, const Plan& blank);

  /// Makes a wall of each cliff pixel beside the lot that the wind or a zone closes, or whose sink is not
  /// `wanted`.
  void close_cliffs(std::optional<int> wanted);

  Point middle(Pixel pixel) const { return to_pixels(centre(pixel)) + shift_; }
  Pixel pixel_of(Point point) const { return pixel_at(point - shift_); }
  /// Whether it counts as lot, though it is only part ground.
  bool is_fringe(Pixel pixel) const { return fringe_.contains(bare_.index(pixel)); }
  /// Where the blower stands to take its snow.
  Point place_of(Pixel pixel) const {
    return is_fringe(pixel) ? fringe_.at(bare_.index(pixel)) : middle(pixel);
  }

  /// The snow that `is_ours` does not claim is a wall.
  Raster with_snow(const Yard& yard, const std::function<bool(Pixel)>& is_ours) const;
  /// Of a pixel of that raster: whether it has snow to clear.
  static bool is_snowy(Raster::Cell cell) { return cell > 0 && cell != kThrownOver; }

 private:
  /// Too deep for any machine, so no pass enters it or throws onto it.
  static constexpr Raster::Cell kThrownOver = 100'000'000;

  /// Returns false if no grid has a lane into a dump site.
  bool fit_to_dumps(const Outline& outline);
  void add_fringe();
  void spare_fringe();
  void drop_small_heaps(Raster& lot, const Cover& cover) const;

  const SwathMap& map_;
  /// From the plan's own grid, in pixels.
  Point shift_;
  Raster bare_;
  /// By index: a place on the lap along the cliff.
  std::unordered_map<std::size_t, Point> fringe_;
};

/// The raster counts snow in fine steps, since what the laps have thrown lies across its pixels.
SnowRule rule_of(const Yard& yard);

}  // namespace windrow::snow
