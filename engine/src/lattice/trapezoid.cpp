#include "lattice/trapezoid.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace windrow {
namespace {

/// Those of `values` with rate * value + offset > 0.
Range where_positive(Wide rate, Wide offset, Range values) {
  if (values.empty()) return values;
  const Wide at_first = rate * values.first + offset;
  const Wide at_last = rate * values.last + offset;
  if (at_first > 0 && at_last > 0) return values;
  if (at_first > 0) return {values.first, values.first + static_cast<Coord>((at_first - 1) / -rate)};
  if (at_last > 0) return {values.last - static_cast<Coord>((at_last - 1) / rate), values.last};
  return {};
}

/// The sum of the line's places over the lanes, by the Euclid-like exchange of axes.
Wide sum_over(const Line& line, Range lanes) {
  Wide n = lanes.size();
  const Coord start = line.at(lanes.first);
  Wide run = line.run;
  Wide rise = floor_mod(line.rise, line.run);
  Wide phase = Wide{line.rise} * lanes.first + line.offset - run * start;
  Wide sum = n * start + n * (n - 1) / 2 * floor_div(line.rise, line.run);
  while (rise * n + phase >= run) {
    const Wide top = rise * n + phase;
    n = top / run;
    phase = top % run;
    std::swap(run, rise);
    sum += n * (n - 1) / 2 * (rise / run) + n * (phase / run);
    rise %= run;
    phase %= run;
  }
  return sum;
}

/// Walks from one end of the lanes, `sign` being the way, to the first lane that is filled or, if not
/// `filled`, empty. `high` must not be below `low`, nor, in a search for an empty lane, more than 1 above it.
std::optional<Coord> find_lane(const Trapezoid& shape, Coord sign, bool filled) {
  const Coord start = sign > 0 ? shape.lanes.first : shape.lanes.last;
  const Coord size = shape.lanes.size();
  Coord without = 0;  // So many lanes are known to be of the other kind.
  for (; without < std::min<Coord>(size, 8); ++without) {
    if (shape.places(start + sign * without).empty() != filled) return start + sign * without;
  }
  const auto found_in = [&](Coord n) {
    const Count count =
        count_pixels(shape.within(sign > 0 ? Range{start, start + n - 1} : Range{start - n + 1, start}));
    return filled ? count > 0 : count < n;
  };
  if (without == size || !found_in(size)) return std::nullopt;
  Coord with = size;
  while (with - without > 1) {
    const Coord middle = std::min(2 * without, (with + without) / 2);
    (found_in(middle) ? with : without) = middle;
  }
  return start + sign * without;
}

/// With `a` as the factor of the lane, and `b` as that of the place.
HalfPlane seen_along(Axis axis, const HalfPlane& plane) {
  return axis == Axis::columns ? plane : HalfPlane{plane.b, plane.a, plane.c};
}

Range trimmed_lanes(const Trapezoid& whole) {
  const Trapezoid shape = whole.within(lanes_above(whole.high, whole.low, whole.lanes));
  const auto first = find_lane(shape, 1, true);
  return first ? Range{*first, find_lane(shape, -1, true).value_or(*first)} : Range{};
}

void keep(const Trapezoid& shape, Parts& out) {
  if (shape.lanes.empty() || shape.low == shape.high) return;
  if (const auto kept = trimmed(shape)) out.push_back(*kept);
}

/// Appends the part of the shape inside the half-planes, untrimmed, in the order of its lanes. Planes that
/// are parallel to the lanes are left to the caller.
void clip_places(Trapezoid shape, std::span<const HalfPlane> planes, Parts& out) {
  for (std::size_t i = 0; i < planes.size(); ++i) {
    HalfPlane plane = seen_along(shape.axis, planes[i]);
    if (plane.b == 0) continue;
    const bool is_floor = plane.b > 0;
    if (!is_floor) plane = plane.complement();
    const Line line{-plane.a, plane.b, plane.c + plane.b - 1};
    shape.lanes =
        is_floor ? lanes_above(shape.high, line, shape.lanes) : lanes_above(line, shape.low, shape.lanes);
    if (shape.lanes.empty()) return;
    const Range cut =
        is_floor ? lanes_above(line, shape.low, shape.lanes) : lanes_above(shape.high, line, shape.lanes);
    if (cut.empty()) continue;
    // The line cuts the lanes at one end.
    const auto [before, after] = beside(shape.lanes, cut);
    if (!before.empty()) clip_places(shape.within(before), planes.subspan(i + 1), out);
    Line& border = is_floor ? shape.low : shape.high;
    const Line uncut = std::exchange(border, line);
    shape.lanes = cut;
    if (after.empty()) continue;
    clip_places(shape, planes.subspan(i + 1), out);
    border = uncut;
    shape.lanes = after;
  }
  append(shape, out);
}

}  // namespace

Line Line::reduced(Wide rise, Wide run, Wide offset) {
  const Coord common = std::gcd(static_cast<Coord>(rise), static_cast<Coord>(run));
  return {static_cast<Coord>(rise) / common, static_cast<Coord>(run) / common, floor_div(offset, common)};
}

Wide compare_at(const Line& a, const Line& b, Coord lane) {
  return (Wide{a.rise} * lane + a.offset) * b.run - (Wide{b.rise} * lane + b.offset) * a.run;
}

Range lanes_above(const Line& a, const Line& b, Range lanes) {
  return where_positive(Wide{a.rise} * b.run - Wide{b.rise} * a.run, a.offset * b.run - b.offset * a.run,
                        lanes);
}

Stair stair_from(const Line& line, Coord from, Coord to) {
  const Coord start = line.at(from);
  if (start == line.at(to)) return {start, 0, 0, 1};
  const Wide phase = Wide{line.rise} * from + line.offset - Wide{start} * line.run;
  return {start, to > from ? line.rise : -line.rise, static_cast<Coord>(phase), line.run};
}

Box Trapezoid::box() const {
  return box_round(pixel_at(axis, lanes.first, std::min(low.at(lanes.first), low.at(lanes.last))),
                   pixel_at(axis, lanes.last, std::max(high.at(lanes.first), high.at(lanes.last)) - 1));
}

std::array<HalfPlane, 4> Trapezoid::sides() const {
  const auto from = [](const Line& line) {
    return HalfPlane{-line.rise, line.run, line.offset - line.run + 1};
  };
  std::array<HalfPlane, 4> planes{
      {{1, 0, lanes.first}, {-1, 0, -lanes.last}, from(low), from(high).complement()}};
  if (axis == Axis::rows) {
    for (HalfPlane& plane : planes) std::swap(plane.a, plane.b);
  }
  return planes;
}

Range Trapezoid::section(Axis of, Coord lane) const {
  if (of == axis) return lanes.holds(lane) ? places(lane) : Range{};
  const Line next = Line::level(lane + 1);
  const auto below_next = [&](const Line& line) { return lanes_above(next, line, lanes); };
  const auto [before, after] = beside(lanes, below_next(high));
  return below_next(low) & (before.empty() ? after : before);
}

void append(const Trapezoid& shape, Parts& parts) {
  if (!parts.empty() && goes_on_as(parts.back(), shape)) {
    parts.back().lanes.last = shape.lanes.last;
  } else {
    parts.push_back(shape);
  }
}

Count count_pixels(const Trapezoid& trapezoid) {
  const Range lanes = lanes_above(trapezoid.high, trapezoid.low, trapezoid.lanes);
  if (lanes.size() > 16) return sum_over(trapezoid.high, lanes) - sum_over(trapezoid.low, lanes);
  Count count = 0;
  for (Coord lane = lanes.first; lane <= lanes.last; ++lane) count += trapezoid.places(lane).size();
  return count;
}

std::optional<Trapezoid> trimmed(Trapezoid trapezoid) {
  trapezoid.lanes = trimmed_lanes(trapezoid);
  return trapezoid.lanes.empty() ? std::nullopt : std::optional(trapezoid);
}

Ranges filled_lanes(const Trapezoid& trapezoid) {
  constexpr int kMostFromEachEnd = 64;
  const Range all = lanes_above(trapezoid.high, trapezoid.low, trapezoid.lanes);
  Trapezoid thin = trapezoid.within(lanes_above(trapezoid.low.shifted(0, 1), trapezoid.high, all));
  const auto [before, after] = beside(all, thin.lanes);
  Ranges filled{before, after};
  for (const Coord sign : {1, -1}) {
    Coord& near = sign > 0 ? thin.lanes.first : thin.lanes.last;
    const Coord far = sign > 0 ? thin.lanes.last : thin.lanes.first;
    for (int found = 0; found < kMostFromEachEnd; ++found) {
      const auto start = find_lane(thin, sign, true);
      if (!start) return joined(std::move(filled));
      near = *start;
      near = find_lane(thin, sign, false).value_or(far + sign);
      filled.push_back({std::min(*start, near - sign), std::max(*start, near - sign)});
    }
  }
  return joined(std::move(filled));
}

Parts clip(const Trapezoid& trapezoid, std::span<const HalfPlane> planes) {
  Parts parts;
  Range lanes = trapezoid.lanes;
  for (const HalfPlane& given : planes) {
    if (const HalfPlane plane = seen_along(trapezoid.axis, given); plane.b == 0)
      lanes = where_positive(plane.a, 1 - plane.c, lanes);
  }
  if (lanes.empty()) return parts;
  clip_places(trapezoid.within(lanes), planes, parts);
  for (Trapezoid& part : parts) part.lanes = trimmed_lanes(part);
  const auto is_empty = [](const Trapezoid& part) { return part.lanes.empty(); };
  parts.erase(std::remove_if(parts.begin(), parts.end(), is_empty), parts.end());
  return parts;
}

void cut_out(const Trapezoid& trapezoid, const Parts& part, Parts& rest) {
  Coord next = trapezoid.lanes.first;
  for (const Trapezoid& inner : part) {
    keep(trapezoid.within({next, inner.lanes.first - 1}), rest);
    next = inner.lanes.last + 1;
  }
  keep(trapezoid.within({next, trapezoid.lanes.last}), rest);
  for (const auto border : {&Trapezoid::low, &Trapezoid::high}) {
    for (std::size_t i = 0; i < part.size(); ++i) {
      const Line& line = part[i].*border;
      Range lanes = part[i].lanes;
      while (i + 1 < part.size() && part[i + 1].*border == line &&
             part[i + 1].lanes.first == lanes.last + 1) {
        lanes.last = part[++i].lanes.last;
      }
      const bool below = border == &Trapezoid::low;
      keep({trapezoid.axis, lanes, below ? trapezoid.low : line, below ? line : trapezoid.high}, rest);
    }
  }
}

}  // namespace windrow
