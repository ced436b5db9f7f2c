#include "tour/odometer.hpp"

#include <cmath>
#include <numbers>

namespace windrow {

void Odometer::add(const Run& run) {
  const Pixel unit = step({}, run.heading);
  position.x += unit.x * run.count * kFine;
  position.y += unit.y * run.count * kFine;
  ++tally.steps;
  tally.moves += run.count;
  if (run.working) tally.working_moves += run.count;
  if (heading_ && *heading_ != run.heading) tally.turns += *heading_ == opposite(run.heading) ? 2 : 1;
  heading_ = run.heading;
  if (run.aim) point_chute(side_of(run.heading, *run.aim), run.distance);
}

void Odometer::add(const Glide& glide) {
  const auto x = static_cast<double>(glide.to.x - position.x);
  const auto y = static_cast<double>(glide.to.y - position.y);
  const double length = std::hypot(x, y) / kFine;
  position = glide.to;
  ++tally.steps;
  tally.glide_length += length;
  if (glide.working) tally.working_glide_length += length;
  if (length > 0) {
    const double bearing = std::atan2(y, x) / (std::numbers::pi / 2) + (glide.reverse ? 2 : 0);
    if (bearing_) tally.glide_turns += std::abs(std::remainder(bearing - *bearing_, 4.0));
    bearing_ = bearing;
  }
  if (glide.chute) point_chute(*glide.chute, glide.distance, glide.swing);
}

void Odometer::point_chute(Side side, Coord distance, int swing) {
  const std::tuple setting{side, distance, swing};
  if (chute_ && *chute_ != setting) ++tally.chute_changes;
  chute_ = setting;
}

}  // namespace windrow
