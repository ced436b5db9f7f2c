// The words round the map: title, key figures, scale bar, legend and notes.
#pragma once

#include "svg/map.hpp"

namespace windrow::writers {

inline constexpr double kHeaderHeight = 116;

/// What the map shows, and so the legend must explain.
struct Shown {
  const FaceLayers& faces;
  const TourLayer& tour;
  const GroundLayers& fates;
};

// `ground` is null for a tour that is too long to replay.

std::string draw_header(const windrow_plan& plan, const windrow_ground* ground);
std::string draw_scale_bar(const Map& map);
/// Moves `y` down past what it draws.
std::string draw_legend(const Task& task, const windrow_ground* ground, const Map& map, const Shown& shown,
                        double& y);

}  // namespace windrow::writers
