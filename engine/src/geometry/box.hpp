// Upright rectangles, in floating point and on the grid. Both hold their corners.
#pragma once

#include <algorithm>

#include "geometry/plane.hpp"
#include "windrow/grid.hpp"

namespace windrow {

/// Empty at first.
struct Extent {
  Point low{kEndless, kEndless};
  Point high{-kEndless, -kEndless};

  void add(Point point) { add(Extent{point, point}); }
  void add(const Extent& other) {
    low = {std::min(low.x, other.low.x), std::min(low.y, other.low.y)};
    high = {std::max(high.x, other.high.x), std::max(high.y, other.high.y)};
  }

  bool empty() const { return low.x > high.x; }
  bool meets(const Extent& other) const {
    return low.x <= other.high.x && other.low.x <= high.x && low.y <= other.high.y && other.low.y <= high.y;
  }
  bool holds(const Extent& other) const {
    return low.x <= other.low.x && other.high.x <= high.x && low.y <= other.low.y && other.high.y <= high.y;
  }
  double distance_to(Point point) const {
    return distance(point, {std::clamp(point.x, low.x, high.x), std::clamp(point.y, low.y, high.y)});
  }
  Extent grown(double margin) const { return {low - Point{margin, margin}, high + Point{margin, margin}}; }
  Point centre() const { return between(low, high); }
  /// The longer side.
  double size() const { return std::max({high.x - low.x, high.y - low.y, 0.0}); }
  Polygon polygon() const { return {{low, {high.x, low.y}, high, {low.x, high.y}}, {}}; }

  friend bool operator==(const Extent&, const Extent&) = default;
};

inline Extent extent_of(Point a, Point b) {
  return {{std::min(a.x, b.x), std::min(a.y, b.y)}, {std::max(a.x, b.x), std::max(a.y, b.y)}};
}

inline Extent extent_of(const std::vector<Point>& points) {
  Extent box;
  for (const Point point : points) box.add(point);
  return box;
}

/// The points `from + way * t`, for `t` from 0 to `most`.
class Ray {
 public:
  Ray(Point from, Point way, double most)
      : from_(from), inverse_{way.x == 0 ? 0 : 1 / way.x, way.y == 0 ? 0 : 1 / way.y}, most_(most) {}

  /// The least `t` that lies in the extent, or `kEndless`.
  [[gnu::always_inline]] double entry(const Extent& extent) const {
    double least = 0;
    double most = most_;
    const auto keep = [&](double near, double far, double inverse) {
      if (inverse != 0) {
        least = std::max(least, std::min(near * inverse, far * inverse));
        most = std::min(most, std::max(near * inverse, far * inverse));
      } else if (near > 0 || far < 0) {
        least = kEndless;
      }
    };
    keep(extent.low.x - from_.x, extent.high.x - from_.x, inverse_.x);
    keep(extent.low.y - from_.y, extent.high.y - from_.y, inverse_.y);
    return least <= most ? least : kEndless;
  }

 private:
  Point from_;
  /// 0 along an axis that the ray does not move along.
  Point inverse_;
  double most_;
};

struct Box {
  Coord x0 = 0;
  Coord y0 = 0;
  Coord x1 = 0;
  Coord y1 = 0;

  /// Doubles hold every coordinate of the grid exactly.
  operator Extent() const {
    return {{static_cast<double>(x0), static_cast<double>(y0)},
            {static_cast<double>(x1), static_cast<double>(y1)}};
  }
};

/// The least box round two pixels or two fine points.
template <typename Place>
Box box_round(Place a, Place b, Coord margin = 0) {
  return {std::min(a.x, b.x) - margin, std::min(a.y, b.y) - margin, std::max(a.x, b.x) + margin,
          std::max(a.y, b.y) + margin};
}

}  // namespace windrow
