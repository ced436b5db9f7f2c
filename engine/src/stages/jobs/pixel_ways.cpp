#include "stages/jobs/pixel_ways.hpp"

#include <queue>

#include "drainage/raster/errand.hpp"

namespace windrow {
namespace {

using pixels::Board;
using pixels::Spot;

/// The uncleared pixels of a way that has few of them and, after that, is short.
std::vector<Pixel> snow_in_the_way(const Board& board, Spot from, Spot to) {
  constexpr Coord kSnowCost = 1000;
  std::vector<Spot> previous(static_cast<std::size_t>(board.size()), pixels::kNowhere);
  using Entry = std::tuple<Coord, Coord, Spot>;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> open;
  previous[from] = from;
  for (open.emplace(0, 0, from); !open.empty() && previous[to] == pixels::kNowhere;) {
    const auto [estimate, cost, spot] = open.top();
    open.pop();
    for (const Heading heading : kHeadings) {
      const Spot next = board.beside(spot, heading);
      if (!board.is_lot(next) || previous[next] != pixels::kNowhere) continue;
      previous[next] = spot;
      const Coord further = cost + (board.depth(next) > 0 ? kSnowCost : 1);
      open.emplace(further + board.apart(next, to), further, next);
    }
  }
  std::vector<Pixel> snow;
  for (Spot spot = to; spot != from && spot != pixels::kNowhere; spot = previous[spot]) {
    if (board.depth(spot) > 0) snow.push_back(board.pixel(spot));
  }
  return snow;
}

}  // namespace

std::optional<std::vector<Run>> PixelWays::clear_way(Pixel from, Pixel to) {
  const Spot start = board_.spot(from), goal = board_.spot(to);
  if (board_.depth(goal) != 0 || walker_.towards(start, goal) != goal) return std::nullopt;
  std::vector<Run> runs;
  for (const pixels::Move& move : walker_.way_to(goal)) {
    if (runs.empty() || runs.back().heading != move.heading) runs.push_back({move.heading, 0, false, {}, 0});
    ++runs.back().count;
  }
  return runs;
}

std::optional<std::vector<Run>> PixelWays::dug_way(Pixel from, Pixel to) const {
  if (board_.handling() != Handling::thrown) return std::nullopt;
  Raster lot = lot_;
  std::vector<Run> runs;
  // The search takes the machine's own pixel to be clear, so one that starts on snow first steps off it.
  if (lot[from] > 0) {
    const auto off =
        std::ranges::find_if(kHeadings, [&](Heading heading) { return lot[step(from, heading)] == 0; });
    if (off == std::end(kHeadings)) return std::nullopt;
    runs.push_back({*off, 1, false, {}, 0});
    from = step(from, *off);
  }
  std::vector<Run> errand =
      pixels::run_errand(lot, from, snow_in_the_way(board_, board_.spot(from), board_.spot(to)), rule_);
  // The errand need not come back to its start.
  for (; !errand.empty() && !errand.back().working; errand.pop_back())
    from = step(from, opposite(errand.back().heading), errand.back().count);
  const auto rest = PixelWays(lot, rule_).clear_way(from, to);
  if (!rest) return std::nullopt;
  for (const std::vector<Run>& part : {errand, *rest}) runs.insert(runs.end(), part.begin(), part.end());
  return runs;
}

std::optional<std::vector<Run>> PixelWays::way_back(Pixel from, const std::vector<Run>& way) const {
  if (std::ranges::none_of(way, &Run::working)) {
    std::vector<Run> back(way.rbegin(), way.rend());
    for (Run& run : back) run.heading = opposite(run.heading);
    return back;
  }
  Raster lot = lot_;
  Board board(lot, rule_);
  pixels::TourBuilder machine(board, board.spot(from));
  for (const Run& run : way) machine.follow(run);
  return PixelWays(lot, rule_).clear_way(board.pixel(machine.at()), from);
}

}  // namespace windrow
