#include "tour/program_steps.hpp"

#include <utility>

namespace windrow {
namespace {

constexpr Count kAll = Count{1} << 121;

}  // namespace

const std::optional<Step>& ProgramSteps::ahead() {
  if (!ahead_) ahead_ = interpreter_.next();
  return ahead_;
}

std::optional<Step> ProgramSteps::next(Count most) {
  ahead();
  std::optional<Step> taken = std::exchange(ahead_, std::nullopt);
  if (!taken) return taken;
  if (Run* run = std::get_if<Run>(&*taken)) {
    if (run->count > most) {
      Run rest = *run;
      run->count = static_cast<Coord>(most);
      rest.count -= run->count;
      ahead_ = rest;
    }
    here_.moves += run->count;
    const Pixel way = step({}, run->heading, run->count);
    position_ = {position_.x + way.x * kFine, position_.y + way.y * kFine};
  } else {
    ++here_.glides;
    position_ = std::get<Glide>(*taken).to;
  }
  return taken;
}

std::optional<Step> ProgramSteps::next_before(const Stop& stop) {
  if (has_reached(stop)) return std::nullopt;
  return next(stop.moves > here_.moves ? stop.moves - here_.moves : kAll);
}

void ProgramSteps::skip_to(const Stop& stop) {
  // The interpreter skips glides without counting them, so it may only skip the moves before the first.
  if (!ahead_ && stop.moves > here_.moves && ahead() && std::holds_alternative<Run>(*ahead_)) {
    next_before(stop);
    if (!ahead_) {
      interpreter_.skip(stop.moves - here_.moves, kAll);
      here_.moves = interpreter_.odometer().tally.moves;
      position_ = interpreter_.odometer().position;
    }
  }
  while (next_before(stop)) {
  }
}

}  // namespace windrow
