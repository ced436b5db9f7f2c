#include "planners/exact/exact.hpp"

#include <bit>
#include <string>

#include "drainage/raster/distances.hpp"
#include "drainage/raster/errand.hpp"
#include "drainage/raster/explicit.hpp"

namespace windrow {
namespace {

using namespace pixels;

constexpr int kMostPixels = 16;
/// About 1 GB.
constexpr std::size_t kMostStates = 32'000'000;

/// A state is one word: the machine's place in the lowest bits, then the bin and each pixel's depth.
using State = std::uint64_t;
constexpr int kPlaceBits = 4;

int bits_for_depth(const Board& board) {
  std::int64_t snow = 1;
  int deepest = 1;
  for (Spot spot = 0; spot < board.size(); ++spot) {
    snow += std::max(board.depth(spot), 0);
    deepest = std::max(deepest, board.depth(spot));
  }
  if (board.handling() != Handling::mulched)
    deepest = std::max(deepest, static_cast<int>(std::min<std::int64_t>(board.capacity(), snow - 1)));
  return static_cast<int>(std::bit_width(static_cast<unsigned>(deepest)));
}

/// The lot as a graph whose places are numbered from 0.
struct TinyLot {
  static constexpr int kGone = -1;
  struct Choice {
    Throw thrown;
    int landing;
  };
  struct Arc {
    Heading heading;
    int to;
    std::vector<Choice> choices;
  };

  explicit TinyLot(const Board& board) {
    for (Spot spot = 0; spot < board.size(); ++spot)
      if (board.is_lot(spot)) spots.push_back(spot);
    const std::vector<int> carry = carry_distances(board);
    for (int from = 0; from < size(); ++from)
      for (const Heading heading : kHeadings) add_arc(board, carry, from, heading);
    measure();
  }

  int size() const { return static_cast<int>(spots.size()); }
  int place(Spot spot) const { return static_cast<int>(std::ranges::find(spots, spot) - spots.begin()); }

  std::vector<Spot> spots;
  std::array<std::vector<Arc>, kMostPixels> arcs;
  std::array<std::array<int, kMostPixels>, kMostPixels> apart{};
  /// The fewest throws that the rule needs for a place's snow, or `kFar`.
  std::array<int, kMostPixels> level{};

 private:
  void add_arc(const Board& board, const std::vector<int>& carry, int from, Heading heading) {
    const Spot to = board.beside(spots[from], heading);
    if (!board.is_lot(to)) return;
    std::vector<Choice> choices;
    for (const Side side : kSides) {
      board.for_each_throw(to, heading, side, [&](const Throw& thrown) {
        if (thrown.landing == kNowhere)
          choices.push_back({thrown, kGone});
        else if (board.handling() == Handling::thrown && carry[thrown.landing] < kFar)
          choices.push_back({thrown, place(thrown.landing)});
      });
    }
    // Less snow never makes a tour longer, so a throw over a cliff is the only one worth trying.
    const auto best = std::ranges::find(choices, kGone, &Choice::landing);
    if (best != choices.end()) choices = {*best};
    arcs[from].push_back({heading, place(to), choices});
    if (board.handling() == Handling::binned) carries_.emplace_back(from, place(to));
    for (const Choice& choice : choices) carries_.emplace_back(place(to), choice.landing);
  }

  void measure() {
    level.fill(kFar);
    for (int from = 0; from < size(); ++from) {
      apart[from].fill(kFar);
      apart[from][from] = 0;
    }
    for (int round = 0; round < size(); ++round) {
      for (const auto& [from, to] : carries_)
        level[from] = std::min(level[from], to == kGone ? 1 : level[to] + 1);
      for (int from = 0; from < size(); ++from)
        for (const Arc& arc : arcs[from])
          for (int to = 0; to < size(); ++to)
            apart[from][to] = std::min(apart[from][to], apart[arc.to][to] + 1);
    }
  }

  std::vector<std::pair<int, int>> carries_;
};

/// The search goes from event to event. An event is a move that takes up snow or empties the bin; between
/// two of them the machine takes a shortest way over clear pixels.
class ExactSearch {
 public:
  ExactSearch(const Board& board, Spot garage)
      : board_(board), lot_(board), garage_(lot_.place(garage)), bits_(bits_for_depth(board)) {
    for (int place = 0; place < lot_.size(); ++place) {
      const int level = lot_.level[place];
      if (level < kFar) top_level_ = std::max(top_level_, level);
      if (level == 1) home_from_cliff_ = std::min(home_from_cliff_, lot_.apart[place][garage_]);
    }
  }

  std::optional<std::vector<Move>> run(const Progress& progress) {
    State start = garage_;
    for (int place = 0; place < lot_.size(); ++place) {
      const int snow = board_.depth(lot_.spots[place]);
      const bool stuck = !mulching() && (lot_.level[place] == kFar || snow > board_.capacity());
      if (snow > 0 && (stuck || lot_.apart[garage_][place] == kFar)) return std::nullopt;
      start += unit(place) * snow;
    }
    offer(start, 0, 0, 0);
    for (std::size_t estimate = 0; estimate < open_.size(); ++estimate) {
      while (!open_[estimate].empty()) {
        const std::uint32_t index = open_[estimate].back();
        open_[estimate].pop_back();
        if (nodes_[index].expanded) continue;
        nodes_[index].expanded = true;
        const Node node = nodes_[index];
        if (node.state == State(garage_)) return moves_to(index);
        if (index % 4096 == 0) report_progress(progress, "searching", double(nodes_.size()) / kMostStates);
        for_each_event(node.state, [&](State next, int moves, const Move&, int) {
          offer(next, node.cost + moves, index, estimate);
        });
      }
    }
    return std::nullopt;
  }

 private:
  struct Node {
    State state;
    std::uint32_t parent;
    std::uint16_t cost;
    bool expanded;
  };
  static constexpr int kBin = -1;

  bool mulching() const { return board_.handling() == Handling::mulched; }
  static int place_of(State state) { return static_cast<int>(state % (1 << kPlaceBits)); }
  int shift(int place) const { return kPlaceBits + bits_ * (place + 1); }
  State unit(int place) const { return State{1} << shift(place); }
  int depth(State state, int place) const {
    return static_cast<int>(state >> shift(place) & ((State{1} << bits_) - 1));
  }

  /// Calls `visit(next state, moves, last move, the place that this move comes from)`. `way_` then holds the
  /// moves before it. The return to the garage from a clear lot is an event too.
  template <typename Visit>
  void for_each_event(State state, Visit visit) {
    const int start = place_of(state);
    const State snow = state - start;
    const int load = depth(state, kBin);
    std::array<int, kMostPixels> queue{start};
    unsigned seen = 1U << start;
    way_[start].moves = 0;
    for (int next = 0, end = 1; next < end; ++next) {
      const int from = queue[next];
      for (const TinyLot::Arc& arc : lot_.arcs[from]) {
        const int met = depth(state, arc.to);
        const int moves = way_[from].moves + 1;
        const auto event = [&](State after, const Throw& thrown) {
          visit(after + arc.to, moves, Move{arc.heading, thrown}, from);
        };
        if (met > 0 || (load > 0 && !arc.choices.empty()) || (snow == 0 && arc.to == garage_)) {
          enter(snow - unit(arc.to) * met - unit(kBin) * load, met + load, arc, event);
        } else if ((seen >> arc.to & 1) == 0) {
          seen |= 1U << arc.to;
          way_[arc.to] = {from, arc.heading, moves};
          queue[end++] = arc.to;
        }
      }
    }
  }

  /// The ways to be rid of `load`, which is no longer part of `snow`.
  template <typename Event>
  void enter(State snow, int load, const TinyLot::Arc& arc, Event event) const {
    if (mulching() || load == 0) return event(snow, Throw{});
    if (load > board_.capacity()) return;
    if (board_.handling() == Handling::binned && arc.choices.empty())
      event(snow + unit(kBin) * load, Throw{});
    for (const TinyLot::Choice& choice : arc.choices) {
      if (choice.landing == TinyLot::kGone)
        event(snow, choice.thrown);
      else if (depth(snow, choice.landing) + load <= board_.capacity())
        event(snow + unit(choice.landing) * load, choice.thrown);
    }
  }

  /// The level bound, with the way to the first snow and the way home from the last cliff.
  int moves_needed(State state) const {
    const int at = place_of(state);
    std::array<int, kMostPixels + 1> pixels{};
    std::array<int, kMostPixels + 1> snow{};
    int nearest = kFar;
    int round_trip = lot_.apart[at][garage_];
    for (int place = 0; place < lot_.size(); ++place) {
      if (depth(state, place) == 0) continue;
      const int level = mulching() ? 0 : lot_.level[place];
      ++pixels[level];
      snow[level] += depth(state, place);
      nearest = std::min(nearest, lot_.apart[at][place]);
      round_trip = std::max(round_trip, lot_.apart[at][place] + lot_.apart[place][garage_]);
    }
    if (nearest == kFar) return round_trip;
    int moves = pixels[0] + nearest - 1;
    if (!mulching()) {
      moves += home_from_cliff_;
      for (int level = top_level_, beyond = 0; level >= 1; --level) {
        beyond += snow[level];
        const int loads = (beyond + board_.capacity() - 1) / board_.capacity();
        moves += std::max(pixels[level], loads);
      }
    }
    // Every way to the garage has the same parity.
    return std::max(round_trip, moves + (moves + round_trip) % 2);
  }

  /// Where the state stands in `table_`, or would.
  std::uint32_t& entry(State state) {
    const std::size_t mask = table_.size() - 1;
    for (std::size_t i = state * 0x9e3779b97f4a7c15 >> 32;; ++i) {
      std::uint32_t& found = table_[i & mask];
      if (found == 0 || nodes_[found - 1].state == state) return found;
    }
  }

  void offer(State state, int cost, std::uint32_t parent, std::size_t least_estimate) {
    if (nodes_.size() >= kMostStates)
      throw InputError("the exact planner gave up after " + std::to_string(kMostStates) +
                       " states; make the lot or the capacity smaller, or use another planner");
    if (2 * nodes_.size() >= table_.size()) {
      table_.assign(2 * table_.size(), 0);
      for (std::uint32_t i = 0; i < nodes_.size(); ++i) entry(nodes_[i].state) = i + 1;
    }
    std::uint32_t& found = entry(state);
    if (found == 0) {
      nodes_.emplace_back();
      found = static_cast<std::uint32_t>(nodes_.size());
    } else if (nodes_[found - 1].cost <= cost) {
      return;
    }
    nodes_[found - 1] = {state, parent, static_cast<std::uint16_t>(cost), false};
    const std::size_t estimate = std::max<std::size_t>(least_estimate, cost + moves_needed(state));
    if (open_.size() <= estimate) open_.resize(estimate + 1);
    open_[estimate].push_back(found - 1);
  }

  std::vector<Move> moves_to(std::uint32_t index) {
    std::vector<Move> backwards;
    for (; index > 0; index = nodes_[index].parent) {
      const State before = nodes_[nodes_[index].parent].state;
      bool found = false;
      for_each_event(before, [&](State next, int, const Move& last, int from) {
        if (found || next != nodes_[index].state) return;
        found = true;
        backwards.push_back(last);
        for (; from != place_of(before); from = way_[from].from)
          backwards.push_back({way_[from].heading, {}});
      });
    }
    return {backwards.rbegin(), backwards.rend()};
  }

  const Board& board_;
  TinyLot lot_;
  int garage_;
  int bits_;
  int top_level_ = 0;
  int home_from_cliff_ = kFar;
  struct {
    int from;
    Heading heading;
    int moves;
  } way_[kMostPixels]{};
  std::vector<Node> nodes_;
  /// Open addressing. An entry is the index of a node plus one.
  std::vector<std::uint32_t> table_ = std::vector<std::uint32_t>(1024);
  /// Nodes by their estimate of the whole tour.
  std::vector<std::vector<std::uint32_t>> open_;
};

void require_tiny(const Board& board) {
  const int limit = std::min(kMostPixels, (64 - kPlaceBits) / bits_for_depth(board) - 1);
  std::int64_t pixels = 0;
  for (Spot spot = 0; spot < board.size(); ++spot) pixels += board.is_lot(spot) ? 1 : 0;
  if (pixels > limit)
    throw InputError("the lot has " + std::to_string(pixels) +
                     " pixels, and at this capacity the exact planner takes at most " +
                     std::to_string(limit) + "; use another planner");
}

}  // namespace

std::optional<std::vector<Run>> shortest_tour(const Raster& lot, Pixel garage, const SnowRule& rule,
                                              const Progress& progress) {
  Raster scratch = lot;
  Board board(scratch, rule);
  require_tiny(board);
  const Spot start = board.spot(garage);

  // Less snow never makes a lot harder. So if what the local search leaves cannot be cleared even alone,
  // there is no tour, and that is proved among far fewer states.
  if (rule.machine.rule.handling == Handling::thrown) {
    BoardTour attempt(board, start);
    PileMover mover(attempt);
    clear_targets(attempt, mover, board.snowy_spots(), progress);
    if (!ExactSearch(board, start).run(progress)) return std::nullopt;
    std::ranges::copy(lot.cells, scratch.cells.begin());
  }

  const auto moves = ExactSearch(board, start).run(progress);
  if (!moves) return std::nullopt;
  BoardTour tour(board, start);
  tour.drive(*moves);
  return tour.finish();
}

Proposal plan_exact(const DrainedSurvey& survey) try {
  if (!fits_board(survey.outline())) {
    return Refusal{"the lot has " + to_string(survey.lot().places) +
                   " pixels, and the exact planner takes only a few dozen"};
  }
  const Raster lot = rasterize(survey.outline(), survey.garage());
  const auto runs = shortest_tour(lot, survey.garage(), survey.aim().rule_for(lot), survey.progress());
  if (!runs) return Refusal{"an exhaustive search shows that no tour clears the whole lot", true};
  return explicit_draft(survey, *runs, {"exact"});
} catch (const InputError& limit) {
  return Refusal{limit.what()};
}

}  // namespace windrow
