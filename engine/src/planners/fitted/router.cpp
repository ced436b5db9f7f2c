#include "planners/fitted/router.hpp"

#include "planners/fitted/tuning.hpp"

namespace windrow::pixels {
namespace {

int turning_price(Heading from, Heading to) {
  return from == to ? 0 : to == opposite(from) ? 2 * kTurnPrice : kTurnPrice;
}

}  // namespace

void Router::offer(Spot spot, int gap, Mark mark) {
  if (spot == at_) mark.price += turning_price(heading_, mark.onward);
  ++steps_weighed_;
  Mark& known = marks_[spot];
  if (known.search == search_ && (known.settled || known.price <= mark.price)) return;
  known = mark;
  open_.push_back({mark.price + kEstimatePrice * gap, ++offers_, spot});
  std::ranges::push_heap(open_, std::less{});
}

void Router::offer_entries(const Start& start, int index) {
  for (const Heading heading : kHeadings) {
    const Spot from = start.spot - board_.offset(heading);
    if (!board_.is_lot(from)) continue;
    const int price = best_throw_(start.spot, heading, true).price;
    if (price >= kFar) continue;
    offer(from, board_.apart(from, at_),
          {search_,
           start.surcharge + kMovePrice + price + turning_price(heading, start.heading.value_or(heading)),
           index, heading, true});
  }
}

// The search runs backwards, from all starts to the machine, so that it needs one estimate only. Snow mostly
// lies near the starts, and is then paid for before the search spreads over clear ground.
std::optional<Route> Router::cheapest(Spot at, Heading heading, std::span<const Start> starts, int limit) {
  ++search_;
  offers_ = 0;
  at_ = at;
  heading_ = heading;
  const Pixel machine = board_.pixel(at);
  open_.clear();
  // A start stands in the queue under its index, counted down from -1, until its turn comes.
  for (int index = 0; index < std::ssize(starts); ++index)
    open_.push_back({starts[index].surcharge + kEstimatePrice * (board_.apart(starts[index].spot, at) - 1),
                     -index, -1 - index});
  std::ranges::make_heap(open_, std::less{});

  while (!open_.empty() && open_.front().estimate <= limit) {
    std::ranges::pop_heap(open_, std::less{});
    Spot spot = open_.back().spot;
    open_.pop_back();
    if (spot < 0) {
      offer_entries(starts[-1 - spot], -1 - spot);
      continue;
    }
    if (marks_[spot].settled) continue;
    marks_[spot].settled = true;
    const Mark mark = marks_[spot];
    if (spot == at) {
      Route route{mark.start, {mark.onward}};
      for (; !marks_[spot].enters; route.headings.push_back(marks_[spot].onward))
        spot = board_.beside(spot, marks_[spot].onward);
      return route;
    }
    const Pixel here = board_.pixel(spot);
    for (const Heading entry : kHeadings) {
      if (entry == opposite(mark.onward)) continue;
      const Spot from = spot - board_.offset(entry);
      // A way through the pile that it leads to would move that pile first.
      if (!board_.is_lot(from) || from == starts[mark.start].spot) continue;
      const int price = board_.depth(spot) == 0 ? 0 : best_throw_(spot, entry, false).price;
      if (price >= kFar || mark.price >= kFar - price) continue;
      const Pixel there = step(here, opposite(entry));
      const auto gap = static_cast<int>(std::abs(there.x - machine.x) + std::abs(there.y - machine.y));
      offer(
          from, gap,
          {search_, mark.price + kMovePrice + price + turning_price(entry, mark.onward), mark.start, entry});
    }
  }
  return std::nullopt;
}

}  // namespace windrow::pixels
