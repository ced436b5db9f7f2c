#include "drainage/raster/pile_search.hpp"

#include <limits>
#include <queue>
#include <utility>

namespace windrow::pixels {
namespace {

/// Open addressing, for keys that are hashes already. A search spends most of its time here.
class KeySet {
 public:
  bool contains(std::uint64_t key) const { return keys_[find(key | 1)] != 0; }

  bool insert(std::uint64_t key) {
    if (contains(key)) return false;
    if (2 * ++size_ > keys_.size())
      for (const std::uint64_t old : std::exchange(keys_, std::vector<std::uint64_t>(4 * keys_.size())))
        if (old != 0) keys_[find(old)] = old;
    keys_[find(key | 1)] = key | 1;
    return true;
  }

 private:
  std::size_t find(std::uint64_t key) const {
    std::size_t i = key >> 32 & (keys_.size() - 1);
    while (keys_[i] != 0 && keys_[i] != key) i = (i + 1) & (keys_.size() - 1);
    return i;
  }

  std::vector<std::uint64_t> keys_ = std::vector<std::uint64_t>(256);
  std::size_t size_ = 0;
};

class PileSearch {
 public:
  PileSearch(const Board& board, const Guide& distance, Effort effort)
      : board_(board),
        distance_(distance),
        effort_(effort),
        limits_(effort == Effort::thorough ? kThoroughSearch : kQuickSearch),
        rate_(board.most(Side::front) > 0 ? kPushingRate : kSidewaysRate) {}

  /// With no pile, the machine itself is to reach a cliff.
  std::optional<std::vector<Move>> run(Spot at, Spot pile) {
    const int way = distance_(pile == kNowhere ? at : pile);
    if (way == kFar) return std::nullopt;
    const int gap = pile == kNowhere ? 0 : board_.apart(at, pile);
    leash_ = std::max(gap, std::min(board_.reach(), way + 2 * board_.least(Side::front))) + limits_.leash;
    int budget = limits_.patience;
    std::int64_t least_left = std::numeric_limits<std::int64_t>::max();

    State start;
    start.at = at;
    start.pile = pile;
    start.load = pile == kNowhere ? 0 : board_.depth(pile);
    if (pile != kNowhere) set_depth(start, pile, 0);
    offer(start);
    while (!open_.empty() && budget > 0) {
      const int index = open_.top().second;
      open_.pop();
      if (states_[index].done) return moves_to(index);
      if (!closed_.insert(key(states_[index]))) continue;
      const std::int64_t left = still_to_go(states_[index]);
      budget = left < least_left ? limits_.patience : budget - 1;
      least_left = std::min(least_left, left);
      for (const Side side : {Side::back, Side::left, Side::right, Side::front})
        expand(index, turned(states_[index].move.heading, side));
    }
    return std::nullopt;
  }

 private:
  struct State {
    Spot at = kNowhere;
    Spot pile = kNowhere;
    int load = 0;
    /// The latest of the changes that lead from the board to this state, the pile apart.
    int change = -1;
    std::uint64_t changes_hash = 0;
    /// Has the `bit` of every changed pixel.
    std::uint64_t changed = 0;
    int cost = 0;
    int parent = -1;
    Move move;
    bool done = false;
  };
  struct Change {
    Spot spot;
    int depth;
    int earlier;
  };

  static std::uint64_t bit(Spot spot) {
    return std::uint64_t{1} << (static_cast<std::uint32_t>(spot) * 0x9e3779b1 >> 26);
  }

  /// Without the pile.
  int depth(const State& state, Spot spot) const {
    if ((state.changed & bit(spot)) == 0) return board_.depth(spot);
    for (int i = state.change; i >= 0; i = changes_[i].earlier)
      if (changes_[i].spot == spot) return changes_[i].depth;
    return board_.depth(spot);
  }

  void set_depth(State& state, Spot spot, int now) {
    const int before = depth(state, spot);
    if (before == now) return;
    state.changed |= bit(spot);
    state.changes_hash ^= mixed(spot, before) ^ mixed(spot, now);
    changes_.push_back({spot, now, state.change});
    state.change = static_cast<int>(changes_.size()) - 1;
  }

  std::uint64_t key(const State& state) const {
    const std::uint64_t places = mixed(state.at, static_cast<std::uint32_t>(state.pile));
    const std::uint64_t detail = state.pile == kNowhere ? slot(state.move.heading) : state.load;
    return places * (2 * detail + 1) ^ (effort_ == Effort::thorough ? state.changes_hash : 0);
  }

  std::int64_t still_to_go(const State& state) const {
    if (state.done) return 0;
    if (state.pile == kNowhere) return std::int64_t{2} * kAsideCost * distance_(state.at);
    return std::int64_t{rate_} * distance_(state.pile) + board_.apart(state.at, state.pile);
  }

  void offer(const State& state) {
    if (!state.done && closed_.contains(key(state))) return;
    open_.emplace(-state.cost - still_to_go(state), static_cast<int>(states_.size()));
    states_.push_back(state);
  }

  void expand(int index, Heading heading) {
    State next = states_[index];
    next.at = board_.beside(next.at, heading);
    if (!board_.can_enter(next.at)) return;
    if (next.pile != kNowhere && board_.apart(next.at, next.pile) > leash_) return;
    next.parent = index;
    // Full piles on both sides of a bend are hard to fetch, so lanes are kept straight.
    if (next.pile == kNowhere && index > 0 && heading != next.move.heading) next.cost += kAsideCost / 2;
    next.move = {heading, {}};
    ++next.cost;
    if (next.at == next.pile) return throw_pile(next);
    const int met = depth(next, next.at);
    next.done = next.pile == kNowhere && distance_(next.at) == 1;
    if (met > 0) return throw_aside(next, met);
    offer(next);
  }

  void throw_pile(const State& entered) {
    for (const Side side : kSides) {
      board_.for_each_throw(entered.at, entered.move.heading, side, [&](const Throw& thrown) {
        State next = entered;
        next.move.thrown = thrown;
        next.pile = thrown.landing;
        next.done = thrown.landing == kNowhere;
        if (!next.done) {
          next.load += depth(next, next.pile);
          if (next.load > board_.capacity() || distance_(next.pile) == kFar) return;
          set_depth(next, next.pile, 0);
        }
        offer(next);
      });
    }
  }

  void throw_aside(State entered, int met) {
    set_depth(entered, entered.at, 0);
    for (const Side side : kSides) {
      int choices = limits_.landings;
      board_.for_each_throw(entered.at, entered.move.heading, side, [&](const Throw& thrown) {
        State next = entered;
        next.move.thrown = thrown;
        if (thrown.landing == kNowhere) {
          next.done = next.pile == kNowhere;
          return offer(next);
        }
        if (choices == 0 || distance_(thrown.landing) == kFar) return;
        const bool on_pile = thrown.landing == next.pile;
        const int piled = met + (on_pile ? next.load : depth(next, thrown.landing));
        if (piled > board_.capacity() || (effort_ == Effort::tidy && !on_pile)) return;
        --choices;
        if (on_pile) {
          next.load = piled;
        } else {
          set_depth(next, thrown.landing, piled);
          next.cost += kAsideCost + (piled == met ? kShutInCost : 0);
        }
        offer(next);
      });
    }
  }

  std::vector<Move> moves_to(int index) const {
    std::vector<Move> moves;
    for (; states_[index].parent >= 0; index = states_[index].parent) moves.push_back(states_[index].move);
    std::ranges::reverse(moves);
    return moves;
  }

  const Board& board_;
  const Guide& distance_;
  Effort effort_;
  SearchLimits limits_;
  int rate_;
  /// How far the machine may stray from the pile.
  int leash_ = 0;
  std::vector<State> states_;
  std::vector<Change> changes_;
  /// The lowest estimate first, and of those the newest state.
  std::priority_queue<std::pair<std::int64_t, int>> open_;
  KeySet closed_;
};

}  // namespace

std::optional<std::vector<Move>> dispose_of(const Board& board, const Guide& distance, Spot at, Spot pile,
                                            Effort effort) {
  return PileSearch(board, distance, effort).run(at, pile);
}

std::optional<std::vector<Move>> plough_to_cliff(const Board& board, const Guide& distance, Spot at,
                                                 Effort effort) {
  return PileSearch(board, distance, effort).run(at, kNowhere);
}

}  // namespace windrow::pixels
