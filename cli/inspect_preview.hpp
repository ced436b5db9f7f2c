// A picture of what was understood of a lot's file.
#pragma once

#include <string>

#include "windrow/reading.hpp"

namespace windrow::cli {

/// All parts with their obstacles, cliffs, drifts and garage, and a numbered mark at each repair.
std::string preview_svg(const Reading& reading);
/// Each in a colour of its own, with its name.
std::string layers_svg(const std::vector<Sketch>& layers, const std::string& title);

}  // namespace windrow::cli
