// The distance from the centre of each pixel to some stretches of the outline, round the walls, by fast
// marching. It is exact beside a straight edge, and a few hundredths long behind a corner.
#pragma once

#include <queue>

#include "geometry/contours.hpp"

namespace windrow {

/// A `Field` tells whether a pixel `has_ground`, whether it `is_even`, which is all ground, and whether a
/// point `is_ground`.
template <class Field>
class Marching {
 public:
  /// The field and the walls must outlive this.
  Marching(const Field& field, const Outline& outline, const Contours& walls)
      : field_(field), walls_(walls), columns_(outline.columns), distances_(columns_ * outline.rows, kFar) {}

  /// A stretch of at most a width, which has come `so_far` already.
  void start_from(const Segment& part, double so_far = 0) {
    const Pixel near = pixel_at(part.at(0.5));
    for (Pixel p{0, near.y - 1}; p.y <= near.y + 1; ++p.y) {
      for (p.x = near.x - 1; p.x <= near.x + 1; ++p.x) {
        if (field_.has_ground(p)) offer(p, static_cast<float>(so_far + distance(to_pixels(centre(p)), part)));
      }
    }
  }

  void run() {
    while (!open_.empty()) {
      const auto [distance, index] = open_.top();
      open_.pop();
      if (distance == distances_[index]) settle({index % columns_, index / columns_});
    }
  }

  /// Endless where no way was found.
  float operator[](Pixel p) const { return distances_[p.y * columns_ + p.x]; }

 private:
  static constexpr float kFar = std::numeric_limits<float>::infinity();

  void offer(Pixel pixel, float distance) {
    const Coord index = pixel.y * columns_ + pixel.x;
    if (distance < distances_[index]) open_.emplace(distances_[index] = distance, index);
  }

  /// Whether snow can pass between the centres of two neighbours. One that lies in a wall only takes.
  bool are_joined(Pixel a, Pixel b) const {
    if (field_.is_even(a) && field_.is_even(b)) return true;
    const Point to = to_pixels(centre(b));
    return field_.is_ground(to_pixels(centre(a))) &&
           (!field_.is_ground(to) || walls_.clear({to_pixels(centre(a)), to}, 1e-6));
  }

  void settle(Pixel pixel) {
    const Marching& at = *this;
    const float here = at[pixel];
    for (const Heading heading : kHeadings) {
      const Pixel next = step(pixel, heading);
      if (!field_.has_ground(next) || at[next] <= here || !are_joined(pixel, next)) continue;
      // The front reaches `next` from this pixel, and perhaps from a settled one on the other axis.
      float lead = 1;
      for (const Side side : {Side::left, Side::right}) {
        const Pixel other = step(next, turned(heading, side));
        if (at[other] <= here && here - at[other] < lead && are_joined(other, next)) lead = here - at[other];
      }
      offer(next, here + (lead < 1 ? (std::sqrt(2 - lead * lead) - lead) / 2 : 1));
    }
  }

  const Field& field_;
  const Contours& walls_;
  Coord columns_;
  std::vector<float> distances_;
  std::priority_queue<std::pair<float, Coord>, std::vector<std::pair<float, Coord>>, std::greater<>> open_;
};

}  // namespace windrow
