// How far each pixel's snow has to travel, given the sides that the machine throws to.
#pragma once

#include <utility>
#include <vector>

#include "drainage/raster/board.hpp"

namespace windrow::pixels {

/// Dial's algorithm: shortest ways whose lengths are small whole numbers.
class DistanceField {
 public:
  explicit DistanceField(const Board& board) : distances_(board.size(), kFar) {}

  int operator[](Spot spot) const { return distances_[spot]; }

  void offer(Spot spot, int distance) {
    if (distance >= distances_[spot]) return;
    distances_[spot] = distance;
    if (std::ssize(waiting_) <= distance) waiting_.resize(distance + 1);
    waiting_[distance].push_back(spot);
  }

  /// Calls `spread(spot, distance)`, which may offer longer ways, for each pixel that has one, the nearest
  /// first.
  template <typename Spread>
  std::vector<int> settle(Spread spread) {
    for (int distance = 0; distance < std::ssize(waiting_); ++distance) {
      for (const Spot spot : std::exchange(waiting_[distance], {}))
        if (distances_[spot] == distance) spread(spot, distance);
    }
    return std::move(distances_);
  }

 private:
  std::vector<int> distances_;
  std::vector<std::vector<Spot>> waiting_;
};

/// For each lot pixel, the pixels that its snow flies on the shortest chain of throws to a cliff, or `kFar`.
/// A throw counts if the machine has a lot pixel to come from. Other snow is taken not to be in the way, so
/// `kFar` proves that a pixel cannot be cleared, and any other value proves nothing.
std::vector<int> carry_distances(const Board& board);

}  // namespace windrow::pixels
