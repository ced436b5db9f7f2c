#include "judge/yardstick.hpp"

#include <queue>

namespace windrow {
namespace {

/// The distance from the centre of each pixel to a cliff, round the walls, by fast marching. It is exact
/// beside a straight edge, and a few hundredths long behind a corner.
class CliffDistance {
 public:
  CliffDistance(const Snowfield& field, const Outline& outline, const Contours& walls)
      : field_(field), walls_(walls), distances_(outline.columns * outline.rows, kFar) {
    const Contours ground(rings_of(outline.ground));
    for (std::size_t edge = 0; edge < ground.size(); ++edge) start_from(ground[edge]);
    while (!open_.empty()) {
      const auto [distance, index] = open_.top();
      open_.pop();
      if (distance == distances_[index]) settle({index % field.columns(), index / field.columns()});
    }
  }

  /// 0 where no way was found, which keeps the bound a bound.
  double operator[](Pixel pixel) const { return at(pixel) == kFar ? 0 : at(pixel); }

 private:
  static constexpr float kFar = std::numeric_limits<float>::infinity();

  float at(Pixel p) const { return distances_[p.y * field_.columns() + p.x]; }

  void offer(Pixel pixel, float distance) {
    const Coord index = pixel.y * field_.columns() + pixel.x;
    if (distance < distances_[index]) open_.emplace(distances_[index] = distance, index);
  }

  void start_from(const Segment& edge) {
    constexpr double kTouching = 0.04;
    const double parts = std::ceil(2 * edge.length());
    for (Coord i = 0; i < static_cast<Coord>(parts); ++i) {
      const Segment part = edge.between(i / parts, (i + 1) / parts);
      const Point middle = part.at(0.5);
      if (!walls_.clear({middle, middle}, kTouching)) continue;
      const Pixel near = pixel_at(middle);
      for (Pixel p{0, near.y - 1}; p.y <= near.y + 1; ++p.y) {
        for (p.x = near.x - 1; p.x <= near.x + 1; ++p.x) {
          if (field_.ground_in(p) > 0) offer(p, static_cast<float>(distance(to_pixels(centre(p)), part)));
        }
      }
    }
  }

  /// Whether snow can pass between the centres of two neighbours. One that lies in a wall only takes.
  bool are_joined(Pixel a, Pixel b) const {
    if (field_.is_even(a) && field_.is_even(b)) return true;
    const Point to = to_pixels(centre(b));
    return field_.is_ground(to_pixels(centre(a))) &&
           (!field_.is_ground(to) || walls_.clear({to_pixels(centre(a)), to}, 1e-6));
  }

  void settle(Pixel pixel) {
    const float here = at(pixel);
    for (const Heading heading : kHeadings) {
      const Pixel next = step(pixel, heading);
      if (field_.ground_in(next) == 0 || at(next) <= here || !are_joined(pixel, next)) continue;
      // The front reaches `next` from this pixel, and perhaps from a settled one on the other axis.
      float lead = 1;
      for (const Side side : {Side::left, Side::right}) {
        const Pixel other = step(next, turned(heading, side));
        if (at(other) <= here && here - at(other) < lead && are_joined(other, next)) lead = here - at(other);
      }
      offer(next, here + (lead < 1 ? (std::sqrt(2 - lead * lead) - lead) / 2 : 1));
    }
  }

  const Snowfield& field_;
  const Contours& walls_;
  std::vector<float> distances_;
  std::priority_queue<std::pair<float, Coord>, std::vector<std::pair<float, Coord>>, std::greater<>> open_;
};

struct Level {
  double area = 0;
  double snow = 0;
};

/// A pixel reaches half a width to either side of its centre, and so may lie on two levels.
std::vector<Level> levels_of(const Snowfield& field, const Outline& outline, const CliffDistance* distances,
                             double reach) {
  std::vector<Level> levels(1);
  for (Pixel p; p.y < outline.rows; ++p.y) {
    for (p.x = 0; p.x < outline.columns; ++p.x) {
      const double area = field.ground_in(p), snow = area > 0 ? field.amount_in(p) : 0;
      if (snow == 0) continue;
      const double near = distances == nullptr ? 0 : std::max(0.0, (*distances)[p] - 0.5);
      const auto level = static_cast<std::size_t>(near / reach);
      const double share = std::min(1.0, static_cast<double>(level + 1) * reach - near);
      if (levels.size() < level + 2) levels.resize(level + 2);
      for (const auto& [k, part] : {std::pair{level, share}, {level + 1, 1 - share}}) {
        levels[k].area += area * part;
        levels[k].snow += snow * part;
      }
    }
  }
  return levels;
}

}  // namespace

double yardstick_of(const Snowfield& field, const Outline& outline, const Contours& walls,
                    const Machine& machine) {
  const Handling handling = machine.rule.handling;
  if (handling == Handling::mulched) return levels_of(field, outline, nullptr, 1).front().area;
  const CliffDistance distances(field, outline, walls);
  const bool binned = handling == Handling::binned;
  const std::vector<Level> levels =
      levels_of(field, outline, &distances, binned ? 1 : static_cast<double>(machine.reach));
  // All the snow on a level or beyond it is thrown from that level. A bin crosses a level out and back.
  const auto capacity = static_cast<double>(machine.capacity);
  double length = 0, beyond = 0;
  for (std::size_t k = levels.size(); k-- > 0;) {
    const double from_here = beyond + levels[k].snow;
    length += std::max(levels[k].area, (binned ? (k > 0 ? from_here : 0) + beyond : from_here) / capacity);
    beyond = from_here;
  }
  return length;
}

}  // namespace windrow
