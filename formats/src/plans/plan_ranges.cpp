// The ranges of a plan's numbers. Within them, no arithmetic of the engine or of a writer overflows.
#include <cmath>

#include "plans/records.hpp"
#include "windrow/envelope.hpp"
#include "windrow/error.hpp"
#include "windrow/plane.hpp"

namespace windrow::formats {
namespace {

constexpr Coord kStairLimit = (Coord{1} << 45) - 1;
constexpr Coord kFarthestPlace = 2 * kMaxGridSize;
constexpr Coord kLargestStoredCapacity = Coord{1} << 40;
constexpr Count kLargestCount = Count{1} << 120;
constexpr double kLargestFigure = 1e36;
constexpr double kSmallestLength = 1e-9;
constexpr double kLargestLength = 1e15;

template <class Number>
void within(Number value, std::type_identity_t<Number> least, std::type_identity_t<Number> most,
            const char* what) {
  if (value < least || value > most) throw InputError(std::string(what) + " is out of range");
}

void check_pixel(Pixel pixel, const Outline& outline, const char* what) {
  within(pixel.x, 0, outline.columns - 1, what);
  within(pixel.y, 0, outline.rows - 1, what);
}

void check_area(const FineArea& area, const Outline& outline, Coord margin = 0) {
  for (const FineRing& ring : area) {
    if (ring.size() < 2) throw InputError("a ring has fewer than two points");
    for (const FinePoint point : ring) {
      within(point.x, -margin * kFine, (outline.columns + margin) * kFine, "a point of a ring");
      within(point.y, -margin * kFine, (outline.rows + margin) * kFine, "a point of a ring");
    }
  }
}

void check_site(const Plan& plan) {
  const Outline& outline = plan.outline;
  within(plan.georeference.metres_per_unit, kSmallestLength, kLargestLength, "the unit");
  within(std::hypot(plan.frame.origin.x, plan.frame.origin.y), 0, kLargestLength, "the frame's origin");
  within(plan.frame.width(), kSmallestLength, kLargestLength, "the frame's step");
  within(outline.columns, 3, kMaxGridSize, "the grid's size");
  within(outline.rows, 3, kMaxGridSize, "the grid's size");
  check_pixel(plan.garage, outline, "the garage");
  if (outline.ground.empty()) throw InputError("it has no ground");
  within(outline.margin, 0, 2 * kLongestReach, "the margin");
  check_area(outline.ground, outline);
  check_area(outline.paths, outline);
  if (plan.finish) check_area({{*plan.finish, *plan.finish}}, outline);
  check_area(outline.obstacles, outline, outline.margin);
  check_area(outline.cliffs, outline, outline.margin);
  check_area(outline.no_throw, outline, outline.margin);
  for (const FineBank& bank : outline.banks) {
    within(bank.capacity_m3, 0, kLargestFigure, "a bank's capacity");
    check_area(bank.area, outline, outline.margin);
  }
  for (const FineDrift& drift : outline.drifts) {
    within(drift.depth, 0, INT32_MAX, "a drift's depth");
    check_area(drift.area, outline);
  }
}

void check_machine(const Machine& machine) {
  within(machine.width, kSmallestLength, kLargestLength, "the width");
  within(machine.capacity, machine.rule.handling == Handling::mulched ? 0 : 1, kLargestStoredCapacity,
         "the capacity");
  within(machine.reach, 1, kMaxGridSize, "the reach");
  within(machine.snow_depth, kSmallestLength, kLargestLength, "the snow's depth");
  if (!is_sane(machine.chassis, machine.width)) throw InputError("the chassis is out of range");
  within(machine.intake, 0, kLargestFigure, "the intake");
  if (machine.envelope && with_envelope(machine, *machine.envelope).rule != machine.rule)
    throw InputError("the rule is not that of the envelope");
  for (const ThrowRange range : machine.rule.throws) {
    within(range.least, 1, INT64_MAX, "a throw of the rule");
    within(range.most, 0, INT64_MAX, "a throw of the rule");
  }
}

void check_stair(const Stair& stair, Coord lanes) {
  within(stair.run, 1, kStairLimit, "a stair's run");
  within(stair.rise, -kStairLimit, kStairLimit, "a stair's rise");
  within(stair.phase, -kStairLimit, kStairLimit, "a stair's phase");
  within(stair.start, -kFarthestPlace, kFarthestPlace, "a stair's start");
  for (const Coord lane : {Coord{0}, lanes}) {
    within(stair.start + (Count{stair.rise} * lane + stair.phase) / stair.run, -kFarthestPlace,
           kFarthestPlace, "a stair's end");
  }
}

void check_drainage(const Plan& plan) {
  within(plan.footprint, 1, 2, "the footprint");
  for (const Piece& piece : plan.pieces) {
    const Coord lanes = is_vertical(piece.drain) ? plan.outline.columns : plan.outline.rows;
    within(piece.first, 0, lanes - 1, "a piece's first lane");
    within(piece.last, piece.first, lanes - 1, "a piece's last lane");
    within(piece.depth, 0, INT32_MAX, "a piece's depth");
    check_stair(piece.low, piece.last - piece.first);
    check_stair(piece.high, piece.last - piece.first);
  }
}

void check_report(const Plan& plan) {
  const Report& report = plan.report;
  const Tally& tally = report.tally;
  for (const Count count :
       {tally.moves, tally.working_moves, tally.turns, tally.chute_changes, tally.steps, report.moves_error,
        report.pixels, report.pixels_left, report.bounds.snow, report.bounds.level}) {
    within(count, 0, kLargestCount, "a count of the report");
  }
  for (const double figure : {tally.glide_length, tally.working_glide_length, tally.glide_turns,
                              report.bounds.distance, report.unreached_m2, report.guarantee.value_or(0)}) {
    within(figure, 0, kLargestFigure, "a figure of the report");
  }
  for (const Leftover& left : report.leftovers) {
    check_pixel(left.low, plan.outline, "a leftover");
    check_pixel(left.high, plan.outline, "a leftover");
    within(left.pixels, 0, Count{kMaxGridSize} * kMaxGridSize, "a leftover");
  }
}

void check_job(const Job& job) {
  const Stop beginning;
  const Stop* last = &beginning;
  const auto follow = [&](const Stop& stop) {
    within(stop.moves, last->moves, kLargestCount, "a stop");
    within(stop.glides, last->glides, kLargestCount, "a stop");
    last = &stop;
  };
  if (job.start) follow(*job.start);
  for (const Stop& stop : job.returns) follow(stop);
}

}  // namespace

void check_ranges(const Plan& plan) {
  check_site(plan);
  check_machine(plan.machine);
  if (plan.fits_throws) within(plan.machine.reach, 1, kLongestReach, "the reach of fitted throws");
  check_drainage(plan);
  check_report(plan);
  check_job(plan.job);
}

void check_catchment(const Plan& catchment, const Plan& plan) {
  if (!plan.is_off_grid || plan.machine.rule.handling != Handling::thrown)
    throw InputError("only a blower's tour off the grid has catchments");
  if (catchment.is_off_grid || catchment.job.start || !catchment.job.returns.empty())
    throw InputError("it is no whole tour on a grid");
  const Machine &its = catchment.machine, &machine = plan.machine;
  if (its.rule != machine.rule || its.capacity != machine.capacity || its.reach != machine.reach)
    throw InputError("it is for another machine");
  const double width = plan.frame.width();
  within(catchment.frame.width() / width, 1 - 1e-9, 1 + 1e-9, "the frame's step");
  within(distance(catchment.frame.origin, plan.frame.origin) / width, 0, 2 * kFarthestPlace,
         "the frame's origin");
}

}  // namespace windrow::formats
