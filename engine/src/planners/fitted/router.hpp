// Finds the pass that is cheapest to reach, through snow if need be. The `Walker` cannot: here a move has a
// price that depends on the heading before it and on where its throw lands, and the goals have prices too.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "planners/fitted/loads.hpp"

namespace windrow::pixels {

/// Where a pass is begun, and how it is driven.
struct PassStart {
  Spot spot = kNowhere;
  Spot end = kNowhere;
  Heading heading = Heading::east;
  Heading aim = Heading::south;
  /// Added to the price of getting there.
  int surcharge = 0;
};

struct Route {
  PassStart start;
  /// From the machine up to and including the move into the first pixel of the pass.
  std::vector<Heading> headings;
};

class Router {
 public:
  Router(const Board& board, const SweepMap& map, const Loads& loads)
      : board_(board), map_(map), loads_(loads), marks_(board.size()) {}

  struct PricedThrow {
    Throw thrown;
    /// `kFar` if there is no legal throw.
    int price = kFar;
  };
  /// The throw that upsets the sweep least when the machine enters a snowy pixel.
  PricedThrow best_throw(Spot spot, Heading heading) const;

  /// The cheapest of the routes that cost at most `limit`. Each snowy pixel on it can be entered as the snow
  /// lies now, but the throws on the way may change that.
  std::optional<Route> cheapest(Spot at, Heading heading, std::span<const PassStart> starts, int limit);

  std::int64_t steps_weighed() const { return steps_weighed_; }

 private:
  struct Mark {
    int search = 0;
    int price = 0;
    /// The start that the way from here leads to, and its next move.
    int start = 0;
    Heading onward = Heading::east;
    bool enters = false;
    bool settled = false;
  };
  struct Open {
    int estimate;
    int order;
    Spot spot;
    friend bool operator<(const Open& a, const Open& b) {
      return a.estimate != b.estimate ? a.estimate > b.estimate : a.order < b.order;
    }
  };

  int price_off_drain(Spot spot, Spot landing) const;
  void offer(Spot spot, int gap, Mark mark);
  void offer_entries(const PassStart& start, int index);

  const Board& board_;
  const SweepMap& map_;
  const Loads& loads_;
  std::vector<Mark> marks_;
  std::vector<Open> open_;
  int search_ = 0;
  int offers_ = 0;
  std::int64_t steps_weighed_ = 0;
  Spot at_ = kNowhere;
  Heading heading_ = Heading::east;
};

}  // namespace windrow::pixels
