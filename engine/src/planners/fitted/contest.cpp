#include "planners/fitted/contest.hpp"

#include "drainage/raster/walker.hpp"
#include "parallel.hpp"

namespace windrow::pixels {
namespace {

std::int64_t snowy_pixels(const Raster& lot) {
  return std::ranges::count_if(lot.cells, [](Raster::Cell depth) { return depth > 0; });
}

}  // namespace

Contest::Contest(const Raster& lot, Pixel garage, const SnowRule& rule)
    : lot_(lot), garage_(garage), rule_(rule), snowy_(snowy_pixels(lot)) {}

std::size_t Contest::entrants_at_once() const {
  return lot_.cells.size() <= kLargestGridTwice && snowy_ <= kLargestLotTwice ? 2 : 1;
}

Contest::Entry Contest::entry_of(const Entrant& entrant) const {
  Entry entry{lot_, {}, {}};
  Board board(entry.lot, rule_);
  BoardTour tour(board, board.spot(garage_));
  entry.effort = kEffortForPixel * snowy_ + std::ssize(lot_.cells) + entrant(tour);
  entry.effort += tour.moves();
  entry.is_home = drive_home(tour, board.spot(garage_));
  entry.runs = tour.finish();
  // A run is a turn or a change of the chute, and weighs half a move.
  entry.cost = 2 * tour.moves() + std::ssize(entry.runs);
  entry.left = snowy_pixels(entry.lot);
  return entry;
}

bool Contest::is_better(const Entry& one, const Entry& other) const {
  if (rule_.may_leave) return one.cost - other.cost < 2 * kMovesForPixelLeft * (other.left - one.left);
  return std::tie(one.left, one.cost) < std::tie(other.left, other.cost);
}

void Contest::enter(std::span<const Entrant> entrants) {
  std::vector<Entry> entries(entrants.size());
  const std::size_t grain = entrants_at_once() > 1 ? 1 : entrants.size();
  in_parallel(entrants.size(), grain, [&](std::size_t i) { entries[i] = entry_of(entrants[i]); });
  for (Entry& entry : entries) {
    ++entries_;
    effort_ += entry.effort;
    if (entry.is_home && (!best_ || is_better(entry, *best_))) best_ = std::move(entry);
  }
}

void Contest::enter_some(std::span<const Entrant> entrants) {
  while (!entrants.empty() && wants_more()) {
    const std::size_t count = std::min(entrants.size(), entrants_at_once());
    enter(entrants.first(count));
    entrants = entrants.subspan(count);
  }
}

bool Contest::wants_more() const {
  if (!best_ || effort_ + effort_ / entries_ <= kEffortBudget) return true;
  return entries_ < kEntriesIfStranded &&
         !std::ranges::equal(best_->lot.cells, lot_.cells, std::less_equal{});
}

std::vector<Run> Contest::finish(Raster& lot) {
  if (!best_) return {};
  lot = std::move(best_->lot);
  return std::move(best_->runs);
}

}  // namespace windrow::pixels
