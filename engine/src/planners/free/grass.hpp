// The grass that a mower may miss, as tufts, 16 to a square width. It is sown only along the laps and where
// rows fall short, and on a long edge only near its ends, so it does not grow with the lot.
#pragma once

#include <unordered_map>

#include "drainage/motion/clearance.hpp"

namespace windrow {

class Grass {
 public:
  /// Within a width and a half of these lines. The ground must outlive it.
  Grass(const std::vector<Segment>& lines, const Clearance& clearance);

  void cut(const Track& track);
  /// In square widths: all that stands, and what the tool newly meets on a step.
  double total() const;
  double ahead(const Segment& step) const;
  /// The pixels that hold some, row by row, each as the middle of its tufts.
  std::vector<Point> patches() const;
  double around(Point place, Coord reach) const;

 private:
  using Tufts = std::uint16_t;
  struct Hash {
    std::size_t operator()(Pixel pixel) const {
      return static_cast<std::size_t>(pixel.x) * 0x9E37'79B1 + static_cast<std::size_t>(pixel.y);
    }
  };

  Tufts on_the_ground(Pixel pixel) const;
  void cut(const Segment& line);

  const Clearance& clearance_;
  Contours sown_;
  std::unordered_map<Pixel, Tufts, Hash> pixels_;
};

}  // namespace windrow
