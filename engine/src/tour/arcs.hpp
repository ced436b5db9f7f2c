// How an arc of the tour language becomes chords. docs/reference/language.md defines it.
#pragma once

#include "windrow/plane.hpp"

namespace windrow {

/// Halves the shorter arc from `a` to `b` until it turns by under 14° and strays at most `tolerance` from its
/// chord. Visits the end of each chord. The centre is on the left if the radius is positive.
template <class Visit>
void for_each_chord(Point a, Point b, double radius, double tolerance, const Visit& visit) {
  const double half = distance(a, b) / 2, size = std::abs(radius);
  const double bulge = half * half / (size + std::sqrt(std::max(0.0, size * size - half * half)));
  if (radius == 0 || (half <= 0.12 * size && bulge <= tolerance)) return visit(b);
  const Point middle = between(a, b) - Segment{a, b}.left() * std::copysign(bulge, radius);
  for_each_chord(a, middle, radius, tolerance, visit);
  for_each_chord(middle, b, radius, tolerance, visit);
}

/// In pixels.
inline constexpr double kChordTolerance = 5.0 / 1024;

}  // namespace windrow
