#include "stages/jobs/pixel_ways.hpp"

#include "drainage/raster/errand.hpp"

namespace windrow {
namespace {

using pixels::Board;
using pixels::Spot;

std::vector<Run> runs_along(const Way& way) {
  std::vector<Run> runs;
  for (const Leg leg : way) runs.push_back({leg.heading, leg.length, false, {}, 0});
  return runs;
}

}  // namespace

std::optional<std::vector<Run>> PixelWays::clear_way(Pixel from, Pixel to) {
  const std::optional<Way> way = walker_.clear_way(board_.spot(from), board_.spot(to));
  return way ? std::optional(runs_along(*way)) : std::nullopt;
}

std::vector<Pixel> PixelWays::snow_between(Pixel from, Pixel to) {
  const auto way = walker_.least_snow(board_.spot(from), [&](Spot spot) { return spot == board_.spot(to); });
  std::vector<Pixel> snow;
  for (const pixels::Move& move : way.value_or(std::vector<pixels::Move>{})) {
    if (lot_[from = step(from, move.heading)] > 0) snow.push_back(from);
  }
  return snow;
}

std::optional<std::vector<Run>> PixelWays::dug_way(Pixel from, Pixel to) {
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
  std::vector<Run> errand = pixels::run_errand(lot, from, snow_between(from, to), rule_);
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
  pixels::BoardTour machine(board, board.spot(from));
  for (const Run& run : way) machine.follow(run);
  return PixelWays(lot, rule_).clear_way(board.pixel(machine.at()), from);
}

}  // namespace windrow
