#include "dxf/curves.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <functional>

#include "limits.hpp"
#include "plane.hpp"
#include "text/words.hpp"
#include "tolerances.hpp"

namespace windrow::formats::dxf {
namespace {

constexpr size_t highest_degree = 25;

/// Adds the curve after `from`, whose point is the line's last, up to `to`.
void subdivide(const std::function<Point(double)>& curve, double from, double to, double tolerance, int depth,
               Polyline& line) {
  constexpr int deepest = 16;
  const Point start = line.back(), end = curve(to);
  // Three samples, since an S crosses its chord in the middle. They may miss the peak by a little.
  const auto strays = [&](double share) {
    return distance(curve(std::lerp(from, to, share)), Segment{start, end}) > 0.8 * tolerance;
  };
  if (depth < deepest && (strays(0.5) || strays(0.25) || strays(0.75))) {
    const double middle = std::lerp(from, to, 0.5);
    subdivide(curve, from, middle, tolerance, depth + 1, line);
    subdivide(curve, middle, to, tolerance, depth + 1, line);
  } else {
    line.push_back(end);
    limits::require(line.size(), limits::vertices, "vertices");
  }
}

/// The curve from the first of `stops` to the last. It is smooth, except perhaps at the stops.
Polyline flatten_curve(const std::function<Point(double)>& curve, std::span<const double> stops,
                       double tolerance) {
  Extent extent;
  for (size_t i = 1; i < stops.size(); ++i) {
    for (const double share : {0.0, 0.3, 0.7, 1.0})
      extent.add(curve(std::lerp(stops[i - 1], stops[i], share)));
  }
  // The floor keeps rounding errors from being taken for bends.
  const double noise = 1e-13 * std::max({-extent.low.x, -extent.low.y, extent.high.x, extent.high.y});
  tolerance = std::max(noise, std::min(tolerance, relative_tolerance * extent.size()));

  Polyline line = {curve(stops.front())};
  for (size_t i = 1; i < stops.size(); ++i) subdivide(curve, stops[i - 1], stops[i], tolerance, 0, line);
  return line;
}

bool is_sound(const Spline& spline) {
  if (spline.degree < 1 || spline.degree > highest_degree) return false;
  const auto degree = static_cast<size_t>(spline.degree);
  const size_t count = spline.controls.size();
  return count > degree && spline.knots.size() == count + degree + 1 &&
         std::ranges::is_sorted(spline.knots) && spline.knots[degree] < spline.knots[count] &&
         (spline.weights.empty() || spline.weights.size() == count) &&
         std::ranges::all_of(spline.weights, [](double weight) { return weight > 0; });
}

/// De Boor's algorithm, in homogeneous coordinates.
Point point_on(const Spline& spline, double t) {
  const auto degree = static_cast<size_t>(spline.degree);
  const auto& knots = spline.knots;
  const auto first_knot = knots.begin() + degree, last_knot = knots.begin() + spline.controls.size();
  // The span that holds t; the end of the curve belongs to the last span that is not empty.
  const auto span_end = t < *last_knot ? std::upper_bound(first_knot + 1, last_knot, t)
                                       : std::lower_bound(first_knot, last_knot, *last_knot);
  const size_t first = span_end - first_knot - 1;

  std::array<Point, highest_degree + 1> points;
  std::array<double, highest_degree + 1> weights{};
  for (size_t i = 0; i <= degree; ++i) {
    weights[i] = spline.weights.empty() ? 1 : spline.weights[first + i];
    points[i] = {spline.controls[first + i].x * weights[i], spline.controls[first + i].y * weights[i]};
  }
  for (size_t level = 1; level <= degree; ++level) {
    for (size_t i = degree; i >= level; --i) {
      const double low = knots[first + i], high = knots[first + i + degree + 1 - level];
      const double share = (t - low) / (high - low);
      points[i] = between(points[i - 1], points[i], share);
      weights[i] = std::lerp(weights[i - 1], weights[i], share);
    }
  }
  return {points[degree].x / weights[degree], points[degree].y / weights[degree]};
}

/// The cubic through the fit points with continuous curvature and knots at chord lengths, as CAD programs
/// draw it: periodic if it is closed, else along its tangents or straight at its ends.
Polyline flatten_fit(const Spline& spline, double tolerance) {
  Polyline points = spline.fit_points;
  const bool is_closed = spline.closed, has_start = spline.start_tangent != Point{},
             has_end = spline.end_tangent != Point{};
  if (is_closed && !points.empty()) points.push_back(points.front());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < (has_start || has_end ? 2 : 3)) return points;
  const size_t spans = points.size() - 1;
  std::vector<double> knots = {0};
  for (size_t i = 0; i < spans; ++i) knots.push_back(knots.back() + distance(points[i], points[i + 1]));
  const auto length = [&](size_t span) { return distance(points[span], points[span + 1]); };

  // The equations for the second derivatives have a diagonal twice the rest of its row, so each sweep
  // at least halves the error. Unlike elimination, this needs no second form for the periodic case.
  constexpr int sweeps = 40;
  std::vector<Point> bends(points.size());
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (size_t i = is_closed ? 0 : 1; i < spans; ++i) {
      const size_t before = (i + spans - 1) % spans;
      const double a = length(before), b = length(i);
      for (const auto axis : {&Point::x, &Point::y}) {
        const double turn =
            (points[i + 1].*axis - points[i].*axis) / b - (points[i].*axis - points[before].*axis) / a;
        bends[i].*axis = (6 * turn - a * bends[before].*axis - b * bends[i + 1].*axis) / (2 * (a + b));
      }
      if (is_closed) bends.back() = bends.front();
    }
    const auto unit = [](Point way) { return Segment{{}, way}.forward(); };
    if (has_start && !is_closed)
      bends[0] =
          (unit(points[1] - points[0]) - unit(spline.start_tangent)) * (3 / length(0)) - bends[1] * 0.5;
    if (has_end && !is_closed) {
      bends[spans] =
          (unit(spline.end_tangent) - unit(points[spans] - points[spans - 1])) * (3 / length(spans - 1)) -
          bends[spans - 1] * 0.5;
    }
  }
  const auto curve = [&](double t) {
    const size_t i = std::upper_bound(knots.begin() + 1, knots.end() - 1, t) - knots.begin() - 1;
    const double h = length(i), u = (t - knots[i]) / h, v = 1 - u;
    Point point = between(points[i], points[i + 1], u);
    for (const auto axis : {&Point::x, &Point::y}) {
      point.*axis += ((v * v * v - v) * bends[i].*axis + (u * u * u - u) * bends[i + 1].*axis) * h * h / 6;
    }
    return point;
  };
  return flatten_curve(curve, knots, tolerance);
}

}  // namespace

Spline spline_in(std::span<const Group> groups, int degree_code, int weight_code) {
  constexpr int knot = 40, fit_x = 11, fit_y = 21;
  Spline spline;
  spline.start_tangent = {value_in(groups, 12), value_in(groups, 22)};
  spline.end_tangent = {value_in(groups, 13), value_in(groups, 23)};
  for (const auto [group_code, value] : groups) {
    if (group_code == degree_code) spline.degree = value;
    if (group_code == weight_code) spline.weights.push_back(value);
    if (group_code == knot) spline.knots.push_back(value);
    if (group_code == code::x) spline.controls.push_back({value, 0});
    if (group_code == code::y && !spline.controls.empty()) spline.controls.back().y = value;
    if (group_code == fit_x) spline.fit_points.push_back({value, 0});
    if (group_code == fit_y && !spline.fit_points.empty()) spline.fit_points.back().y = value;
  }
  return spline;
}

Polyline flatten(const Spline& spline, double tolerance) {
  if (spline.controls.empty()) return flatten_fit(spline, tolerance);
  if (!is_sound(spline)) {
    throw InputError(
        "the spline that starts near (" + rounded(spline.controls[0].x, 3) + ", " +
        rounded(spline.controls[0].y, 3) +
        ") has knots or weights that do not fit its points; redraw it, or convert it to a polyline");
  }
  const auto degree = static_cast<size_t>(spline.degree);
  std::vector<double> stops(spline.knots.begin() + degree, spline.knots.end() - degree);
  stops.erase(std::unique(stops.begin(), stops.end()), stops.end());
  Polyline line = flatten_curve([&](double t) { return point_on(spline, t); }, stops, tolerance);
  if (spline.closed) line.push_back(line.front());
  return line;
}

Polyline flatten(const Ellipse& ellipse, double start, double sweep, double tolerance) {
  const auto curve = [&](double share) {
    const double along = std::cos(start + share * sweep),
                 across = ellipse.ratio * std::sin(start + share * sweep);
    return Point{ellipse.centre.x + along * ellipse.major.x - across * ellipse.major.y,
                 ellipse.centre.y + along * ellipse.major.y + across * ellipse.major.x};
  };
  return flatten_curve(curve, std::array{0.0, 0.25, 0.5, 0.75, 1.0}, tolerance);
}

}  // namespace windrow::formats::dxf
