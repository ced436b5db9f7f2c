#include "planners/fitted/batches.hpp"

#include <cmath>
#include <queue>
#include <unordered_set>

#include "drainage/raster/errand.hpp"
#include "planners/fitted/batch_throws.hpp"
#include "planners/fitted/router.hpp"

namespace windrow::pixels {
namespace {

class Hauler {
 public:
  Hauler(BoardTour& tour, PileMover& mover, const SweepMap& map)
      : tour_(tour),
        board_(tour.board()),
        mover_(mover),
        stride_(float(map.stride())),
        throws_(board_, map),
        router_(board_, std::bind_front(&Hauler::best_throw, this)),
        marks_(board_.size()),
        is_given_up_(board_.size()) {}

  // It ends, since each batch is halved, fails, or clears or gives up its first pixel.
  std::int64_t run(int most_loads, const Progress& progress) {
    std::vector<Spot> waiting = board_.snowy_spots();
    const auto all = static_cast<double>(waiting.size());
    const auto price = [&](Spot spot) {
      return throws_.throws_left(spot) + kNearness * float(board_.apart(spot, tour_.at())) / stride_;
    };
    for (int loads = most_loads; failures_ < kMostFailedBatches;) {
      std::erase_if(waiting, [&](Spot spot) { return !is_waiting(spot); });
      if (waiting.empty()) {
        clear_targets(tour_, mover_, board_.snowy_spots(), progress);
        break;
      }
      report_progress(progress, "hauling", 1 - double(waiting.size()) / all);
      pick_batch(std::ranges::min(waiting, {}, price), loads);
      loads = std::min(most_loads, try_to_haul(loads));
      failures_ += tour_.moves() == 0 ? 1 : 0;
    }
    return router_.steps_weighed() + throws_.steps_weighed();
  }

 private:
  enum class Mark : std::uint8_t { none, in_batch, thrown_on };

  bool is_waiting(Spot spot) const {
    return board_.depth(spot) > 0 && !is_in_batch(spot) && !is_given_up_[spot] && throws_.has_way(spot);
  }
  bool is_in_batch(Spot spot) const { return marks_[spot] != Mark::none; }
  bool is_due(Spot spot) const { return is_in_batch(spot) && throws_.throws_left(spot) > line_; }

  void add(Spot spot) {
    marks_[spot] = Mark::in_batch;
    piles_.push_back(spot);
  }

  void pick_batch(Spot first, int loads) {
    // The price, the pixel, and the moves to it from the first.
    using Offer = std::tuple<float, Spot, int>;
    std::priority_queue<Offer, std::vector<Offer>, std::greater<>> open;
    open.emplace(0, first, 0);
    std::unordered_set<Spot> seen{first};
    for (std::int64_t room = std::int64_t{loads} * board_.capacity(); !open.empty() && room > 0;) {
      const auto [price, spot, moves] = open.top();
      open.pop();
      if (is_waiting(spot)) add(spot), room -= board_.depth(spot);
      for (const Heading heading : kHeadings) {
        const Spot next = board_.beside(spot, heading);
        if (!board_.is_lot(next) || moves == kWidestBatch || !seen.insert(next).second) continue;
        const float left = std::max(throws_.throws_left(first), throws_.throws_left(next));
        open.emplace(left + kCompactness * float(moves + 1) / stride_, next, moves + 1);
      }
    }
  }

  /// A batch is kept only if it leaves no pile that it has made, so the way home stays open. Returns the size
  /// of the next.
  int try_to_haul(int loads) {
    tour_.begin_trial();
    haul();
    std::int64_t stuck = 0;
    for (const Spot pile : piles_) stuck += board_.depth(pile);
    // Piles that fill a narrow place may leave no way in between them.
    const bool is_too_large = loads > kFewLoads && stuck > std::int64_t{kFewLoads} * board_.capacity();
    if (!is_too_large) run_errand();
    std::vector<Spot> traps;
    std::ranges::copy_if(piles_, std::back_inserter(traps), [&](Spot pile) {
      return marks_[pile] == Mark::thrown_on && board_.depth(pile) > 0;
    });
    const bool is_kept = !is_too_large && traps.empty();
    is_kept ? tour_.keep() : tour_.take_back();
    for (const Spot pile : piles_) {
      marks_[pile] = Mark::none;
      if (is_kept) is_given_up_[pile] = true;
    }
    piles_.clear();
    throws_.note_change();
    if (is_too_large) return loads / 2;
    if (is_kept) return 2 * loads;
    throws_.shun(traps);
    ++failures_;
    return loads;
  }

  void run_errand() {
    if (piles_.empty() || steps_wasted_ > board_.steps_to_waste()) return;
    const std::int64_t steps = mover_.steps_weighed();
    clear_targets(tour_, mover_, piles_, {});
    if (std::ranges::any_of(piles_, [&](Spot pile) { return board_.depth(pile) > 0; }))
      steps_wasted_ += mover_.steps_weighed() - steps;
  }

  /// In rounds, each of which brings the rear up to a line. Where that finds no room, more of the front moves
  /// too.
  void haul() {
    const auto throws_left = [&](Spot pile) { return throws_.throws_left(pile); };
    std::int64_t routes_left = 0;
    for (const Spot pile : piles_)
      routes_left += std::llround(kRoutesForPixel + kRoutesForThrow * throws_left(pile));
    for (float depth = kRound; !piles_.empty() && routes_left > 0;) {
      const auto [front, rear] = std::ranges::minmax(piles_, {}, throws_left);
      line_ = throws_left(rear) - depth;
      bool is_last_resort = is_due(front);
      while (routes_left-- > 0 && take_a_pile(is_last_resort)) is_last_resort = false;
      const bool is_done = std::ranges::none_of(piles_, [&](Spot pile) { return is_due(pile); });
      depth = is_done ? kRound : depth + kRound;
      if (!add_snow_in_the_way() && is_last_resort) return;
    }
  }

  /// Of those that are due. It goes a long way round only as the last resort.
  bool take_a_pile(bool is_last_resort) {
    starts_.clear();
    int farthest = 0;
    for (const Spot pile : piles_) {
      if (!is_due(pile)) continue;
      starts_.push_back({pile, std::nullopt});
      farthest = std::max(farthest, board_.apart(pile, tour_.at()));
    }
    const int limit = is_last_resort ? kFar : (2 * farthest + kWayRound) * kMovePrice;
    const std::optional<Route> route = router_.cheapest(tour_.at(), tour_.heading(), starts_, limit);
    if (!route) return false;
    // The snow that it moves on the way may block it.
    for (const Heading heading : route->headings)
      if (!enter(heading)) break;
    return true;
  }

  PricedThrow best_throw(Spot spot, Heading heading, bool is_start) {
    const BatchThrows::Choice choice = throws_.choice(spot, heading);
    if (choice.thrown.distance == 0 || (is_start && !choice.gains)) return {};
    const float moves = std::min(choice.price + (is_due(spot) ? 0 : kOutOfTurn), kDearestThrow);
    return {choice.thrown, static_cast<int>(moves * kMovePrice)};
  }

  bool enter(Heading heading) {
    const Spot spot = board_.beside(tour_.at(), heading);
    if (board_.depth(spot) == 0) return tour_.drive({heading, {}}), true;
    const Throw thrown = throws_.choice(spot, heading).thrown;
    if (thrown.distance == 0) return false;
    // Any snow that lands on clear ground joins the batch, so none is left in its way.
    const Spot landing = thrown.landing;
    if (landing != kNowhere && !is_in_batch(landing) && (is_in_batch(spot) || board_.depth(landing) == 0))
      add(landing);
    if (landing != kNowhere && is_in_batch(landing)) marks_[landing] = Mark::thrown_on;
    if (is_in_batch(spot)) std::erase(piles_, spot);
    marks_[spot] = Mark::none;
    tour_.drive({heading, thrown});
    throws_.note_change();
    return true;
  }

  /// A full pile cannot land on fresh snow, so for each that is still due, some of that goes along. Returns
  /// whether there was any.
  bool add_snow_in_the_way() {
    const std::size_t count = piles_.size();
    for (std::size_t i = 0; i < count; ++i) {
      Spot best = piles_[i];
      if (!is_due(best)) continue;
      throws_.for_each_landing(piles_[i], [&](Spot landing) {
        if (is_waiting(landing) && throws_.throws_left(landing) < throws_.throws_left(best)) best = landing;
      });
      if (best != piles_[i]) add(best);
    }
    return piles_.size() > count;
  }

  BoardTour& tour_;
  const Board& board_;
  PileMover& mover_;
  float stride_;
  BatchThrows throws_;
  Router router_;
  std::vector<Mark> marks_;
  std::vector<bool> is_given_up_;
  /// The batch in hand. Those piles are *due* that have more throws left than the line.
  std::vector<Spot> piles_;
  float line_ = 0;
  std::vector<Start> starts_;
  /// By the errands that have not cleared their piles.
  std::int64_t steps_wasted_ = 0;
  /// The batches that met a trap, or came before the machine could leave its start.
  int failures_ = 0;
};

}  // namespace

std::int64_t haul_batches(BoardTour& tour, PileMover& mover, const SweepMap& map, int loads,
                          const Progress& progress) {
  return Hauler(tour, mover, map).run(loads, progress);
}

}  // namespace windrow::pixels
