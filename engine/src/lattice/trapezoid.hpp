// Exact sets of pixels, described by a few lines whatever their size.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "geometry/few.hpp"
#include "geometry/fine.hpp"
#include "lattice/arithmetic.hpp"
#include "lattice/range.hpp"
#include "windrow/plan.hpp"

namespace windrow {

/// Which way lanes run. A pixel is named by its lane and by its place along that lane.
enum class Axis : std::uint8_t { columns, rows };

inline constexpr Axis kAxes[] = {Axis::columns, Axis::rows};

constexpr Axis across(Axis axis) { return axis == Axis::columns ? Axis::rows : Axis::columns; }
constexpr Axis axis_of(Heading heading) { return is_vertical(heading) ? Axis::columns : Axis::rows; }
/// The heading along a lane, towards higher places if `sign` is positive.
constexpr Heading along(Axis axis, Coord sign) {
  const Heading up = axis == Axis::columns ? Heading::north : Heading::east;
  return sign > 0 ? up : opposite(up);
}
constexpr Coord sign_of(Heading heading) {
  return heading == Heading::east || heading == Heading::north ? 1 : -1;
}
constexpr Coord lane_of(Axis axis, Pixel p) { return axis == Axis::columns ? p.x : p.y; }
constexpr Coord place_of(Axis axis, Pixel p) { return axis == Axis::columns ? p.y : p.x; }
constexpr Pixel pixel_at(Axis axis, Coord lane, Coord place) {
  return axis == Axis::columns ? Pixel{lane, place} : Pixel{place, lane};
}

inline Coord moves_between(Pixel a, Pixel b) { return std::abs(a.x - b.x) + std::abs(a.y - b.y); }

/// The place floor((rise * lane + offset) / run). With a rise and run below 2^44 and places below 2^34,
/// comparing two lines takes 123 bits.
struct Line {
  /// Trapezoids are most of a plan's memory, and the usual alignment would pad them by a sixth.
  using Offset [[gnu::aligned(8)]] = Wide;

  Coord rise = 0;
  Coord run = 1;
  Offset offset = 0;

  static Line level(Coord place) { return {0, 1, place}; }
  /// In lowest terms, so that lines that agree on every lane are equal.
  static Line reduced(Wide rise, Wide run, Wide offset);

  Coord at(Coord lane) const { return static_cast<Coord>(floor_div(Wide{rise} * lane + offset, run)); }
  /// Moved by this many lanes and places.
  Line shifted(Coord lanes, Coord places) const {
    return {rise, run, offset - Wide{rise} * lanes + Wide{run} * places};
  }
  friend auto operator<=>(const Line&, const Line&) = default;
};

/// Positive, zero or negative as `a`, before rounding, lies above, on or below `b` in this lane.
Wide compare_at(const Line& a, const Line& b, Coord lane);
/// Those of `lanes` in which `a`, before rounding, lies above `b`.
Range lanes_above(const Line& a, const Line& b, Range lanes);

/// The line from one lane to another, either way, as a plan stores it.
Stair stair_from(const Line& line, Coord from, Coord to);

/// The pixels with a * x + b * y >= c.
struct HalfPlane {
  Coord a = 0;
  Coord b = 0;
  Wide c = 0;

  HalfPlane complement() const { return {-a, -b, 1 - c}; }
};

/// In each of its lanes, the places from `low` up to, but without, `high`. Some lanes may be empty.
struct Trapezoid {
  Axis axis = Axis::columns;
  Range lanes;
  Line low;
  Line high;

  Range places(Coord lane) const { return {low.at(lane), high.at(lane) - 1}; }
  bool holds(Pixel p) const {
    return lanes.holds(lane_of(axis, p)) && places(lane_of(axis, p)).holds(place_of(axis, p));
  }
  Trapezoid within(Range kept) const { return {axis, lanes & kept, low, high}; }
  Box box() const;
  std::array<HalfPlane, 4> sides() const;
  /// What it holds of one lane of either axis.
  Range section(Axis of, Coord lane) const;
};

using Parts = Few<Trapezoid, 6>;

/// Whether `next` starts where `shape` ends, between the same lines.
inline bool goes_on_as(const Trapezoid& shape, const Trapezoid& next) {
  return shape.lanes.last + 1 == next.lanes.first && shape.low == next.low && shape.high == next.high;
}

/// Appends the shape, or lengthens the last part if the shape continues it.
void append(const Trapezoid& shape, Parts& parts);

Count count_pixels(const Trapezoid& trapezoid);

/// Without the empty lanes at its two ends; nothing if it holds no pixel.
std::optional<Trapezoid> trimmed(Trapezoid trapezoid);

/// The longest ranges of lanes that all hold a pixel. A sliver can have as many as it is long, so only the
/// 64 nearest each end are given.
Ranges filled_lanes(const Trapezoid& trapezoid);

/// The part inside all the half-planes, as trimmed trapezoids in the order of their lanes.
Parts clip(const Trapezoid& trapezoid, std::span<const HalfPlane> planes);

/// Appends to `rest` the trapezoid without `part`: parts of it in the order of their lanes, which share none.
void cut_out(const Trapezoid& trapezoid, const Parts& part, Parts& rest);

}  // namespace windrow
