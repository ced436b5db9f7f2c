// Ways from pixel to pixel through a lot that is part way cleared.
#pragma once

#include <optional>
#include <vector>

#include "drainage/raster/walker.hpp"
#include "windrow/tour.hpp"

namespace windrow {

/// None of these ways leaves a pixel deeper than it was, so whatever was legal before one is legal after it.
class PixelWays {
 public:
  /// Both must outlive this. The lot may change between questions, but is not changed by them.
  PixelWays(Raster& lot, const SnowRule& rule) : lot_(lot), rule_(rule), board_(lot, rule), walker_(board_) {}

  /// Over cleared pixels, with the tool off.
  std::optional<std::vector<Run>> clear_way(Pixel from, Pixel to);

  /// The same, after first taking the snow that lies in the way to a cliff.
  std::optional<std::vector<Run>> dug_way(Pixel from, Pixel to);

  /// The runs from the end of `way` back to its start, over pixels that it has cleared.
  std::optional<std::vector<Run>> way_back(Pixel from, const std::vector<Run>& way) const;

 private:
  std::vector<Pixel> snow_between(Pixel from, Pixel to);

  Raster& lot_;
  const SnowRule& rule_;
  pixels::Board board_;
  pixels::Walker walker_;
};

}  // namespace windrow
