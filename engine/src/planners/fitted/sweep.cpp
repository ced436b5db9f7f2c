#include "planners/fitted/sweep.hpp"

#include <set>

#include "drainage/raster/errand.hpp"
#include "planners/fitted/sweep_throws.hpp"

namespace windrow::pixels {
namespace {

/// Notices when the passes stop bringing snow nearer to the cliffs, which throws off the drains can cause.
class Headway {
 public:
  Headway(const Board& board, const Loads& loads) : loads_(loads) {
    for (Spot spot = 0; spot < board.size(); ++spot) work_ += board.depth(spot) * loads.throws_left(spot);
    all_work_ = least_work_ = work_;
  }

  void note_throw(Spot spot, Spot landing, int load) {
    work_ += load * ((landing == kNowhere ? 0 : loads_.throws_left(landing)) - loads_.throws_left(spot));
    snow_hash_ += load * (mixed(landing + 1, 0) - mixed(spot + 1, 0));
  }

  /// To be called after each pass.
  bool is_circling(Spot at) {
    if (work_ < least_work_) start_afresh();
    return !seen_.insert(snow_hash_ + at).second || seen_.size() > kPatience;
  }

  void start_afresh() {
    least_work_ = work_;
    seen_.clear();
  }

  double done() const { return std::clamp(1 - double(least_work_) / double(all_work_ + 1), 0.0, 1.0); }

 private:
  const Loads& loads_;
  /// The throws that all units of snow still need along the drains.
  std::int64_t work_ = 0;
  std::int64_t all_work_ = 0;
  std::int64_t least_work_ = 0;
  std::uint64_t snow_hash_ = 0;
  std::set<std::uint64_t> seen_;
};

class Sweeper {
 public:
  Sweeper(BoardTour& tour, PileMover& mover, const SweepMap& map, const Variant& variant)
      : tour_(tour),
        board_(tour.board()),
        mover_(mover),
        map_(map),
        variant_(variant),
        loads_(board_, map, variant, choose_drains(board_, map, variant)),
        router_(board_, [this](Spot spot, Heading heading, bool) { return best_throw(spot, heading); }),
        headway_(board_, loads_) {}

  // It ends, since every round lowers the work, puts snow over a cliff or abandons a chain.
  std::int64_t run(const Progress& progress) {
    while (!loads_.ready_passes().empty()) {
      report_progress(progress, "sweeping", headway_.done());
      const std::optional<Route> route = next_route();
      if (route) drive(*route);
      if (route && !headway_.is_circling(tour_.at())) continue;
      resolve_jam();
      headway_.start_afresh();
    }
    return router_.steps_weighed();
  }

 private:
  /// How a pass is driven from its start.
  struct Drive {
    Spot end;
    Heading heading;
    Heading aim;
  };

  PricedThrow best_throw(Spot spot, Heading heading) const {
    return least_upsetting_throw(board_, map_, loads_, spot, heading);
  }

  void forget_starts() {
    starts_.clear();
    drives_.clear();
  }

  std::optional<Route> next_route() {
    const std::vector<Pass>& passes = loads_.ready_passes();
    forget_starts();
    for_each_pass_within(kNear, passes, [&](const Pass& pass) { add_starts(pass, 0); });
    if (auto route = router_.cheapest(tour_.at(), tour_.heading(), starts_, (kNear + 1) * kMovePrice))
      return route;

    const auto add_pulled = [&](const Pass& pass) {
      const auto upstream = float(loads_.throws_left(pass.low) + loads_.throws_left(pass.high)) / 2;
      const float pull = variant_.upstream_pull * upstream * float(map_.stride());
      add_starts(pass, static_cast<int>(-pull * kMovePrice));
    };
    // Among very many passes, ever wider surroundings are searched, while that is less work than all of them.
    for (int moves = kSurroundings; passes.size() > kManyPasses && moves < 2 * std::sqrt(passes.size());
         moves *= 2) {
      forget_starts();
      for_each_pass_within(moves, passes, add_pulled);
      if (auto route = router_.cheapest(tour_.at(), tour_.heading(), starts_, 2 * moves * kMovePrice))
        return route;
    }
    forget_starts();
    std::ranges::for_each(passes, add_pulled);
    return router_.cheapest(tour_.at(), tour_.heading(), starts_, kFar);
  }

  /// Visits a ready pass for each of its ends that is under so many moves from the machine.
  template <typename Visit>
  void for_each_pass_within(int moves, const std::vector<Pass>& passes, Visit visit) const {
    for (int dy = 1 - moves; dy < moves; ++dy) {
      for (int dx = std::abs(dy) + 1 - moves; dx < moves - std::abs(dy); ++dx) {
        const Spot spot = tour_.at() + dy * board_.columns() + dx;
        const int index = board_.holds(spot) ? loads_.pass_at(spot) : -1;
        if (index >= 0 && (spot == passes[index].low || spot == passes[index].high)) visit(passes[index]);
      }
    }
  }

  /// The first pixel of the pass that fails the test, or `kNowhere`.
  template <typename Test>
  Spot first_not(const Pass& pass, Test test) const {
    for (Spot spot = pass.low; spot <= pass.high; spot += board_.offset(pass.along()))
      if (!test(spot)) return spot;
    return kNowhere;
  }

  bool fits(Spot spot) const { return board_.has_room(loads_.drain(spot).landing, board_.depth(spot)); }
  Spot first_blocked(const Pass& pass) const {
    return pass.feeds ? first_not(pass, [&](Spot spot) { return fits(spot); }) : kNowhere;
  }

  // Where the reach spans the lot, a one-sided machine may drive a pass the other way and use the far cliff.
  void add_starts(const Pass& pass, int surcharge) {
    if (first_blocked(pass) != kNowhere) return;
    const auto reaches_far_cliff = [&](Spot spot) { return map_.reaches_cliff(spot, opposite(pass.aim)); };
    for (auto [first, way] : {std::pair{pass.low, Drive{pass.high, pass.along(), pass.aim}},
                              {pass.high, Drive{pass.low, opposite(pass.along()), pass.aim}}}) {
      if (!board_.allows(way.heading, {way.aim, map_.stride()})) {
        if (first_not(pass, reaches_far_cliff) != kNowhere) continue;
        way.aim = opposite(pass.aim);
      }
      starts_.push_back({first, way.heading, surcharge});
      drives_.push_back(way);
    }
  }

  /// Stops early if the snow that it moves on the way blocks it.
  void drive(const Route& route) {
    for (const Heading heading : route.headings) {
      const Spot next = board_.beside(tour_.at(), heading);
      const auto best = board_.depth(next) == 0 ? PricedThrow{{}, 0} : best_throw(next, heading);
      if (best.price >= kFar) return;
      enter(heading, best.thrown);
    }
    const auto [end, heading, aim] = drives_[route.start];
    while (tour_.at() != end) {
      const Spot next = board_.beside(tour_.at(), heading);
      const Throw drain = loads_.drain(next);
      if (drain.aim == aim && !fits(next)) return;
      enter(heading, drain.aim == aim ? drain : Throw{aim, map_.stride()});
    }
  }

  void enter(Heading heading, const Throw& thrown) {
    const Spot spot = board_.beside(tour_.at(), heading);
    const int load = board_.depth(spot);
    tour_.drive({heading, thrown});
    if (load == 0) return;
    headway_.note_throw(spot, thrown.landing, load);
    loads_.note_throw(spot, thrown.landing);
  }

  /// The piles that the ready passes begin with or wait for, the cheapest to remove first.
  std::vector<Spot> jammed_piles() {
    std::vector<Spot> piles;
    for (const Pass& pass : loads_.ready_passes()) {
      const Spot blocked = first_blocked(pass);
      if (blocked == kNowhere)
        piles.insert(piles.end(), {pass.low, pass.high});
      else
        piles.insert(piles.end(), {blocked, loads_.drain(blocked).landing});
    }
    std::erase_if(piles, [&](Spot pile) { return pile == kNowhere || board_.depth(pile) == 0; });
    std::ranges::sort(piles, {}, [&](Spot pile) {
      return std::pair(board_.apart(pile, tour_.at()) + map_.distance(pile), pile);
    });
    piles.erase(std::unique(piles.begin(), piles.end()), piles.end());
    return piles;
  }

  /// For when no ready pass can be driven, because piles stand in one another's way or beyond a neck that has
  /// no drains.
  void resolve_jam() {
    const std::vector<Spot> piles = jammed_piles();
    const auto rest = piles.begin() + static_cast<std::ptrdiff_t>(std::min(kFirstPiles, piles.size()));
    for (const auto& targets : {std::vector(piles.begin(), rest), std::vector(rest, piles.end())}) {
      if (steps_wasted_ > board_.steps_to_waste()) break;
      const std::int64_t steps = mover_.steps_weighed();
      clear_targets(tour_, mover_, targets, {});
      loads_.note_changes_everywhere();
      if (std::ranges::any_of(targets, [&](Spot pile) { return board_.depth(pile) == 0; })) return;
      steps_wasted_ += mover_.steps_weighed() - steps;
    }
    for (const Spot pile : piles) loads_.abandon(pile);
  }

  BoardTour& tour_;
  const Board& board_;
  PileMover& mover_;
  const SweepMap& map_;
  const Variant& variant_;
  Loads loads_;
  Router router_;
  Headway headway_;
  std::vector<Start> starts_;
  /// One for each start.
  std::vector<Drive> drives_;
  /// By the errands that have not undone their jams.
  std::int64_t steps_wasted_ = 0;
};

}  // namespace

std::int64_t sweep(BoardTour& tour, PileMover& mover, const SweepMap& map, const Variant& variant,
                   const Progress& progress) {
  return Sweeper(tour, mover, map, variant).run(progress);
}

}  // namespace windrow::pixels
