#include "drainage/raster/errand.hpp"

#include <set>
#include <utility>

#include "drainage/raster/rows.hpp"

namespace windrow::pixels {
namespace {

/// Whether searching has taken long, and nearly all of that in vain.
bool is_hopeless(const Board& board, std::int64_t steps_wasted, std::int64_t steps) {
  return steps_wasted > board.steps_to_waste() + kWasteForStep * (steps - steps_wasted);
}

/// What the machine ploughs to the cliff first, since the way there may be under snow.
enum class Opening : std::uint8_t { none, narrow, wide };
constexpr Opening kOpenings[] = {Opening::none, Opening::narrow, Opening::wide};

/// Each pixel is cleared in a trial. Snow that it throws aside is a debt; a trial that cannot pay is taken
/// back.
class Errand {
 public:
  Errand(BoardTour& tour, PileMover& mover, const std::vector<Spot>& targets)
      : tour_(tour), board_(tour.board()), mover_(mover), walker_(mover.walker()), marks_(board_.size()) {
    for (const Spot target : targets) {
      if (board_.depth(target) <= 0 || mover_.distance(target) == kFar || marks_[target].wanted) continue;
      marks_[target].wanted = true;
      pending_.push_back(target);
    }
    extend_home(tour.at());
  }

  void run(const Progress& progress) {
    const std::int64_t steps_before = mover_.steps_weighed();
    const auto wanted = static_cast<double>(pending_.size());
    std::int64_t wasted = 0;
    for (Spot next = next_pixel(); next != kNowhere; next = next_pixel()) {
      report_progress(progress, "clearing pile by pile", double(cleared_) / wanted);
      const std::int64_t steps = mover_.steps_weighed();
      if (std::ranges::any_of(kOpenings, [&](Opening opening) { return try_to_clear(next, opening); }))
        continue;
      marks_[next].given_up = true;
      wasted += mover_.steps_weighed() - steps;
      if (is_hopeless(board_, wasted, mover_.steps_weighed() - steps_before)) return;
    }
  }

 private:
  struct Mark {
    bool wanted : 1 = false;
    /// Clear, and joined to the start by clear pixels.
    bool home : 1 = false;
    bool given_up : 1 = false;
  };

  bool is_pending(Spot spot) const { return marks_[spot].wanted && !marks_[spot].given_up; }
  bool is_home(Spot spot) const { return marks_[spot].home; }

  void extend_home(Spot from) {
    if (is_home(from)) return;
    marks_[from].home = true;
    for (std::vector<Spot> stack{from}; !stack.empty();) {
      const Spot spot = stack.back();
      stack.pop_back();
      if (marks_[spot].wanted) ++cleared_;
      marks_[spot].wanted = false;
      for (const Heading heading : kHeadings) {
        const Spot next = board_.beside(spot, heading);
        if (board_.depth(next) != 0 || is_home(next)) continue;
        marks_[next].home = true;
        stack.push_back(next);
      }
    }
  }

  /// A snowy pixel beside the home ground: a target, or the first obstacle on the way to one.
  Spot next_pixel() {
    const auto home = [&](Spot spot) { return is_home(spot); };
    const auto pending = [&](Spot spot) { return is_pending(spot); };
    const Spot near = walker_.nearest(tour_.at(), home, pending, kLookAround);
    if (near != kNowhere) return near;

    const auto passable = [&](Spot spot) {
      return !marks_[spot].given_up && (board_.depth(spot) == 0 || mover_.distance(spot) < kFar);
    };
    while (true) {
      std::erase_if(pending_, [&](Spot spot) { return !is_pending(spot); });
      if (pending_.empty()) return kNowhere;
      const Spot target = std::ranges::min(pending_, {}, [&](Spot s) { return board_.apart(s, tour_.at()); });
      const Spot entrance = walker_.nearest(target, passable, home);
      if (entrance != kNowhere) return entrance - board_.offset(walker_.way_to(entrance).back().heading);
      for (const Spot shut_in : walker_.visited()) marks_[shut_in].given_up = true;
    }
  }

  bool try_to_clear(Spot target, Opening opening) {
    tour_.begin_trial();
    mover_.approach(target);
    if (!open_way(opening) || !pay_debts(target)) {
      tour_.take_back();
      return false;
    }
    for (const BoardTour::Change& change : tour_.changes()) extend_home(change.spot);
    tour_.keep();
    return true;
  }

  bool open_way(Opening opening) {
    if (opening == Opening::none) return true;
    const auto moves = mover_.plough();
    if (!moves) return false;
    if (opening == Opening::narrow) return true;

    // A machine that throws to one side leaves a ridge of full piles there, which only yields at its far
    // end. Clearing the other side gives it the room to fetch them from there.
    Spot spot = tour_.at();
    for (auto move = moves->rbegin();; ++move) {
      while (clear_a_verge(spot)) continue;
      if (move == moves->rend()) return true;
      spot -= board_.offset(move->heading);
    }
  }

  bool clear_a_verge(Spot lane) {
    return std::ranges::any_of(kHeadings, [&](Heading heading) {
      const Spot verge = board_.beside(lane, heading);
      return board_.depth(verge) > 0 && mover_.remove(verge, Effort::tidy);
    });
  }

  bool pay_debts(Spot target) {
    std::set<Spot> debts{target};
    std::size_t noted = 0;
    // Paying one debt may make others. A trial that keeps doing so is not worth its moves.
    for (std::size_t payments = kMostPayments + kPaymentsForChange * tour_.changes().size(); payments > 0;
         --payments) {
      for (; noted < tour_.changes().size(); ++noted) debts.insert(tour_.changes()[noted].spot);
      std::erase_if(debts, [&](Spot spot) { return board_.depth(spot) == 0; });
      if (debts.empty()) return true;
      if (!pay_one({debts.begin(), debts.end()})) return false;
    }
    return false;
  }

  /// Tries the debts that look cheapest, then those at the other end.
  bool pay_one(std::vector<Spot> debts) {
    std::ranges::sort(debts, {}, [&](Spot spot) {
      return std::pair(board_.apart(spot, tour_.at()) + mover_.distance(spot), spot);
    });
    if (std::ssize(debts) > 2 * kFromEachEnd)
      debts.erase(debts.begin() + kFromEachEnd, debts.end() - kFromEachEnd);
    for (const Effort attempt : kEfforts)
      for (const Spot debt : debts)
        if (mover_.remove(debt, attempt)) return true;
    return false;
  }

  BoardTour& tour_;
  const Board& board_;
  PileMover& mover_;
  Walker& walker_;
  std::vector<Mark> marks_;
  /// Holds every target that is still to be tried, and some that are done.
  std::vector<Spot> pending_;
  std::int64_t cleared_ = 0;
};

}  // namespace

void clear_targets(BoardTour& tour, PileMover& mover, const std::vector<Spot>& targets,
                   const Progress& progress) {
  if (!targets.empty()) Errand(tour, mover, targets).run(progress);
}

void dig_out(BoardTour& tour, PileMover& mover, const Progress& progress) {
  const Board& board = tour.board();
  const auto clear = [&](Spot spot) { return board.depth(spot) == 0; };
  // One pile that yields may free those that did not, so they are tried again while any does.
  for (bool gained = true; std::exchange(gained, false);) {
    std::set<Spot> failed;
    const auto untried = [&](Spot spot) {
      return !clear(spot) && mover.distance(spot) < kFar && !failed.contains(spot);
    };
    for (Spot pile; (pile = mover.walker().nearest(tour.at(), clear, untried)) != kNowhere;) {
      report_progress(progress, "digging", 0);
      if (std::ranges::any_of(kEfforts, [&](Effort effort) { return mover.remove(pile, effort); }))
        gained = true;
      else
        failed.insert(pile);
    }
  }
}

std::vector<Run> run_errand(Raster& lot, Pixel start, const std::vector<Pixel>& targets,
                            const SnowRule& rule) {
  Board board(lot, rule);
  std::vector<Spot> spots;
  for (const Pixel target : targets)
    if (lot.holds(target) && lot[target] > 0) spots.push_back(board.spot(target));
  if (spots.empty()) return {};
  BoardTour tour(board, board.spot(start));
  if (board.handling() == Handling::thrown) {
    PileMover mover(tour);
    clear_targets(tour, mover, spots, {});
  } else {
    mow_rows(tour, spots, {}, {});
  }
  drive_home(tour, board.spot(start));
  return tour.finish();
}

}  // namespace windrow::pixels
