#include "readers/fences.hpp"

#include <numbers>

#include "limits.hpp"
#include "modules/proj_module.hpp"
#include "plane.hpp"
#include "text/words.hpp"
#include "windrow/linework.hpp"

namespace windrow::formats {
namespace {

/// Calls `take` with the numbers of each line that is no comment, and names the line in an error.
template <class Take>
void for_each_row(std::string_view text, size_t first_line, size_t least, const Take& take) {
  for (size_t number = first_line; !text.empty(); ++number) {
    std::string_view line = trim(take_line(text));
    if (line.empty() || line.starts_with('#')) continue;
    const std::string_view whole = line;
    std::vector<double> row;
    while (!line.empty() && row.size() < least) {
      const size_t end = std::min(line.find_first_of(" \t"), line.size());
      // Mission Planner writes the decimal mark of its user's language.
      std::string cell(line.substr(0, end));
      std::ranges::replace(cell, ',', '.');
      const std::optional<double> value = to_number(cell);
      if (!value) break;
      row.push_back(*value);
      line = trim(line.substr(end));
    }
    if (row.size() < least) {
      throw InputError("line " + std::to_string(number) + ": " + quote(whole) + " is not " +
                       std::to_string(least) + " numbers with spaces between them; save the fence again");
    }
    take(row);
  }
}

Drawing read_polygon_file(std::string_view text, bool is_fen) {
  Ring ring;
  for_each_row(text, 1, 2, [&](const std::vector<double>& row) {
    ring.push_back({row[1], row[0]});
    limits::require(ring.size(), limits::vertices, "vertices");
  });
  // A .fen file begins with the point to return to. Both kinds end with their first corner.
  if (ring.size() > 3 && (ring[1] == ring.back() || (is_fen && ring[0] != ring.back())))
    ring.erase(ring.begin());
  return drawing_of_fences("Mission Planner polygon", {{std::move(ring)}});
}

Drawing read_fence_items(std::string_view text) {
  enum Column { command = 3, parameter = 4, latitude = 8, longitude = 9 };
  constexpr double inclusion_vertex = 5001, exclusion_vertex = 5002, inclusion_circle = 5003,
                   exclusion_circle = 5004;
  std::vector<Fence> fences;
  double awaited = 0;
  size_t vertices = 0;
  const auto require_whole = [&] {
    if (awaited > 0)
      throw InputError("a polygon of the fence has fewer corners than it states; save the fence again");
  };
  for_each_row(text, 2, longitude + 1, [&](const std::vector<double>& row) {
    const Point place{row[longitude], row[latitude]};
    if (row[command] == inclusion_circle || row[command] == exclusion_circle) {
      require_whole();
      fences.push_back(circular_fence(place, row[parameter], row[command] == inclusion_circle));
      vertices += fences.back().ring.size();
    } else if (row[command] == inclusion_vertex || row[command] == exclusion_vertex) {
      const bool includes = row[command] == inclusion_vertex;
      if (awaited > 0 && fences.back().includes != includes) require_whole();
      if (!(awaited > 0)) fences.push_back({{}, includes}), awaited = row[parameter];
      fences.back().ring.push_back(place);
      --awaited;
    }
    limits::require(++vertices, limits::vertices, "vertices");
  });
  require_whole();
  return drawing_of_fences("ArduPilot fence", std::move(fences));
}

}  // namespace

Fence circular_fence(Point lon_lat, double radius, bool includes) {
  if (!(radius > 0 && radius < limits::map_extent))
    throw InputError("a circle of the fence has the radius " + exact(radius) + " m; correct or remove it");
  // The radii of curvature of WGS 84, as metres in a degree.
  constexpr double degree = std::numbers::pi / 180, equator = 6'378'137, eccentricity_squared = 0.00669438;
  const double squash = 1 - eccentricity_squared * std::pow(std::sin(lon_lat.y * degree), 2);
  const double east = equator / std::sqrt(squash) * std::cos(lon_lat.y * degree) * degree;
  const double north = equator * (1 - eccentricity_squared) / std::pow(squash, 1.5) * degree;
  // Its sides stray by under two millimetres, up to a radius of 100 m.
  const int sides = static_cast<int>(std::clamp(50 * std::sqrt(radius), 64.0, 500.0));
  const double reach = includes ? radius : radius / std::cos(std::numbers::pi / sides);
  Fence fence{{}, includes};
  for (int i = 0; i < sides; ++i) {
    const Point away = towards(2 * std::numbers::pi * i / sides) * reach;
    fence.ring.push_back(lon_lat + Point{away.x / east, away.y / north});
  }
  return fence;
}

Drawing drawing_of_fences(const char* format, std::vector<Fence> fences) {
  Drawing drawing(format);
  drawing.crs = wgs84;
  drawing.closes_rings = false;
  const auto inclusions = std::ranges::count(fences, true, &Fence::includes);
  if (inclusions == 0)
    throw InputError("it has no fence that includes ground; draw one round the lot, and save the fence");
  for (Fence& fence : fences) {
    Feature feature;
    feature.layer = fence.includes ? "inclusion" : "exclusion";
    feature.role = fence.includes ? Role::lot : Role::obstacle;
    feature.polygons.push_back({std::move(fence.ring), {}});
    drawing.add(std::move(feature));
  }
  drawing.keeps_within_all = inclusions > 1;
  return drawing;
}

std::optional<Drawing> read_fence_file(std::string_view text, std::string_view extension) {
  std::string_view rest = trim(text);
  const std::string first = fold_case(take_line(rest).substr(0, 40));
  if (first.starts_with("qgc wpl")) return read_fence_items(rest);
  if (first.starts_with("#saved by") || extension == ".poly" || extension == ".fen")
    return read_polygon_file(text, extension == ".fen");
  return std::nullopt;
}

}  // namespace windrow::formats
