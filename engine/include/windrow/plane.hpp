// Points as vectors, upright rectangles and segments, in any one unit of length.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "windrow/site.hpp"

namespace windrow {

inline constexpr double kEndless = std::numeric_limits<double>::infinity();

inline Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
inline Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
inline Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
inline double dot(Point a, Point b) { return a.x * b.x + a.y * b.y; }
inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double norm(Point a) { return std::sqrt(dot(a, a)); }
inline double distance(Point a, Point b) { return norm(b - a); }
inline Point between(Point a, Point b, double share = 0.5) { return a + (b - a) * share; }

inline Point towards(double radians) { return {std::cos(radians), std::sin(radians)}; }
/// `a` turned by the angle of the unit vector `by`.
inline Point rotated(Point a, Point by) { return {a.x * by.x - a.y * by.y, a.x * by.y + a.y * by.x}; }

inline double length_of(std::span<const Point> line) {
  double length = 0;
  for (std::size_t i = 1; i < line.size(); ++i) length += distance(line[i - 1], line[i]);
  return length;
}

/// An upright rectangle that holds its corners. It is empty at first.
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

struct Segment {
  Point a;
  Point b;

  Ray ray() const { return {a, b - a, 1}; }
  Extent extent() const { return extent_of(a, b); }
  double length() const { return distance(a, b); }
  Point at(double part) const { return a + (b - a) * part; }
  Segment between(double from, double to) const { return {at(from), at(to)}; }
  Segment shifted(Point by) const { return {a + by, b + by}; }
  /// Unit vectors. An outline has the ground on its left.
  Point forward() const { return a == b ? Point{1, 0} : (b - a) * (1 / length()); }
  Point left() const { return rotated(forward(), {0, 1}); }
  /// The part of the way from `a` to `b` that is nearest to `point`.
  double nearest_part(Point point) const {
    return a == b ? 0 : std::clamp(dot(point - a, b - a) / dot(b - a, b - a), 0.0, 1.0);
  }
};

inline double distance(Point point, const Segment& segment) {
  return distance(point, segment.at(segment.nearest_part(point)));
}

inline double distance(const Segment& s, const Segment& t) {
  const auto straddles = [](const Segment& line, const Segment& other) {
    return cross(line.b - line.a, other.a - line.a) * cross(line.b - line.a, other.b - line.a) < 0;
  };
  const double gap = std::min({distance(s.a, t), distance(s.b, t), distance(t.a, s), distance(t.b, s)});
  // Rounding can make far pieces of one line straddle each other, but then they do not overlap along it.
  const double from = s.nearest_part(t.a), to = s.nearest_part(t.b);
  const bool beyond = from == to && (from == 0 || from == 1);
  return !beyond && straddles(s, t) && straddles(t, s) ? 0 : gap;
}

}  // namespace windrow
