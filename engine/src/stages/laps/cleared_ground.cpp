#include "stages/laps/cleared_ground.hpp"

#include <numbers>

#include "drainage/motion/room.hpp"

namespace windrow::edge_laps {
namespace {

/// Up to this length, a line is looked at pixel by pixel.
constexpr double kShort = 16;

std::vector<Extent> boxes_round(const std::vector<Leftover>& leftovers) {
  std::vector<Extent> boxes;
  boxes.reserve(leftovers.size());
  for (const Leftover& left : leftovers)
    boxes.push_back(
        {to_pixels(centre(left.low)) - Point{0.5, 0.5}, to_pixels(centre(left.high)) + Point{0.5, 0.5}});
  return boxes;
}

}  // namespace

ClearedGround::ClearedGround(const Plan& plan, const Lot& lot, const Contours& ground)
    : plan_(plan),
      ground_(ground),
      pixels_(lot.by(Axis::columns)),
      boxes_(boxes_round(plan.report.leftovers)),
      box_index_(boxes_) {
  for (const FineDrift& drift : plan.outline.drifts) deepest_ = std::max<double>(deepest_, drift.depth);
}

bool ClearedGround::has_lot(Pixel pixel, Coord radius) const {
  const auto meets = [&](int cell) {
    const Range columns = pixels_[cell].lanes & Range{pixel.x - radius, pixel.x + radius};
    for (Coord x = columns.first; x <= columns.last; ++x) {
      if ((pixels_[cell].places(x) & Range{pixel.y - radius, pixel.y + radius}).empty()) continue;
      latest_cell_ = cell;
      return true;
    }
    return false;
  };
  return meets(latest_cell_) || pixels_.index().any_meeting(box_round(pixel, pixel, radius), meets);
}

bool ClearedGround::meets_leftover(const Segment& way) const {
  return box_index_.any_meeting(way.extent().grown(kLeastGap), [&](int number) {
    return way.ray().entry(boxes_[number].grown(kLeastGap)) != kEndless;
  });
}

bool ClearedGround::allows(const Segment& way) const {
  if (meets_leftover(way)) return false;
  // Beside a lone edge, each point has a whole pixel diagonally next to its own, and those pixels are joined.
  Intervals beside = beside_edges(way, 2 * std::numbers::sqrt2);
  std::sort(beside.begin(), beside.end());
  Intervals doubtful;
  double reached = 0;
  for (const auto& [from, to] : beside) {
    doubtful.insert(doubtful.end(), {{from, std::max(from, std::min(to, reached))}, {to, to}});
    reached = std::max(reached, to);
  }
  return all_along(way, 1, std::move(doubtful));
}

bool ClearedGround::covers(const Segment& line) const {
  // Further than a pixel's diagonal from the outline, all pixels are whole.
  return all_along(line, 0, beside_edges(line, std::numbers::sqrt2));
}

Intervals ClearedGround::beside_edges(const Segment& line, double gap) const {
  if (line.length() < kShort) return {};
  return shadows(ground_, line.shifted(line.left() * -gap), line.left(), 2 * gap);
}

bool ClearedGround::all_along(const Segment& line, Coord radius, Intervals doubtful) const {
  const double length = line.length();
  const auto holds_between = [&](double from, double to) {
    const Segment part = line.between(std::max(from, 0.0), std::min(to, 1.0));
    const int samples = static_cast<int>(std::clamp(std::ceil(part.length()), 1.0, 256.0));
    for (int i = 0; i <= samples; ++i) {
      if (!has_lot(pixel_at(part.at(static_cast<double>(i) / samples)), radius)) return false;
    }
    return true;
  };
  if (length < kShort) return holds_between(0, 1);
  const double margin = 3 / length;
  doubtful.insert(doubtful.end(), {{0, 0}, {1, 1}});
  return std::ranges::all_of(
      doubtful, [&](const auto& part) { return holds_between(part.first - margin, part.second + margin); });
}

double ClearedGround::fringe_load(const Segment& lap) const {
  // Beside a slanted edge the fringe is in places as wide as the machine. Beside a straight one it is known.
  constexpr double kStraight = 1e-4, kRounding = 0.002;
  const Point way = lap.b - lap.a, inward = lap.left();
  if (std::min(std::abs(way.x), std::abs(way.y)) > kStraight || lap.length() < 1) return deepest_;
  const double edge = dot(lap.a, Point{std::round(inward.x), std::round(inward.y)}) - kRadius;
  const double width = std::ceil(edge - kRounding) - edge;
  const double inset = 0.5 / lap.length();
  if (!covers(lap.between(inset, 1 - inset).shifted(inward * width))) return deepest_;
  return width < kRounding ? 0 : width * deepest_;
}

}  // namespace windrow::edge_laps
