#include "planners/free/route.hpp"

#include <numbers>
#include <utility>

#include "windrow/error.hpp"

namespace windrow {
namespace {

/// A search that fails takes long. After so many, a plot that has not been entered is given up, and in one
/// that has, only single manoeuvres are tried.
constexpr int kMostFailuresToEnter = 12;
constexpr int kMostFailures = 60;
/// A side trip is tried from so many straights.
constexpr std::size_t kNearestStraights = 5;

constexpr std::string_view kLoopProcedure =
    R"(# To a place that has moved by (run_x, run_y) after n turns of its loop.
proc looped(turn, n, x, y, run_x, run_y, radius, reverse) {
  glide(x + muldiv(turn, run_x, n / 2, n), y + muldiv(turn, run_y, n / 2, n), 1 - reverse, NONE, 0, radius, reverse)
}
)";

void write_loop(const Pass& pass, Script& script) {
  const auto call = [&](Script& into, auto turn, std::size_t i) {
    const Curve& leg = pass.track[i];
    const FinePoint end = to_fine(leg.end().at), run = to_fine(pass.shifts[i]);
    into.call("looped", turn, pass.repeats, end.x, end.y, run.x, run.y, to_fine(leg.radius()),
              Coord{leg.length < 0});
  };
  Script body;
  double turns = 0;
  for (std::size_t i = 0; i < pass.track.size(); ++i) {
    call(body, Turn{0}, i);
    turns += std::abs(pass.track[i].length * pass.track[i].bend) * 2 / std::numbers::pi;
  }
  script.include(kLoopProcedure);
  script.repeat(pass.repeats + 1, std::move(body));
  for (std::size_t i = 0; i < pass.rest; ++i) call(script, pass.repeats + 1, i);
  const double steps = 8 * turns + static_cast<double>(pass.track.size()),
               times = static_cast<double>(pass.repeats) + 2;
  script.arrive(pass.end().at, glide_cost(static_cast<Count>(steps * times), pass.length(), pass.length(),
                                          std::max(turns, 4.0) * times));
}

}  // namespace

Track Pass::at_turn(Coord turn) const {
  Track moved = track;
  const auto share = [&](Coord number) { return static_cast<double>(number) / static_cast<double>(repeats); };
  for (std::size_t i = 0; repeats > 0 && i < moved.size(); ++i) {
    const Point start = shifts[(i + moved.size() - 1) % moved.size()] * share(turn),
                end = shifts[i] * share(turn);
    moved[i].from.at = moved[i].from.at + start;
    if (moved[i].bend == 0) moved[i].length += dot(end - start, moved[i].from.facing);
  }
  return moved;
}

double Pass::length() const {
  if (repeats == 0) return length_of(track);
  Track last = at_turn(repeats + 1);
  last.resize(rest);
  return (length_of(track) + length_of(at_turn(repeats))) / 2 * static_cast<double>(repeats + 1) +
         length_of(last);
}

Route::Route(Navigator& all, Point start, Point finish, bool has_paths)
    : all_(&all),
      plot_(&all),
      start_(all.poses_at(start)),
      finish_(all.poses_at(finish)),
      has_paths_(has_paths) {
  if (start_.empty() || finish_.empty())
    throw InputError("the machine does not fit at the garage or the finish; give a place with more room");
}

void Route::enter(Navigator& plot) {
  plot_ = &plot;
  first_of_plot_ = passes_.size();
  left_out_.clear();
  failures_ = 0;
}

bool Route::is_shut_out() const { return !has_entered() && failures_ >= kMostFailuresToEnter; }

std::optional<Track> Route::way_home() const {
  const Pose here = pose();
  return all_->way({&here, 1}, finish_);
}

void Route::take_back() {
  left_out_.push_back(std::move(passes_.back()));
  passes_.resize(passes_.size() - 2);
  std::erase_if(visits_, [&](const Visit& visit) { return visit.pass >= passes_.size(); });
  first_of_plot_ = std::min(first_of_plot_, passes_.size());
}

bool Route::add(Pass pass) {
  for (const Pose start = pass.start(); !is_shut_out(); take_back()) {
    const Pose here = pose();
    std::optional<Track> way = passes_.empty()             ? all_->way(start_, {&start, 1})
                               : !has_entered()            ? all_->way(here, start)
                               : failures_ < kMostFailures ? plot_->way(here, start)
                                                           : plot_->direct(here, start);
    if (way) {
      passes_.push_back({way->empty() ? Track{{start}} : std::move(*way), has_entered() || !has_paths_});
      passes_.push_back(std::move(pass));
      return true;
    }
    ++failures_;
    if (passes_.size() > safe_ && !way_home()) continue;
    safe_ = passes_.size();
    break;
  }
  left_out_.push_back(std::move(pass));
  return false;
}

std::optional<Route::Visit> Route::visit_to(const Track& stroke, double most) const {
  constexpr double kSpare = 3 * kShortestLeg;
  const Pose first = stroke.front().from, last = stroke.back().end();
  std::vector<std::tuple<double, std::size_t, std::size_t>> straights;
  for (std::size_t pass = first_of_plot_; pass < passes_.size(); ++pass) {
    for (std::size_t i = 0;
         passes_[pass].working && passes_[pass].repeats == 0 && i < passes_[pass].track.size(); ++i) {
      const Curve& curve = passes_[pass].track[i];
      if (curve.bend != 0 || curve.length < 2 * kSpare) continue;
      const Segment line{curve.from.at, curve.end().at};
      const double gap = distance(first.at, line) + distance(last.at, line);
      if (gap < most) straights.emplace_back(gap, pass, i);
    }
  }
  std::ranges::sort(straights);
  straights.resize(std::min(straights.size(), kNearestStraights));
  std::optional<Visit> best;
  most -= length_of(stroke);
  for (const auto& [gap, pass, i] : straights) {
    const Curve& curve = passes_[pass].track[i];
    for (const double aside : {0, 2, -2}) {
      const double along = std::clamp(
          dot(between(first.at, last.at) - curve.from.at, curve.from.facing) + aside * plot_->scale(), kSpare,
          curve.length - kSpare);
      const auto is_taken = [&, p = pass, c = i](const Visit& other) {
        return other.pass == p && other.curve == c && std::abs(other.along - along) < kSpare;
      };
      const Pose pose = curve.after(along);
      std::optional<Track> there = plot_->direct(pose, first, most - distance(last.at, pose.at));
      const std::optional<Track> back =
          there ? plot_->direct(last, pose, most - cost_of(*there)) : std::nullopt;
      if (!there || !back || std::ranges::any_of(visits_, is_taken)) continue;
      most = cost_of(*there) + cost_of(*back);
      extend(*there, stroke);
      extend(*there, *back);
      best = {pass, i, along, std::move(*there)};
    }
  }
  return best;
}

bool Route::close(bool working) {
  for (; !passes_.empty(); take_back()) {
    std::optional<Track> way = way_home();
    if (!way) continue;
    if (!way->empty()) passes_.push_back({std::move(*way), working && !has_paths_});
    return true;
  }
  return false;
}

double Route::cost() const {
  double cost = 0;
  for (const Pass& pass : passes_) cost += pass.length() + cost_of(pass.track) - length_of(pass.track);
  for (const Visit& visit : visits_) cost += cost_of(visit.track);
  return cost;
}

Script Route::script() const {
  std::vector<Visit> visits = visits_;
  std::ranges::sort(visits, {},
                    [](const Visit& visit) { return std::tie(visit.pass, visit.curve, visit.along); });
  Script script(start_.front().at);
  Track open;
  auto visit = visits.begin();
  for (std::size_t number = 0; number < passes_.size(); ++number) {
    const Pass& pass = passes_[number];
    for (std::size_t i = 0; pass.repeats == 0 && i < pass.track.size(); ++i) {
      double done = 0;
      for (; visit != visits.end() && visit->pass == number && visit->curve == i; ++visit) {
        open.push_back(pass.track[i].between(std::exchange(done, visit->along), visit->along));
        extend(open, visit->track);
      }
      if (pass.track[i].length != 0) open.push_back(pass.track[i].between(done, pass.track[i].length));
    }
    const Pass* next = number + 1 < passes_.size() ? &passes_[number + 1] : nullptr;
    if (pass.repeats > 0) write_loop(pass, script);
    if (next == nullptr) write(open, pass.working, script, finish_.front().at);
    if (next != nullptr && (next->working != pass.working || next->repeats > 0))
      write(std::exchange(open, {}), pass.working, script);
  }
  return script;
}

}  // namespace windrow
