#include "planners/implicit/opening.hpp"

#include <algorithm>
#include <deque>
#include <set>

#include "drainage/raster/errand.hpp"
#include "lattice/digitize.hpp"
#include "planners/implicit/tuning.hpp"

namespace windrow {
namespace {

using namespace pixels;

class Opener {
 public:
  Opener(Window window, Pixel garage, const FineArea& too_deep)
      : window_(std::move(window)),
        garage_(window_.local(garage)),
        too_deep_(places_touching(too_deep, 2, Axis::columns)) {}

  std::optional<Opening> find() const {
    const Raster& lot = window_.raster;
    std::vector<Pixel> squares = squares_on(garage_);
    std::erase_if(squares, [&](Pixel square) { return !fits(lot, square); });
    const bool sees_cliff = std::ranges::count(lot.cells, Raster::kCliff) > 0;
    if (squares.empty() && sees_cliff) return std::nullopt;
    for (const Pixel square : sees_cliff ? squares : std::vector<Pixel>{}) {
      Raster after = lot;
      std::vector<Run> runs = run_errand(after, garage_, corners_of(square), window_.rule);
      if (is_clear(after, square)) return ending_in(square, garage_, std::move(runs), std::move(after));
    }
    return dig_aside();
  }

 private:
  static bool is_clear(const Raster& lot, Pixel square) {
    return std::ranges::all_of(corners_of(square), [&](Pixel p) { return lot[p] == 0; });
  }

  bool fits(const Raster& lot, Pixel square) const {
    const auto is_open = [&](Pixel p) { return lot[p] >= 0 && lot[p] <= window_.raster[p]; };
    return std::ranges::all_of(corners_of(square), is_open) && !too_deep_.find(window_.on_grid(square));
  }

  /// Whether the square can slide out from among the piles.
  bool gets_out(const Raster& lot, Pixel square) const {
    std::set<Pixel> seen{square};
    for (std::vector<Pixel> open{square}; !open.empty();) {
      const Pixel from = open.back();
      open.pop_back();
      if (std::max(std::abs(from.x - garage_.x), std::abs(from.y - garage_.y)) >= kElbowRoom - 2) return true;
      for (const Heading heading : kHeadings) {
        if (const Pixel next = step(from, heading); fits(lot, next) && seen.insert(next).second)
          open.push_back(next);
      }
    }
    return false;
  }

  Opening ending_in(Pixel square, Pixel at, std::vector<Run> runs, Raster after) const {
    if (at.x > square.x) runs.push_back({Heading::west, 1, false, std::nullopt, 0});
    if (at.y > square.y) runs.push_back({Heading::south, 1, false, std::nullopt, 0});
    return {std::move(runs), window_.on_grid(square), window_, std::move(after)};
  }

  /// Breadth first over all that the machine can do, but for throwing onto ground that it has cleared.
  std::optional<Opening> dig_aside() const {
    std::set<std::vector<std::pair<Spot, int>>> seen;
    std::deque<std::vector<Move>> open(1);
    Raster lot = window_.raster;
    Board board(lot, window_.rule);
    BoardTour tour(board, board.spot(garage_));
    for (; !open.empty() && seen.size() < kMostOpenings; open.pop_front(), tour.take_back()) {
      tour.begin_trial();
      tour.drive(open.front());
      std::vector<std::pair<Spot, int>> state{{tour.at(), -1}};
      for (const BoardTour::Change& change : tour.changes())
        state.emplace_back(change.spot, board.depth(change.spot));
      std::ranges::sort(state);
      if (!seen.insert(std::move(state)).second) continue;

      const Pixel at = board.pixel(tour.at());
      for (const Pixel square : squares_on(at)) {
        if (is_clear(lot, square) && fits(lot, square) && gets_out(lot, square))
          return ending_in(square, at, tour.finish(), lot);
      }
      for (const Move& move : moves_from(board, tour.at())) open.emplace_back(open.front()).push_back(move);
    }
    return std::nullopt;
  }

  static std::vector<Move> moves_from(const Board& board, Spot at) {
    std::vector<Move> moves;
    for (const Heading heading : kHeadings) {
      const Spot next = board.beside(at, heading);
      const int load = board.depth(next);
      if (load == 0) moves.push_back({heading, {}});
      for (const Side side : load > 0 ? std::span(kSides) : std::span<const Side>{}) {
        // The nearest landing and the farthest.
        std::vector<Throw> throws;
        board.for_each_throw(next, heading, side, [&](const Throw& thrown) {
          if (thrown.landing != kNowhere &&
              (board.depth(thrown.landing) == 0 || !board.has_room(thrown.landing, load)))
            return;
          throws.resize(std::min<std::size_t>(throws.size(), 1));
          throws.push_back(thrown);
        });
        for (const Throw& thrown : throws) moves.push_back({heading, thrown});
      }
    }
    return moves;
  }

  Window window_;
  Pixel garage_;
  Region too_deep_;
};

}  // namespace

FineArea Opening::piles() const {
  FineArea area;
  for (Pixel p; p.y < after.rows; ++p.y) {
    for (p.x = 0; p.x < after.columns; ++p.x) {
      if (after[p] > window.raster[p])
        area.push_back(ring_round(box_round(window.on_grid(p), window.on_grid(p))));
    }
  }
  return area;
}

std::optional<Opening> find_opening(const Windows& windows, Pixel garage, const FineArea& too_deep) {
  return Opener(windows.look_at(box_round(garage, garage, kElbowRoom)), garage, too_deep).find();
}

}  // namespace windrow
