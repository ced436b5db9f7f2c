// Runs the built-in writers through the host, into memory.
#pragma once

#include <gmock/gmock.h>

#include <cmath>

#include "plugins/sample_plan.hpp"
#include "windrow/plugins.hpp"
#include "windrow/projection.hpp"

namespace windrow::test {

inline constexpr LonLat kOrigin = {24.94, 60.17};

inline Plan on_earth(Plan plan) {
  plan.georeference = with_origin({}, kOrigin);
  return plan;
}

/// Metres from the origin by the radii of the WGS 84 ellipsoid there: good to a centimetre within 300 m.
inline Point metres_from_origin(double latitude, double longitude) {
  const double radians = M_PI / 180;
  const double squared = 1 - 0.00669437999 * std::pow(std::sin(kOrigin.latitude * radians), 2);
  const double across = 6378137 / std::sqrt(squared);
  return {(longitude - kOrigin.longitude) * radians * across * std::cos(latitude * radians),
          (latitude - kOrigin.latitude) * radians * across * (1 - 0.00669437999) / squared};
}

inline Plugins built_in_plugins() {
  Plugins plugins;
  plugins.load_folder(WINDROW_BINARY_DIR "/lib/windrow/plugins");
  return plugins;
}

inline std::vector<std::string> written_files(const Plan& plan, const std::string& format,
                                              const Warn& warn = {}) {
  const Projection projection(plan.georeference);
  std::vector<std::string> files;
  Destination destination;
  destination.warn = warn;
  destination.next_file = [&] { files.emplace_back(); };
  destination.write = [&](std::string_view bytes) {
    (files.empty() ? files.emplace_back() : files.back()) += bytes;
  };
  destination.to_input = [&](std::span<Point> points) { projection.to_input(points); };
  if (projection.has_lon_lat())
    destination.to_lon_lat = [&](std::span<Point> points) { projection.to_lon_lat(points); };
  built_in_plugins().find_writer(format)->write(plan, destination);
  return files;
}

inline std::string written(const Plan& plan, const std::string& format) {
  return written_files(plan, format).at(0);
}

inline std::string warnings_of(const Plan& plan, const std::string& format) {
  std::string all;
  written_files(plan, format, [&](const std::string& warning) { all += warning + "\n"; });
  return all;
}

/// Matches a call that throws an `InputError` with these words in it.
inline auto refused_with(const std::string& words) {
  return testing::ThrowsMessage<InputError>(testing::HasSubstr(words));
}

}  // namespace windrow::test
