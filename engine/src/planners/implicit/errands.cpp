#include "planners/implicit/errands.hpp"

#include <algorithm>
#include <utility>

#include "drainage/raster/errand.hpp"
#include "planners/implicit/tuning.hpp"

namespace windrow {
namespace {

using namespace pixels;

/// An errand sees one pixel on the dock's drain as a cliff. Each pile that lands there is fetched by the
/// carrier, which waits a step farther down.
class Handover {
 public:
  Handover(const Window& window, const Dock& dock) : window_(window), waiting_(dock.place) {
    Coord steps = 0;
    Pixel at = dock.place;
    for (const Leg leg : dock.drain) {
      for (Coord k = 0;
           k < leg.length && std::ranges::any_of(corners_of(at), [&](Pixel p) { return window.holds(p); });
           ++k) {
        if (++steps >= kStepsToCarrier) std::ranges::copy(corners_of(at), std::back_inserter(road_));
        at = step(at, leg.heading);
        if (steps == kStepsToCarrier) waiting_ = at, uphill_ = opposite(leg.heading);
      }
    }
    std::ranges::copy(corners_of(at), std::back_inserter(road_));
    pile_ = step(waiting_, uphill_, sign_of(uphill_) > 0 ? 2 : 1);
    std::erase_if(road_, [&](Pixel p) { return p == pile_ || !window.holds(p); });
  }

  /// The snow after an errand with this rule, or nothing if its own piles shut the carrier out.
  std::optional<Raster> run(Pixel start, const std::vector<Pixel>& targets, const SnowRule& rule) {
    Raster planned = window_.raster;
    planned[window_.local(pile_)] = Raster::kCliff;
    const std::vector<Run> runs = run_errand(planned, start, targets, rule);
    planned[window_.local(pile_)] = 0;

    script_ = {};
    trips_ = 0;
    Raster lot = window_.raster;
    Board board(lot, rule);
    BoardTour tour(board, board.spot(start));
    std::vector<Run> driven;
    try {
      for (const Run& run : runs) {
        driven.push_back(run);
        driven.back().count = 0;
        for (Coord k = 0; k < run.count; ++k) {
          tour.follow({run.heading, 1, run.working, run.aim, run.distance});
          ++driven.back().count;
          if (const auto way = way_to_carrier(board, tour.at())) {
            hand_over(std::exchange(driven, {{run.heading, 0, run.working, run.aim, run.distance}}), *way);
            lot[window_.local(pile_)] = 0;
          }
        }
      }
    } catch (const IllegalTour&) {
      return std::nullopt;
    }
    drive(std::move(driven));
    return lot.cells == planned.cells ? std::optional(std::move(lot)) : std::nullopt;
  }

  Script script() && { return std::move(script_); }
  int trips() const { return trips_; }

 private:
  /// If there is a pile to fetch, and nothing is in the way.
  std::optional<Way> way_to_carrier(const Board& board, Spot from) const {
    const auto is_snowy = [&](Pixel p) { return board.depth(board.spot(window_.local(p))) != 0; };
    if (!is_snowy(pile_) || std::ranges::any_of(road_, is_snowy)) return std::nullopt;
    return Walker(board).clear_way(from, board.spot(window_.local(waiting_)));
  }

  void drive(std::vector<Run> runs) {
    std::erase_if(runs, [](const Run& run) { return run.count == 0; });
    script_.drive(std::move(runs));
  }

  void hand_over(std::vector<Run> runs, const Way& way) {
    drive(std::move(runs));
    script_.follow("go", way);
    script_.call("engine_hand_over", uphill_);
    script_.follow("go", reversed(way));
    ++trips_;
  }

  const Window& window_;
  Pixel waiting_;
  Heading uphill_ = Heading::north;
  Pixel pile_;
  /// The other pixels of the window that the carrier passes.
  std::vector<Pixel> road_;
  Script script_;
  int trips_ = 0;
};

}  // namespace

std::vector<Pixel> Errands::clear(Pixel start, const std::vector<Pixel>& targets, Coord margin,
                                  const std::optional<Dock>& dock, Script& script) {
  std::vector<Pixel> seen = targets;
  if (dock) seen.push_back(dock->place);
  const Window window = windows_.look_at(box_round(start, seen, margin));
  std::vector<Pixel> local;
  local.reserve(targets.size());
  for (const Pixel target : targets) local.push_back(window.local(target));

  std::optional<Raster> after;
  if (dock) {
    Handover handover(window, *dock);
    after = handover.run(window.local(start), local, window.rule);
    if (SnowRule near = window.rule; !after && std::exchange(near.machine.reach, 1) > 1)
      after = handover.run(window.local(start), local, near);
    if (after) {
      carried_ += static_cast<double>(handover.trips()) * static_cast<double>(length_of(dock->drain));
      script.append(std::move(handover).script());
    }
  }
  if (!after) script.drive(run_errand(after.emplace(window.raster), window.local(start), local, window.rule));
  windows_.note(window, *after);

  std::vector<Pixel> left = targets;
  std::erase_if(left, [&](Pixel target) { return (*after)[window.local(target)] == 0; });
  return left;
}

std::optional<Way> Errands::way(Pixel from, Pixel to, const Box& box) const {
  Window window = windows_.look_at(box);
  const Board board(window.raster, window.rule);
  return Walker(board).clear_way(board.spot(window.local(from)), board.spot(window.local(to)));
}

}  // namespace windrow
