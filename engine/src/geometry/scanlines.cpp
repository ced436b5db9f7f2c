#include "geometry/scanlines.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace windrow {

Scanlines::Scanlines(const std::vector<Ring>& rings, std::int64_t rows) : starts_(rows * kPerPixel + 1) {
  const auto first_line_above = [&](double y) {
    return static_cast<std::int64_t>(
        std::clamp(std::ceil(y * kPerPixel - 0.5), 0.0, static_cast<double>(rows * kPerPixel)));
  };
  const auto for_all = [&](auto visit) {
    for (const Ring& ring : rings) {
      for (std::size_t i = 0; i < ring.size(); ++i) {
        const auto [a, b] = std::ranges::minmax(ring[i], ring[(i + 1) % ring.size()], {}, &Point::y);
        for (std::int64_t line = first_line_above(a.y), end = first_line_above(b.y); line < end; ++line)
          visit(line, a.x + (b.x - a.x) * ((line + 0.5) / kPerPixel - a.y) / (b.y - a.y));
      }
    }
  };
  // A counting sort. Each line is filled from its end, which leaves `starts_` as it should be.
  for_all([&](std::int64_t line, double) { ++starts_[line]; });
  std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  crossings_.resize(starts_.back());
  for_all([&](std::int64_t line, double x) {
    crossings_[--starts_[line]] = static_cast<std::int32_t>(std::clamp(x, -1.0, 1.0 * kWidest) * kScale);
  });
  for (std::size_t line = 0; line + 1 < starts_.size(); ++line)
    std::sort(crossings_.data() + starts_[line], crossings_.data() + starts_[line + 1]);
}

bool Scanlines::holds(Point point) const {
  const auto line = static_cast<std::int64_t>(std::floor(point.y * kPerPixel));
  if (line < 0 || line + 1 >= std::ssize(starts_)) return false;
  const auto row = crossings(line);
  return (std::upper_bound(row.begin(), row.end(), point.x * kScale) - row.begin()) % 2 == 1;
}

}  // namespace windrow
