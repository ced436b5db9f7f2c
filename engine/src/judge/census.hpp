// Adds up snow by where it is, in squares few enough to draw.
#pragma once

#include <vector>

#include "windrow/ground.hpp"
#include "windrow/plan.hpp"

namespace windrow {

class Census {
 public:
  /// The squares cover the grid and its margin. What lies beyond counts to the nearest.
  explicit Census(const Outline& outline);

  /// The side of a square, in pixels.
  double size() const { return size_; }
  /// Both in pixels.
  void add(Point place, double amount);
  SnowMarks marks(const Frame& frame) const;

 private:
  struct Square {
    double amount = 0;
    Point moment;
  };

  double margin_;
  double size_;
  int columns_;
  int rows_;
  std::vector<Square> squares_;
};

}  // namespace windrow
