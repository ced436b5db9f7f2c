// Curves to a tolerance. GDAL draws a spline with a fixed number of points, however large it is.
#pragma once

#include <span>
#include <vector>

#include "dxf/entity.hpp"
#include "windrow/area.hpp"

namespace windrow::formats::dxf {

/// A NURBS curve or, with no control points, the cubic through its fit points.
struct Spline {
  double degree = 3;
  std::vector<double> knots;
  std::vector<Point> controls;
  /// Empty, or one for each control point.
  std::vector<double> weights;
  std::vector<Point> fit_points;
  bool closed = false;
  /// At the ends of a curve through fit points, or zero.
  Point start_tangent;
  Point end_tangent;
};

/// From the groups of a SPLINE entity or of a hatch's spline edge, which differ in two codes.
Spline spline_in(std::span<const Group> groups, int degree_code, int weight_code);

/// Throws `InputError` if the knots, the weights and the control points do not fit together.
Polyline flatten(const Spline& spline, double tolerance);

struct Ellipse {
  Point centre;
  /// From the centre to the point where the parameter is 0.
  Point major;
  /// Of the other axis to that one. Negative if the parameter runs clockwise.
  double ratio = 1;
};

Polyline flatten(const Ellipse& ellipse, double start, double sweep, double tolerance);

}  // namespace windrow::formats::dxf
