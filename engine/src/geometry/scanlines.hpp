// An area as the stretches that it holds of many level lines, to tell quickly whether it holds a point.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "windrow/site.hpp"

namespace windrow {

class Scanlines {
 public:
  static constexpr int kPerPixel = 64;
  /// A crossing is kept in 32 bits, to a thousandth of a pixel.
  static constexpr std::int64_t kWidest = 2'000'000;

  /// The rings are in pixels, and do not cross. Only what lies in the first `rows` rows counts.
  Scanlines(const std::vector<Ring>& rings, std::int64_t rows);

  /// Line `k` runs at the height (k + 1/2) / `kPerPixel`. It enters and leaves the area by turns.
  template <class Visit>
  void for_each_crossing(std::int64_t line, Visit visit) const {
    for (const std::int32_t x : crossings(line)) visit(x / kScale);
  }

  bool holds(Point point) const;

 private:
  static constexpr double kScale = 1024;

  std::span<const std::int32_t> crossings(std::int64_t line) const {
    return {crossings_.data() + starts_[line], crossings_.data() + starts_[line + 1]};
  }

  std::vector<std::size_t> starts_;
  std::vector<std::int32_t> crossings_;
};

}  // namespace windrow
