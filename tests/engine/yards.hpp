// Rasters for the tests of the pixel planners, and an independent judge of their tours.
#pragma once

#include <random>
#include <string>
#include <string_view>
#include <vector>

#include "drainage/raster/errand.hpp"
#include "drainage/raster/leftovers.hpp"
#include "judge/bounds.hpp"
#include "judge/driver.hpp"
#include "planners/fitted/fitted.hpp"

namespace windrow::testing {

struct Yard {
  Raster lot;
  Pixel garage;

  std::vector<Pixel> snowy() const {
    std::vector<Pixel> pixels;
    for (std::size_t i = 0; i < lot.cells.size(); ++i)
      if (lot.cells[i] > 0) pixels.push_back(lot.pixel(i));
    return pixels;
  }

  void fill(Pixel low, Pixel high, Raster::Cell cell) {
    for (Coord y = low.y; y <= high.y; ++y)
      for (Coord x = low.x; x <= high.x; ++x) lot[{x, y}] = cell;
  }
};

/// Rows from the top: `.` snow, a digit for its depth, `G` the garage, `#` wall, `~` cliff.
inline Yard yard_of(const std::vector<std::string>& rows) {
  Yard yard{{std::ssize(rows[0]), std::ssize(rows), {}}, {}};
  for (std::size_t below = 0; below < rows.size(); ++below) {
    for (const char c : rows[rows.size() - 1 - below]) {
      if (c == 'G') yard.garage = yard.lot.pixel(yard.lot.cells.size());
      yard.lot.cells.push_back(c == '~'   ? Raster::kCliff
                               : c == '#' ? Raster::kWall
                               : c == '.' ? 1
                               : c == 'G' ? 0
                                          : c - '0');
    }
  }
  return yard;
}

inline Yard rectangle(Coord width, Coord height, Raster::Cell rim = Raster::kCliff, Pixel garage = {1, 1}) {
  Yard yard{{width + 2, height + 2, std::vector<Raster::Cell>((width + 2) * (height + 2), rim)}, garage};
  yard.fill({1, 1}, {width, height}, 1);
  yard.lot[garage] = 0;
  return yard;
}

/// A rectangle of up to `size` pixels a side with boxes of `holes` cut out, and the garage anywhere.
inline Yard random_yard(unsigned seed, Coord size, Raster::Cell holes) {
  std::mt19937 random(seed);
  const auto below = [&](Coord end) { return static_cast<Coord>(random() % end); };
  const Coord width = 2 + below(size - 1);
  const Coord height = 2 + below(size - 1);
  Yard cut = rectangle(width, height, Raster::kCliff, {1 + below(width), 1 + below(height)});
  for (Coord count = below(size); count > 0; --count) {
    const Pixel low{1 + below(width), 1 + below(height)};
    cut.fill(low,
             {std::min(width, low.x + below(1 + size / 4)), std::min(height, low.y + below(1 + size / 4))},
             holes);
  }

  // What the boxes have cut off from the garage is no lot.
  Yard yard = cut;
  for (Raster::Cell& cell : yard.lot.cells) cell = cell >= 0 ? holes : cell;
  yard.lot[yard.garage] = 0;
  for (std::vector<Pixel> open{yard.garage}; !open.empty();) {
    const Pixel pixel = open.back();
    open.pop_back();
    for (const Heading heading : kHeadings) {
      const Pixel next = step(pixel, heading);
      if (cut.lot[next] < 0 || yard.lot[next] >= 0) continue;
      yard.lot[next] = 1;
      open.push_back(next);
    }
  }
  return yard;
}

/// `rule` is "bin", "mulch", or the sides that it throws to, from F, L, B and R.
inline Machine machine_with(std::string_view rule, Coord capacity, Coord reach = 1, Coord least = 1) {
  Machine machine{std::string(rule), {}, 1, capacity, reach};
  if (rule == "bin") machine.rule.handling = Handling::binned;
  if (rule == "mulch") machine.rule.handling = Handling::mulched;
  for (std::size_t side = 0; side < 4; ++side)
    if (rule.find("FLBR"[side]) != std::string_view::npos) machine.rule.throws[side] = {least, reach};
  return machine;
}

struct Outcome {
  Yard after;
  double moves = 0;
  double turns = 0;
  /// Moves over the level bound.
  double ratio = 0;

  std::size_t left() const { return after.snowy().size(); }
};

/// Throws `IllegalTour` unless the runs are a legal closed tour.
inline Outcome judged(const Yard& yard, const Machine& machine, const std::vector<Run>& runs) {
  Outcome outcome{yard};
  Driver driver(outcome.after.lot, yard.garage, machine);
  for (std::size_t i = 0; i < runs.size(); ++i) {
    driver.drive(runs[i]);
    const Side turn = i == 0 ? Side::front : side_of(runs[i - 1].heading, runs[i].heading);
    outcome.turns += turn == Side::front ? 0 : turn == Side::back ? 2 : 1;
  }
  driver.finish();
  outcome.moves = static_cast<double>(driver.moves());
  outcome.ratio =
      outcome.moves / static_cast<double>(std::max<Count>(1, lower_bounds(yard.lot, machine).level));
  return outcome;
}

/// Judges what `plan` does to a copy of the lot, which must end as the judge's own does.
template <typename Plan>
Outcome judged_with_lot(const Yard& yard, const Machine& machine, Plan plan) {
  Raster lot = yard.lot;
  Outcome outcome = judged(yard, machine, plan(lot));
  if (outcome.after.lot.cells != lot.cells)
    throw IllegalTour("the planner's lot is not what its tour leaves");
  return outcome;
}

inline Outcome planned(const Yard& yard, const Machine& machine) {
  return judged_with_lot(yard, machine,
                         [&](Raster& lot) { return plan_pixels(lot, yard.garage, machine, {}); });
}

inline Outcome errand(const Yard& yard, const Machine& machine, const std::vector<Pixel>& targets) {
  return judged_with_lot(yard, machine,
                         [&](Raster& lot) { return pixels::run_errand(lot, yard.garage, targets, machine); });
}

}  // namespace windrow::testing
