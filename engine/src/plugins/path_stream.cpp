#include "plugins/path_stream.hpp"

#include <utility>

#include "windrow/envelope.hpp"

namespace windrow::plugins {
namespace {

constexpr std::size_t kStretchesAtOnce = 1 << 16;

windrow_fine_point ahead(windrow_fine_point from, int heading, Coord moves) {
  const Pixel offset = step({}, static_cast<Heading>(heading), moves);
  return {from.x + offset.x * kFine, from.y + offset.y * kFine};
}

bool same(windrow_fine_point a, windrow_fine_point b) { return a.x == b.x && a.y == b.y; }

std::int8_t number_of(std::optional<Side> side) {
  return static_cast<std::int8_t>(side ? static_cast<int>(*side) : -1);
}

}  // namespace

PathStream::PathStream(const Plan& plan, const Speeds& speeds, Count moves, Count most_steps,
                       Progress progress)
    : plan_(plan),
      speeds_(speeds),
      has_skipped_(moves > 0),
      tour_(plan),
      most_steps_(most_steps),
      progress_(std::move(progress)) {
  if (moves > 0) tour_.skip(moves);
  at_ = {tour_.position().x, tour_.position().y};
  open_.fine = at_;
  trips_ended_ = tour_.trips_ended();
}

void PathStream::report() const {
  const double done =
      static_cast<double>(steps_taken_) / std::max(1.0, static_cast<double>(plan_.report.tally.steps));
  report_progress(progress_, "writing", std::min(done, 1.0));
}

bool PathStream::next_step(windrow_step& step) {
  if (steps_taken_ >= most_steps_) return false;
  const std::optional<Step> next = tour_.next();
  if (!next) return false;
  Glide glide;
  if (const Run* run = std::get_if<Run>(&*next)) {
    const auto heading = static_cast<std::int8_t>(run->heading);
    const auto side = run->aim ? std::optional(side_of(run->heading, *run->aim)) : std::nullopt;
    step = {
        ahead(at_, heading, run->count), run->count, run->distance, heading, run->working, number_of(side)};
  } else {
    glide = std::get<Glide>(*next);
    step = {{glide.to.x, glide.to.y}, 0, glide.distance, WINDROW_NONE, glide.working, number_of(glide.chute)};
  }
  detail_ = {WINDROW_HEAD(windrow_detail),
             step.side == WINDROW_NONE ? 0 : angle_of(static_cast<Side>(step.side), glide.swing) / 10.0,
             speeds_.of(has_skipped_ ? -1 : steps_taken_, step.working != 0),
             static_cast<double>(glide.radius) / kFine * plan_.frame.width(), glide.reverse};
  ++steps_taken_;
  at_ = step.to;
  return true;
}

std::size_t PathStream::read(std::span<windrow_step> steps) {
  report();
  std::size_t count = 0;
  details_.clear();
  for (; count < steps.size() && next_step(steps[count]); ++count) details_.push_back(detail_);
  return count;
}

/// A leg before merging: a step, or one move of a run that empties the bin.
bool PathStream::next_stretch(windrow_leg& stretch) {
  windrow_step step = emptying_;
  if (step.count == 0 && !next_step(step)) return false;
  stretch = {{}, step.to, 0, step.working, WINDROW_NONE, WINDROW_NONE, 0};
  if (step.count <= 1 || step.side == WINDROW_NONE || plan_.machine.rule.handling != Handling::binned)
    stretch.ends_trip = std::exchange(trips_ended_, tour_.trips_ended()) < tour_.trips_ended() ? 1 : 0;
  if (step.side == WINDROW_NONE) return true;
  if (plan_.machine.rule.handling == Handling::thrown) {
    stretch.chute = step.side;
    stretch.distance = step.distance;
  } else if (plan_.machine.rule.handling == Handling::binned) {
    stretch.empties = step.side;
    if (step.count > 0) {
      emptying_ = step;
      stretch.fine = ahead(step.to, step.heading, -(--emptying_.count));
    }
  }
  return true;
}

bool PathStream::continues(const windrow_leg& stretch) const {
  if (!is_open_ || open_.empties != WINDROW_NONE || open_.ends_trip != 0) return false;
  if (same(stretch.fine, open_.fine)) return true;
  if (stretch.working != open_.working || stretch.chute != open_.chute ||
      stretch.distance != open_.distance || detail_.speed != open_detail_.speed ||
      detail_.reverse != open_detail_.reverse || detail_.radius != 0 || open_detail_.radius != 0 ||
      (stretch.chute != WINDROW_NONE && detail_.chute_angle != open_detail_.chute_angle)) {
    return false;
  }
  const Count ax = open_.fine.x - open_from_.x;
  const Count ay = open_.fine.y - open_from_.y;
  const Coord bx = stretch.fine.x - open_.fine.x;
  const Coord by = stretch.fine.y - open_.fine.y;
  return ax * by == ay * bx && ax * bx + ay * by > 0;
}

std::size_t PathStream::read(std::span<windrow_leg> legs) {
  std::size_t count = 0;
  details_.clear();
  const auto close = [&] {
    if (!is_open_) return;
    const Point to = plan_.frame.to_metres({open_.fine.x, open_.fine.y});
    open_.to = {to.x, to.y};
    legs[count++] = open_;
    details_.push_back(open_detail_);
    if (open_.chute == WINDROW_NONE) details_.back().chute_angle = 0;
    is_open_ = false;
  };
  windrow_leg stretch;
  for (std::size_t stretches = 0; count < legs.size(); ++stretches) {
    // On a huge lot, one leg may be millions of steps.
    if (stretches % kStretchesAtOnce == 0) {
      if (count > 0) break;
      report();
    }
    if (!next_stretch(stretch)) {
      close();
      break;
    }
    if (continues(stretch)) {
      open_.fine = stretch.fine;
      open_.empties = stretch.empties;
      open_.ends_trip = stretch.ends_trip;
    } else if (!same(stretch.fine, open_.fine) || stretch.empties != WINDROW_NONE) {
      close();
      open_from_ = open_.fine;
      open_ = stretch;
      open_detail_ = detail_;
      is_open_ = true;
    }
  }
  return count;
}

}  // namespace windrow::plugins
