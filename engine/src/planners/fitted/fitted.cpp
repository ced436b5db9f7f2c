#include "planners/fitted/fitted.hpp"

#include <cmath>

#include "drainage/raster/errand.hpp"
#include "drainage/raster/explicit.hpp"
#include "drainage/raster/leftovers.hpp"
#include "drainage/raster/rows.hpp"
#include "planners/fitted/batches.hpp"
#include "planners/fitted/contest.hpp"
#include "planners/fitted/sweep.hpp"
#include "planners/fitted/variants.hpp"

namespace windrow {
namespace {

using namespace pixels;

void enter_rows(Contest& contest, const Board& board, const Progress& progress) {
  std::vector<Contest::Entrant> entrants;
  for (const double spare : kBinSpares) {
    for (const Heading along : {Heading::east, Heading::north}) {
      entrants.emplace_back([=, &progress](BoardTour& tour) {
        mow_rows(tour, tour.board().snowy_spots(), {along, spare}, progress);
        // Finding each move of a trip takes a look at many pixels.
        return kEffortForPixel * tour.moves();
      });
    }
  }
  contest.enter(std::span(entrants).first(2));
  if (board.handling() == Handling::binned) contest.enter_some(std::span(entrants).subspan(2));
}

// Where the drains merge, a sweep moves few piles at a time, and spends its moves on the ways between them.
// No sweep at all is wasteful too.
bool is_wasteful(std::span<const Run> sweep, const SweepMap& map) {
  Coord moves = 0, throws = 0;
  for (const Run& run : sweep) {
    moves += run.count;
    throws += run.aim ? run.count : 0;
  }
  return double(moves) >= (map.one_sided() ? kWastefulSweepOneSided : kWastefulSweep) * double(throws);
}

void enter_batches(Contest& contest, const SweepMap& map, const Progress& progress) {
  std::vector<Contest::Entrant> entrants;
  for (const int loads : kBatchSizes) {
    entrants.emplace_back([&, loads](BoardTour& tour) {
      PileMover mover(tour);
      const std::int64_t effort = haul_batches(tour, mover, map, loads, progress);
      return effort + mover.steps_weighed();
    });
  }
  contest.enter(entrants);
}

void enter_sweeps(Contest& contest, const Board& board, const Progress& progress) {
  const SweepMap map(board);
  double carrying = 0;
  for (const Spot spot : board.snowy_spots())
    if (map.distance(spot) < kFar) carrying += double(board.depth(spot)) * map.distance(spot);
  const double throws = carrying / map.stride() / board.capacity();
  if (throws > kMostMoves)
    throw InputError(
        "the snow has too far to go for the pixel planner, which makes every move; use another planner");
  std::vector<Contest::Entrant> entrants;
  for (const Variant& variant : variants_for(board, map)) {
    entrants.emplace_back([&, variant](BoardTour& tour) {
      PileMover mover(tour);
      const std::int64_t effort = sweep(tour, mover, map, variant, progress);
      clear_targets(tour, mover, tour.board().snowy_spots(), progress);
      return effort + mover.steps_weighed();
    });
  }
  contest.enter_some(entrants);
  if (map.stride() <= kLongestBatchedStride && throws <= kMostBatchedThrows &&
      is_wasteful(contest.runs(), map))
    enter_batches(contest, map, progress);
}

// Pile by pile the machine never shuts itself in, and on a small lot that may be shorter than windrows too.
void enter_searches(Contest& contest, const Progress& progress) {
  const auto search = [&](bool digs) -> Contest::Entrant {
    return [digs, &progress](BoardTour& tour) {
      PileMover mover(tour);
      if (digs) {
        dig_out(tour, mover, progress);
      } else {
        clear_targets(tour, mover, tour.board().snowy_spots(), progress);
      }
      return mover.steps_weighed();
    };
  };
  contest.enter(std::array{search(false)});
  if (!contest.is_spotless()) contest.enter(std::array{search(true)});
}

}  // namespace

Count pixel_planner_limit(const Machine& machine) {
  if (machine.rule.handling == Handling::mulched) return kLargestLotMown;
  if (machine.rule.handling == Handling::binned) {
    const auto pixels = static_cast<Coord>(std::sqrt(kMostBinEffort * double(machine.capacity)));
    return std::clamp(pixels, kLeastLimitForBin, kLargestLotSwept);
  }
  Raster none;
  return windrow_stride(Board(none, machine)) > 0 ? kLargestLotSwept : kLargestLotSearched;
}

std::vector<Run> plan_pixels(Raster& lot, Pixel garage, const SnowRule& rule, const Progress& progress) {
  const Board board(lot, rule);
  Contest contest(lot, garage, rule);
  if (board.handling() != Handling::thrown) {
    enter_rows(contest, board, progress);
    return contest.finish(lot);
  }
  if (windrow_stride(board) > 0) enter_sweeps(contest, board, progress);
  const std::ptrdiff_t snowy = std::ssize(board.snowy_spots());
  if (!contest.has_winner() && snowy > kLargestLotSearched)
    throw InputError(
        "the pixel planner's windrows shut the machine in, and the lot is too large to search; use another "
        "planner");
  if (!contest.has_winner() || snowy <= kSmallLot) enter_searches(contest, progress);
  return contest.finish(lot);
}

Proposal plan_fitted(const DrainedSurvey& survey) try {
  if (survey.lot().places > pixel_planner_limit(survey.machine()) || !fits_board(survey.outline())) {
    return Refusal{"the lot has " + to_string(survey.lot().places) + " pixels; for the model " +
                   survey.machine().model + " the pixel planner takes at most " +
                   to_string(pixel_planner_limit(survey.machine())) + ", in a grid of at most " +
                   to_string(kLargestBoard)};
  }
  Raster lot = rasterize(survey.outline(), survey.garage());
  const SnowRule rule = survey.aim().rule_for(lot);
  Draft draft = explicit_draft(survey, plan_pixels(lot, survey.garage(), rule, survey.progress()), {"pixel"});
  Report& report = draft.plan.report;
  report.leftovers = explain_leftovers(lot, rule);
  for (const Leftover& left : report.leftovers) report.pixels_left += left.pixels;
  return draft;
} catch (const InputError& limit) {
  return Refusal{limit.what()};
}

}  // namespace windrow
