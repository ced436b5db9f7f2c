#include "drainage/districts.hpp"

#include <algorithm>
#include <cmath>
#include <span>

namespace windrow {
namespace {

/// In points. Smaller districts would be mostly margin, but two keep a second core busy.
constexpr std::size_t kLargestDistrict = 26'000;
constexpr std::size_t kLargestWhole = 5'000;
/// In mean spacings of the points, which come in rings with gaps between them.
constexpr double kMargin = 5;

void add_districts(std::span<Point> points, const Extent& own, std::size_t largest,
                   std::vector<District>& districts) {
  Extent box;
  for (const Point point : points) box.add(point);
  const Point size = box.high - box.low;
  if (points.size() <= largest) {
    const double spacing = std::sqrt(size.x * size.y / static_cast<double>(points.size() + 1));
    return districts.push_back({own, own.grown(kMargin * spacing)});
  }
  const auto axis = size.x > size.y ? &Point::x : &Point::y;
  const std::size_t half = points.size() / 2;
  std::ranges::nth_element(points, points.begin() + static_cast<std::ptrdiff_t>(half), {}, axis);
  Extent lower = own, upper = own;
  lower.high.*axis = upper.low.*axis = points[half].*axis;
  add_districts(points.first(half), lower, kLargestDistrict, districts);
  add_districts(points.subspan(half), upper, kLargestDistrict, districts);
}

}  // namespace

std::vector<District> districts_of(const GeneralPosition& input) {
  std::vector<Point> points(input.points.begin(), input.points.end() - 4);
  if (points.size() <= kLargestWhole) return {{kWholePlane, kWholePlane}};
  std::vector<District> districts;
  add_districts(points, kWholePlane, kLargestWhole, districts);
  return districts;
}

}  // namespace windrow
