// Finds the work that is cheapest to reach, through snow if need be. The `Walker` cannot: here a move has a
// price that depends on the heading before it and on where its throw lands, and the goals have prices too.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "drainage/raster/board.hpp"

namespace windrow::pixels {

struct PricedThrow {
  Throw thrown;
  /// `kFar` if there is no throw.
  int price = kFar;
};

/// A snowy pixel to enter.
struct Start {
  Spot spot = kNowhere;
  /// The way in which the work goes on from there, if that is known.
  std::optional<Heading> heading;
  /// Added to the price of getting there.
  int surcharge = 0;
};

struct Route {
  /// The index of its start.
  int start = 0;
  /// From the machine up to and including the move into that pixel.
  std::vector<Heading> headings;
};

class Router {
 public:
  /// The throw that the machine makes when it enters a snowy pixel, as a start or on the way to one. No price
  /// is negative.
  using BestThrow = std::function<PricedThrow(Spot, Heading, bool is_start)>;

  Router(const Board& board, BestThrow best_throw)
      : board_(board), best_throw_(std::move(best_throw)), marks_(board.size()) {}

  /// The cheapest of the routes that cost at most `limit`. Each snowy pixel on it can be entered as the snow
  /// lies now, but the throws on the way may change that.
  std::optional<Route> cheapest(Spot at, Heading heading, std::span<const Start> starts, int limit);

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

  void offer(Spot spot, int gap, Mark mark);
  void offer_entries(const Start& start, int index);

  const Board& board_;
  BestThrow best_throw_;
  std::vector<Mark> marks_;
  std::vector<Open> open_;
  int search_ = 0;
  int offers_ = 0;
  std::int64_t steps_weighed_ = 0;
  Spot at_ = kNowhere;
  Heading heading_ = Heading::east;
};

}  // namespace windrow::pixels
