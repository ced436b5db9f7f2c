// Bounds on what a file may ask for, far above real use. docs/reference/input.md lists them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "windrow/error.hpp"

namespace windrow::formats::limits {

/// Of a file, and of an archive once it is unpacked.
inline constexpr size_t file_bytes = 256'000'000;
inline constexpr size_t vertices = 4'000'000;
inline constexpr size_t shapes = 500'000;
inline constexpr size_t layers = 10'000;
/// Of DXF blocks, WKT collections and JSON values.
inline constexpr size_t nesting = 64;
inline constexpr size_t crossings = 100'000;
inline constexpr size_t grid_pixels = 4'000'000;
inline constexpr size_t dumps = 1'000;
inline constexpr int drift_depth = 1'000'000;
/// Metres from the origin. A double still tells apart a fiftieth of a millimetre there.
inline constexpr double coordinate = 1e11;
/// Metres across a file with a coordinate system. Within it the local plane is true to 0.1%.
inline constexpr double map_extent = 500'000;

/// Refuses a file that has more `things` than the limit.
inline void require(double count, size_t limit, std::string_view things) {
  if (count <= static_cast<double>(limit)) return;
  throw InputError("it has more than " + std::to_string(limit) + " " + std::string(things) +
                   ", which is the limit; export the lot alone, or simplify it");
}

}  // namespace windrow::formats::limits
