#include "svg/map.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "support/text.hpp"

namespace windrow::writers {
namespace {

constexpr double kPadding = 44;
constexpr double kTallest = 860;
constexpr double kLowest = 200;

double distance_to_chord(windrow_point p, windrow_point a, windrow_point b) {
  const double dx = b.x - a.x;
  const double dy = b.y - a.y;
  const double squared = dx * dx + dy * dy;
  const double along =
      squared > 0 ? std::clamp(((p.x - a.x) * dx + (p.y - a.y) * dy) / squared, 0.0, 1.0) : 0;
  return std::hypot(p.x - a.x - along * dx, p.y - a.y - along * dy);
}

/// Douglas and Peucker's thinning, in stretches short enough that its worst case stays quick.
std::vector<windrow_point> thinned(const std::vector<windrow_point>& ring, double tolerance) {
  constexpr std::size_t stretch = 1024;
  const auto at = [&](std::size_t i) { return ring[i % ring.size()]; };
  std::vector<std::pair<std::size_t, std::size_t>> open;
  for (std::size_t end = ring.size(); end > 0; end -= std::min(end, stretch)) {
    open.emplace_back(end - std::min(end, stretch), end);
  }
  std::vector<windrow_point> kept;
  while (!open.empty()) {
    const auto [first, last] = open.back();
    open.pop_back();
    std::size_t farthest = first;
    double most = tolerance;
    for (std::size_t i = first + 1; i < last; ++i) {
      if (const double off = distance_to_chord(ring[i], at(first), at(last)); off > most)
        most = off, farthest = i;
    }
    if (farthest == first) {
      kept.push_back(ring[first]);
    } else {
      open.emplace_back(farthest, last);
      open.emplace_back(first, farthest);
    }
  }
  return kept;
}

}  // namespace

Map::Map(const Task& task, const windrow_ground* ground, double panel_top)
    : top(panel_top), plan_(task.plan) {
  low_ = task.garage();
  windrow_point high = low_;
  const auto hold = [&](windrow_point point) {
    low_ = {std::min(low_.x, point.x), std::min(low_.y, point.y)};
    high = {std::max(high.x, point.x), std::max(high.y, point.y)};
  };
  for (const windrow_ring& ring : std::span(plan_.ground.rings, plan_.ground.count))
    std::ranges::for_each(std::span(ring.points, ring.count), hold);
  if (ground != nullptr) {
    for (const windrow_marks& marks : {ground->gone, ground->at_walls})
      std::ranges::for_each(std::span(marks.places, marks.count), hold, &windrow_mark::place);
  }
  const double across = std::max(high.x - low_.x, plan_.width);
  const double up = std::max(high.y - low_.y, plan_.width);
  scale = std::min((kPageWidth - 2 * kMargin - 2 * kPadding) / across, (kTallest - 2 * kPadding) / up);
  pixel = plan_.width * scale;
  height = std::round(std::max(up * scale + 2 * kPadding, kLowest));
  offset_ = {(kPageWidth - across * scale) / 2, top + (height + up * scale) / 2};
}

windrow_point Map::place(double x, double y) const {
  const windrow_point east = plan_.east;
  return place({plan_.origin.x + x * east.x - y * east.y, plan_.origin.y + x * east.y + y * east.x});
}

double Map::rotation(int heading) const {
  return -std::atan2(plan_.east.y, plan_.east.x) * 180 / std::numbers::pi - 90 * heading;
}

std::string path_data(const Outlines& outlines, double tolerance, std::size_t most_bytes) {
  // An outline that thins to one point, as a pole's does, is kept as a dot while there is room.
  for (std::size_t least_points = 1;; tolerance *= 2, least_points = 2) {
    std::string data;
    for (const std::vector<windrow_point>& outline : outlines) {
      const std::vector<windrow_point> points = thinned(outline, tolerance);
      if (points.size() < least_points) continue;
      for (std::size_t i = 0; i < points.size(); ++i) {
        data += (i == 0 ? "M" : " ") + decimal(points[i].x, 2) + " " + decimal(points[i].y, 2);
      }
      data += "z";
      if (data.size() > most_bytes) break;
    }
    if (data.size() <= most_bytes) return data;
    if (tolerance > kPageWidth) return "";
  }
}

}  // namespace windrow::writers
