// The least-cost transport of a lot's snow to sinks that hold only so much, as in the paper's "Capacitated
// Disposal Region". It is solved by its dual: each sink gets a *toll*, which is added to the distance to it
// and raised until no more snow chooses that sink than it holds.
#pragma once

#include <functional>
#include <vector>

#include "windrow/plan.hpp"

namespace windrow {

class Transport {
 public:
  using ByPixel = std::function<double(Pixel)>;

  /// A large lot is taken in square blocks, each as near to a sink as its nearest pixel.
  Transport(const Outline& outline, const ByPixel& snow);

  /// The distance is endless where there is no way.
  void add_sink(const ByPixel& distance, double capacity);
  /// After the last sink. If they cannot hold the snow, it ends with some that are overfull.
  void raise_tolls();

  const std::vector<double>& tolls() const { return tolls_; }
  int sink_of(Pixel pixel) const { return best_for(block_of(pixel)).sink; }
  /// No transport needs fewer throws of that length, summed over the snow. That holds whatever the tolls.
  double least_throws(double length) const;

 private:
  struct Choice {
    int sink = 0;
    /// By how much the sink's toll may rise before another is as cheap.
    double lead = 0;
  };
  Choice best_for(std::size_t block) const;
  std::size_t block_of(Pixel p) const { return p.y / side_ * across_ + p.x / side_; }
  void for_each_pixel(const std::function<void(Pixel)>& visit) const;

  Coord columns_;
  Coord rows_;
  Coord side_;
  Coord across_;
  std::vector<double> snow_;
  /// By sink and block.
  std::vector<std::vector<double>> distances_;
  std::vector<double> capacities_;
  std::vector<double> tolls_;
};

}  // namespace windrow
