#include "dxf/entity.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace windrow::formats::dxf {

double value_in(std::span<const Group> groups, int code, double otherwise) {
  const auto found = std::ranges::find(groups, code, &Group::code);
  return found == groups.end() ? otherwise : found->value;
}

bool has_bit(double flags, int bit) { return (static_cast<int>(std::clamp(flags, 0.0, 65535.0)) & bit) != 0; }

std::vector<Vertex> vertices_in(std::span<const Group> groups) {
  const double width = value_in(groups, code::width);
  std::vector<Vertex> vertices;
  for (const Group group : groups) {
    if (group.code == code::x) vertices.push_back({{group.value, 0}, 0, width, width});
    if (group.code == code::start_width && !vertices.empty() && group.value != 0)
      vertices.back().start_width = group.value;
    if (group.code == code::end_width && !vertices.empty() && group.value != 0)
      vertices.back().end_width = group.value;
    if (group.code == code::y && !vertices.empty()) vertices.back().at.y = group.value;
    if (group.code == code::bulge && !vertices.empty()) vertices.back().bulge = group.value;
  }
  return vertices;
}

std::vector<Vertex> straight(const Polyline& points) {
  std::vector<Vertex> vertices;
  vertices.reserve(points.size());
  for (const Point point : points) vertices.push_back({point});
  return vertices;
}

std::vector<Vertex> arc(Point centre, double radius, double start, double sweep) {
  std::vector<Vertex> halves;
  for (const double angle : {start, start + sweep / 2, start + sweep}) {
    halves.push_back(
        {{centre.x + radius * std::cos(angle), centre.y + radius * std::sin(angle)}, std::tan(sweep / 8)});
  }
  return halves;
}

Point along_arc(Point from, Point to, double sweep, double share) {
  const double stretch = std::sin(share * sweep / 2) / std::sin(sweep / 2), turn = (share - 1) * sweep / 2;
  const double dx = (to.x - from.x) * stretch, dy = (to.y - from.y) * stretch;
  return {from.x + dx * std::cos(turn) - dy * std::sin(turn),
          from.y + dx * std::sin(turn) + dy * std::cos(turn)};
}

double sweep_between(double start, double end) {
  constexpr double turn = 2 * std::numbers::pi;
  // Files round 2π, often to six decimals and upwards, which must not leave a sliver of an arc.
  constexpr double rounding = 1e-5;
  const double difference = end - start, sweep = difference - turn * std::floor(difference / turn);
  const bool is_whole = std::abs(difference) < 1e-12 || (std::abs(difference) > 1 && sweep < rounding);
  return is_whole || !(sweep > 0 && sweep < turn) ? turn : sweep;
}

}  // namespace windrow::formats::dxf
