#include "pixels/pixel_planner.hpp"

#include <cmath>

#include "pixels/contest.hpp"
#include "pixels/errand.hpp"
#include "pixels/exact.hpp"
#include "pixels/layouts.hpp"
#include "pixels/rows.hpp"
#include "pixels/sweep.hpp"

namespace windrow {
namespace {

using namespace pixels;

/// About half a minute of planning.
constexpr double kMostMoves = 150e6;
constexpr std::ptrdiff_t kSmallLot = 2000;
constexpr std::ptrdiff_t kLargestLotSearched = 100'000;

std::vector<Spot> snowy_spots(const Board& board) {
  std::vector<Spot> spots;
  for (Spot spot = 0; spot < board.size(); ++spot)
    if (board.depth(spot) > 0) spots.push_back(spot);
  return spots;
}

void enter_rows(Contest& contest, const Board& board, const Progress& progress) {
  std::vector<Contest::Entrant> entrants;
  for (const double spare : {0.0, 0.25, 0.5}) {
    for (const Heading along : {Heading::east, Heading::north}) {
      entrants.emplace_back([=, &progress](TourBuilder& tour) {
        mow_rows(tour, snowy_spots(tour.board()), {along, spare}, progress);
        // Finding each move of a trip takes a look at many pixels.
        return kEffortForPixel * tour.moves();
      });
    }
  }
  contest.enter(std::span(entrants).first(2));
  if (board.handling() == Handling::binned) contest.enter_some(std::span(entrants).subspan(2));
}

void enter_sweeps(Contest& contest, const Board& board, const Progress& progress) {
  const Terrain terrain(board);
  double carrying = 0;
  for (const Spot spot : snowy_spots(board))
    if (terrain.distance(spot) < kFar) carrying += double(board.depth(spot)) * terrain.distance(spot);
  if (carrying / terrain.stride() / board.capacity() > kMostMoves)
    throw InputError(
        "the snow has too far to go for the pixel planner, which makes every move; use another planner");
  std::vector<Contest::Entrant> entrants;
  for (const Layout& layout : layouts_for(board, terrain)) {
    entrants.emplace_back([&, layout](TourBuilder& tour) {
      Fetcher fetcher(tour);
      const std::int64_t effort = sweep(tour, fetcher, terrain, layout, progress);
      clear_targets(tour, fetcher, snowy_spots(tour.board()), progress);
      return effort + fetcher.steps_weighed();
    });
  }
  contest.enter_some(entrants);
}

// Pile by pile the machine never shuts itself in, and on a small lot that may be shorter than windrows too.
void enter_searches(Contest& contest, const Progress& progress) {
  const auto search = [&](bool digs) -> Contest::Entrant {
    return [digs, &progress](TourBuilder& tour) {
      Fetcher fetcher(tour);
      if (digs) {
        dig_out(tour, fetcher, progress);
      } else {
        clear_targets(tour, fetcher, snowy_spots(tour.board()), progress);
      }
      return fetcher.steps_weighed();
    };
  };
  contest.enter(std::array{search(false)});
  if (!contest.is_spotless()) contest.enter(std::array{search(true)});
}

}  // namespace

Count pixel_planner_limit(const Machine& machine) {
  if (machine.rule.handling == Handling::mulched) return 4'000'000;
  // Each trip of a bin looks over the ground that is clear.
  if (machine.rule.handling == Handling::binned)
    return static_cast<Count>(std::clamp(std::sqrt(1e9 * double(machine.capacity)), 50'000.0, 2'000'000.0));
  Raster none;
  return windrow_stride(Board(none, machine)) > 0 ? 2'000'000 : kLargestLotSearched;
}

std::vector<Run> plan_pixels(Raster& lot, Pixel garage, const SnowRule& rule, const Progress& progress) {
  const Board board(lot, rule);
  Contest contest(lot, garage, rule);
  if (board.handling() != Handling::thrown) {
    enter_rows(contest, board, progress);
    return contest.finish(lot);
  }
  if (windrow_stride(board) > 0) enter_sweeps(contest, board, progress);
  const std::ptrdiff_t snowy = std::ssize(snowy_spots(board));
  if (!contest.has_winner() && snowy > kLargestLotSearched)
    throw InputError(
        "the pixel planner's windrows shut the machine in, and the lot is too large to search; use another "
        "planner");
  if (!contest.has_winner() || snowy <= kSmallLot) enter_searches(contest, progress);
  return contest.finish(lot);
}

std::vector<Run> run_errand(Raster& lot, Pixel start, const std::vector<Pixel>& targets,
                            const SnowRule& rule) {
  Board board(lot, rule);
  std::vector<Spot> spots;
  for (const Pixel target : targets)
    if (lot.holds(target) && lot[target] > 0) spots.push_back(board.spot(target));
  if (spots.empty()) return {};
  TourBuilder tour(board, board.spot(start));
  if (board.handling() == Handling::thrown) {
    Fetcher fetcher(tour);
    clear_targets(tour, fetcher, spots, {});
  } else {
    mow_rows(tour, spots, {}, {});
  }
  drive_home(tour, board.spot(start));
  return tour.finish();
}

std::optional<std::vector<Run>> shortest_tour(const Raster& lot, Pixel garage, const SnowRule& rule,
                                              const Progress& progress) {
  Raster scratch = lot;
  Board board(scratch, rule);
  require_tiny(board);
  const Spot start = board.spot(garage);

  // Less snow never makes a lot harder. So if what the local search leaves cannot be cleared even alone,
  // there is no tour, and that is proved among far fewer states.
  if (rule.machine.rule.handling == Handling::thrown) {
    TourBuilder attempt(board, start);
    Fetcher fetcher(attempt);
    clear_targets(attempt, fetcher, snowy_spots(board), progress);
    if (!shortest_moves(board, start, progress)) return std::nullopt;
    std::ranges::copy(lot.cells, scratch.cells.begin());
  }

  const auto moves = shortest_moves(board, start, progress);
  if (!moves) return std::nullopt;
  TourBuilder tour(board, start);
  tour.drive(*moves);
  return tour.finish();
}

}  // namespace windrow
