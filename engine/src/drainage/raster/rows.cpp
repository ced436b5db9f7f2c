#include "drainage/raster/rows.hpp"

#include "drainage/raster/distances.hpp"
#include "drainage/raster/tuning.hpp"
#include "drainage/raster/walker.hpp"

namespace windrow::pixels {
namespace {

class RowDriver {
 public:
  RowDriver(BoardTour& tour, const std::vector<Spot>& targets, const RowVariant& variant)
      : tour_(tour),
        board_(tour.board()),
        variant_(variant),
        has_bin_(board_.handling() == Handling::binned),
        distance_(carry_distances(board_)),
        walker_(board_),
        wanted_(board_.size()),
        total_(double(targets.size())) {
    for (const Spot target : targets) wanted_[target] = true;
  }

  void run(const Progress& progress) {
    if (has_bin_ && !open_way_to_cliff()) return;
    while (true) {
      report_progress(progress, "laying rows", std::min(1.0, mown_ / (total_ + 1)));
      if (room() > 0 && go_to_row())
        mow_row(better_heading());
      else if (tour_.load() > 0)
        empty_bin();
      else
        return;
    }
  }

 private:
  int room() const { return has_bin_ ? board_.capacity() - tour_.load() : kFar; }
  bool is_due(Spot spot) const { return board_.depth(spot) > 0 && wanted_[spot]; }
  bool fits(Spot spot) const { return board_.depth(spot) <= room(); }

  Throw over_cliff(Spot spot) const {
    for (const Heading aim : kHeadings)
      if (has_bin_ && board_.is_cliff(board_.beside(spot, aim), aim)) return {aim, 1, kNowhere};
    return {};
  }

  void enter(Heading heading, bool empty = false) {
    const Spot next = board_.beside(tour_.at(), heading);
    mown_ += is_due(next) ? 1 : 0;
    const int load = tour_.load() + board_.depth(next);
    tour_.drive({heading, (empty && load > 0) || load == board_.capacity() ? over_cliff(next) : Throw{}});
  }

  /// Takes the way with the least material, since all of it must fit in the bin at once.
  bool open_way_to_cliff() {
    const auto by_cliff = [&](Spot spot) { return over_cliff(spot).distance > 0; };
    const auto way = walker_.least_snow(tour_.at(), by_cliff, board_.capacity());
    if (!way) return false;
    bool is_clear = true;
    Spot spot = tour_.at();
    for (const Move& move : *way)
      is_clear = is_clear && board_.depth(spot += board_.offset(move.heading)) == 0;
    if (is_clear) return true;
    for (const Move& move : *way) enter(move.heading, &move == &way->back());
    return true;
  }

  void empty_bin() {
    const auto clear = [&](Spot spot) { return board_.depth(spot) == 0; };
    const auto by_cliff = [&](Spot spot) { return clear(spot) && over_cliff(spot).distance > 0; };
    std::vector<Move> way;
    if (const Spot dump = walker_.nearest(tour_.at(), clear, by_cliff); dump != kNowhere)
      way = walker_.way_to(dump);
    // Only a move empties the bin, so a machine that stands by the cliff may have to step off and back.
    if (by_cliff(tour_.at()) && way.size() != 1) {
      const Heading last = tour_.heading();
      way = {{opposite(last), {}}, {last, {}}};
    }
    for (const Move& move : way) enter(move.heading, &move == &way.back());
  }

  /// Enters the nearest pixel that is due, or the first on the way to it. False if the bin should be emptied
  /// first, or nothing is left.
  bool go_to_row() {
    const int step = board_.offset(variant_.along);
    // Without a bin there is no hurry to take the nearest pixel, and a row is best begun at an end.
    const auto begins_row = [&](Spot spot) {
      return is_due(spot) && fits(spot) && (has_bin_ || !is_due(spot - step) || !is_due(spot + step));
    };
    const auto free = [&](Spot spot) { return !has_bin_ || board_.depth(spot) == 0; };
    // With a load, it looks over the pixels that lie about as far away as the cliff.
    const int from_cliff = std::min(distance_[tour_.at()], 10'000);
    const int limit = tour_.load() > 0 ? 16 + 4 * from_cliff * from_cliff : kFar;
    Spot goal = walker_.nearest(tour_.at(), free, begins_row, limit);
    if (goal == kNowhere && tour_.load() == 0)
      goal = walker_.nearest(
          tour_.at(), [&](Spot spot) { return fits(spot); }, begins_row);
    if (goal == kNowhere) return false;
    for (const Move& move : walker_.way_to(goal)) {
      const bool stop = !free(board_.beside(tour_.at(), move.heading));
      enter(move.heading);
      if (stop) break;
    }
    return true;
  }

  /// Along the longer stretch that is due.
  Heading better_heading() const {
    const Heading back = opposite(variant_.along);
    Spot ahead = board_.beside(tour_.at(), variant_.along);
    Spot behind = board_.beside(tour_.at(), back);
    for (; is_due(ahead) && is_due(behind); ahead += board_.offset(variant_.along))
      behind += board_.offset(back);
    return is_due(behind) ? back : variant_.along;
  }

  void mow_row(Heading heading) {
    const int step = board_.offset(heading);
    const std::array sides{turned(heading, Side::left), turned(heading, Side::right)};
    // What lies on each neighbouring row, on the way back towards the cliff.
    std::array<int, 2> way_back{};
    for (int length = 1;; ++length) {
      const Spot at = tour_.at();
      const Spot next = at + step;
      const bool crosses_track = board_.depth(next) == 0 && is_due(next + step) && fits(next + step);
      if (!crosses_track && !(is_due(next) && fits(next))) return;
      if (has_bin_ && distance_[next] > distance_[at]) {
        const bool sets_out = distance_[at - step] > distance_[at] || length == 1;
        if (sets_out && room() <= variant_.spare * board_.capacity() && tour_.load() > 1) return empty_bin();
        for (const std::size_t i : {0, 1}) {
          const Spot side = board_.beside(at, sides[i]);
          way_back[i] = is_due(side) ? way_back[i] + board_.depth(side) : 0;
          if (way_back[i] + 1 < room() || !is_due(side) || !fits(side) || room() <= 2) continue;
          enter(sides[i]);
          return mow_back(opposite(heading));
        }
      } else {
        way_back = {};
      }
      // A bin with no room for the next few rows is emptied if this one ends at a cliff.
      const bool ends = !is_due(next + step);
      enter(heading, ends && room() < kRowsInHand * length);
    }
  }

  void mow_back(Heading heading) {
    while (is_due(board_.beside(tour_.at(), heading)) && fits(board_.beside(tour_.at(), heading)))
      enter(heading);
  }

  BoardTour& tour_;
  const Board& board_;
  RowVariant variant_;
  bool has_bin_;
  std::vector<int> distance_;
  Walker walker_;
  std::vector<bool> wanted_;
  double total_;
  double mown_ = 0;
};

}  // namespace

void mow_rows(BoardTour& tour, const std::vector<Spot>& targets, const RowVariant& variant,
              const Progress& progress) {
  RowDriver(tour, targets, variant).run(progress);
}

}  // namespace windrow::pixels
