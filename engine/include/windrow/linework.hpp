// Areas from lines and from rings that may be invalid, and questions about areas, by GEOS.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "windrow/area.hpp"

namespace windrow {

/// A place where the polygon is not valid, whichever way its rings run. Each must have three points.
std::optional<Point> find_fault(const Polygon& polygon);

/// A point well inside.
Point point_in(const Polygon& polygon);

/// Splits lines where they cross or touch, and drops what is drawn twice.
std::vector<Polyline> split_at_crossings(std::span<const Polyline> lines);

/// The faces between lines that meet only at their ends.
Area faces_between(std::span<const Polyline> lines);

/// The stretches of the lines that lie in the area.
std::vector<Polyline> clip_lines(std::span<const Polyline> lines, const Area& area);

enum class LineEnds { flat, square, round };

/// What lies within `half_width` of the lines. Round ends come with round corners.
Area widen_lines(std::span<const Polyline> lines, double half_width, LineEnds ends);

Polygon convex_hull(const Polyline& points);

/// An area that is not empty, indexed for many questions.
class IndexedArea {
 public:
  explicit IndexedArea(const Area& area);
  ~IndexedArea();

  /// Whether `other` lies inside without touching the edge.
  bool surrounds(const Area& other) const;
  bool meets(const Area& other) const;
  /// The point itself if it lies inside.
  Point nearest_to(Point point) const;

 private:
  struct Index;
  std::unique_ptr<Index> index_;
};

}  // namespace windrow
