// How a plan sees the plans of its catchments, which lie on other grids.
#pragma once

#include "geometry/fine.hpp"
#include "windrow/tour.hpp"

namespace windrow {

/// A place of the catchment's grid, on the plan's.
inline FinePoint on_grid_of(const Plan& plan, const Plan& catchment, FinePoint place) {
  return plan.frame.to_grid(catchment.frame.to_metres(place));
}

/// Whether a place of the plan's grid is the catchment's garage, but for rounding.
inline bool is_at_garage(const Plan& plan, const Plan& catchment, FinePoint place) {
  constexpr double kRounding = 0.01;
  return distance(to_pixels(place), to_pixels(on_grid_of(plan, catchment, centre(catchment.garage)))) <
         kRounding;
}

/// A step of the catchment's that ends at `end` on its grid, as the plan drives it.
inline Glide as_glide(const Plan& plan, const Plan& catchment, const Step& step, FinePoint end) {
  Glide glide;
  if (const Run* run = std::get_if<Run>(&step)) {
    glide.working = run->working;
    if (run->aim) glide.chute = side_of(run->heading, *run->aim);
    glide.distance = run->distance;
  } else {
    glide = std::get<Glide>(step);
  }
  glide.to = on_grid_of(plan, catchment, end);
  return glide;
}

}  // namespace windrow
