// Follows the steps of a tour: where the machine is, and what the tour has cost.
#pragma once

#include <tuple>

#include "windrow/tour.hpp"

namespace windrow {

class Odometer {
 public:
  explicit Odometer(Pixel start) : position(centre(start)) {}

  void add(const Run& run);
  void add(const Glide& glide);

  FinePoint position;
  Tally tally;

 private:
  void point_chute(Side side, Coord distance, int swing = 0);

  std::optional<Heading> heading_;
  std::optional<double> bearing_;
  std::optional<std::tuple<Side, Coord, int>> chute_;
};

}  // namespace windrow
