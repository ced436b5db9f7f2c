// Sites, machines and an oracle that the tests of free paths share. Widths are 1 m, so metres are pixels.
#pragma once

#include <cstdint>
#include <vector>

#include "windrow/planning.hpp"
#include "windrow/tour.hpp"

namespace windrow::testing {
inline namespace free_paths {

Polygon box(double x0, double y0, double x1, double y1);
Polygon turned(Polygon polygon, double degrees);
/// The largest part of what obstacles and cliff areas leave of the outline.
Site site_of(const Area& outline, const Area& obstacles = {}, const Area& cliffs = {});
/// A star-shaped outline of about `radius`, with slanted boxes, posts and fences in it.
Site random_site(std::uint32_t seed, double radius);

Machine mower();
Machine bagger(Coord capacity);
Machine thrower(const std::vector<Side>& sides, Coord capacity, Coord reach = 1);

Plan mowing_plan(const Site& site, const PlanOptions& options);
/// A pixel tour from a garage beside a cliff, followed by edge laps.
Plan snow_plan(const Site& site, const Machine& machine, int laps);

std::vector<Step> steps_of(const Plan& plan);
double length_of(const Plan& plan);

/// Follows the glides over specks of ground, 64 to a pixel, that lie outside the pixels of the tour's runs.
struct Specks {
  explicit Specks(const Plan& plan);

  /// In pixels: what no working glide passes over.
  double left = 0;
  /// The most that a bin takes up between two emptyings, and after the last.
  double largest_load = 0;
  double last_load = 0;
};

}  // namespace free_paths
}  // namespace windrow::testing
