#include "drainage/raster/board_tour.hpp"

#include <stdexcept>
#include <string>

#include "drainage/raster/tuning.hpp"
#include "windrow/error.hpp"

namespace windrow::pixels {

const char* BoardTour::make(const Move& move) {
  at_ = board_.beside(at_, move.heading);
  ++moves_;
  const int met = board_.depth(at_);
  if (met < 0) return "leaves the lot";
  if (met > 0) set_depth(at_, 0);
  if (board_.handling() != Handling::mulched) load_ += met;
  if (load_ > board_.capacity()) return "takes in more than the capacity";

  const Throw& thrown = move.thrown;
  if (thrown.distance == 0)
    return load_ > 0 && board_.handling() == Handling::thrown ? "enters snow without a throw" : nullptr;
  if (!board_.allows(move.heading, thrown)) return "breaks the rule";
  if (thrown.landing != kNowhere && load_ > 0) {
    const int depth = board_.depth(thrown.landing);
    if (depth < 0 || depth + load_ > board_.capacity()) return "throws where there is no room";
    set_depth(thrown.landing, depth + load_);
  }
  load_ = 0;
  return nullptr;
}

void BoardTour::follow(const Run& run) {
  const bool throws = run.aim && board_.handling() != Handling::mulched;
  Move move{
      run.heading,
      {run.aim.value_or(run.heading), throws ? static_cast<int>(std::min<Coord>(run.distance, kFar)) : 0}};
  Throw& thrown = move.thrown;
  for (Coord k = 0; k < run.count; ++k) {
    thrown.landing = board_.beside(at_, run.heading);
    for (int flown = 0; flown < thrown.distance && board_.is_lot(thrown.landing); ++flown)
      thrown.landing += board_.offset(thrown.aim);
    if (board_.depth(thrown.landing) == Raster::kCliff) thrown.landing = kNowhere;
    if (const char* fault = make(move)) throw IllegalTour("move " + std::to_string(moves_) + " " + fault);
  }
}

void BoardTour::drive(const Move& move) {
  Run run{move.heading, 1, board_.depth(board_.beside(at_, move.heading)) > 0, std::nullopt, 0};
  if (const char* fault = make(move))
    throw std::logic_error(std::string("a planner made a move that ") + fault);
  if (move.thrown.distance > 0) {
    run.aim = move.thrown.aim;
    run.distance = move.thrown.distance;
  }
  if (board_.handling() == Handling::thrown) run.working = run.aim.has_value();

  if (!runs_.empty()) {
    Run& last = runs_.back();
    if (last.heading == run.heading && last.working == run.working && last.aim == run.aim &&
        last.distance == run.distance) {
      ++last.count;
      return;
    }
  }
  if (runs_.size() == kMostRuns)
    throw InputError(
        "the tour is too long for the pixel planner, which writes down every turn; use another planner");
  runs_.push_back(run);
}

void BoardTour::drive(std::span<const Move> moves) {
  for (const Move& move : moves) drive(move);
}

void BoardTour::set_depth(Spot spot, int depth) {
  if (!trials_.empty()) changes_.push_back({spot, board_.depth(spot)});
  board_.set_depth(spot, depth);
}

void BoardTour::begin_trial() {
  trials_.push_back(
      {at_, load_, moves_, runs_.size(), runs_.empty() ? 0 : runs_.back().count, changes_.size()});
}

void BoardTour::keep() {
  trials_.pop_back();
  if (trials_.empty()) changes_.clear();
}

void BoardTour::take_back() {
  const Trial before = trials_.back();
  trials_.pop_back();
  for (; changes_.size() > before.changes; changes_.pop_back())
    board_.set_depth(changes_.back().spot, changes_.back().depth);
  at_ = before.at;
  load_ = before.load;
  moves_ = before.moves;
  runs_.resize(before.runs);
  if (!runs_.empty()) runs_.back().count = before.last_count;
}

}  // namespace windrow::pixels
