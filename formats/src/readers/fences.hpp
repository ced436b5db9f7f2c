// The fences of ArduPilot's ground stations. All are in degrees.
#pragma once

#include <string_view>

#include "drawing.hpp"

namespace windrow::formats {

struct Fence {
  Ring ring;
  bool includes = true;
};

/// The polygon lies inside a circle that includes, and outside one that excludes. The radius is in metres.
Fence circular_fence(Point lon_lat, double radius, bool includes);
Drawing drawing_of_fences(const char* format, std::vector<Fence> fences);

/// Mission Planner's .poly and .fen, and the fence items of a waypoint file. Nothing for any other text.
std::optional<Drawing> read_fence_file(std::string_view text, std::string_view extension);

}  // namespace windrow::formats
