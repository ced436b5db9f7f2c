// The replay on the true ground.
#include "ground/outline.hpp"
#include "ground/walls.hpp"
#include "judge/ground_driver.hpp"
#include "judge/limits.hpp"
#include "judge/soundness.hpp"
#include "judge/yardstick.hpp"
#include "tour/program_steps.hpp"
#include "windrow/area.hpp"
#include "windrow/replay.hpp"

namespace windrow {
namespace {

bool fits_snowfield(const Outline& outline) {
  return Count{outline.columns} * outline.rows <= kMaxRasterPixels &&
         std::max(outline.columns, outline.rows) <= Scanlines::kWidest;
}

/// A fence may be so thin that it passes between a pixel's grains.
void roughen_along(const Contours& walls, Snowfield& field) {
  for (std::size_t edge = 0; edge < walls.size(); ++edge) {
    const Segment inside = walls[edge].shifted(walls[edge].left() * 1e-4);
    const double parts = std::ceil(2 * inside.length());
    for (Coord i = 0; i < static_cast<Coord>(parts); ++i)
      field.roughen(pixel_at(inside.at((i + 0.5) / parts)));
  }
}

/// A resumed tour meets the lot as its first part left it. Returns the loads, for a machine with an intake.
std::vector<float> drive_tour(const Plan& plan, GroundDriver& driver, const Progress& progress) {
  const double expected = static_cast<double>(std::max<Count>(plan.report.tally.steps, 1));
  std::uint64_t steps = 0;
  const auto drive = [&](FinePoint from, const Step& step) {
    if (steps++ % 256 == 0) report_progress(progress, "following the snow", std::min(1.0, steps / expected));
    driver.drive(from, step);
  };
  if (plan.job.start) {
    ProgramSteps done(plan);
    for (FinePoint from = done.position(); const auto step = done.next_before(*plan.job.start);
         from = done.position())
      drive(from, *step);
  }
  std::vector<float> loads;
  const bool weighs = plan.machine.intake > 0;
  Tour tour(plan);
  for (FinePoint from = tour.position(); const auto step = tour.next(); from = tour.position()) {
    if (weighs) driver.recent_load = 0;
    drive(from, *step);
    if (weighs) loads.push_back(static_cast<float>(driver.recent_load));
  }
  return loads;
}

/// What the machine's disc can cover: from the garage, and from the other places where it fits.
std::pair<Scanlines, Scanlines> within_reach(const Plan& plan) {
  constexpr double kRadius = 0.48, kTolerance = 0.02;
  std::array<Area, 2> rooms;
  for (Polygon& room : offset(polygons_of(drivable_of(plan.outline)), -kRadius, kTolerance))
    rooms[contains({room}, to_pixels(centre(plan.garage))) ? 0 : 1].push_back(std::move(room));
  const auto covered = [&](const Area& room) {
    return Scanlines(rings_of(offset(room, kRadius, kTolerance)), plan.outline.rows);
  };
  return {covered(rooms[0]), covered(rooms[1])};
}

void count_what_is_left(const Plan& plan, Snowfield& field, GroundReport& report) {
  const auto [from_garage, from_elsewhere] = within_reach(plan);
  Census left(plan.outline), missed = left, cut_off = left;
  field.for_each_grain([&, &near = from_garage, &far = from_elsewhere](const Grain& grain) {
    left.add(grain.place, grain.amount);
    if (near.holds(grain.place)) {
      missed.add(grain.place, grain.amount);
    } else if (far.holds(grain.place)) {
      cut_off.add(grain.place, grain.amount);
    }
  });
  report.left = left.marks(plan.frame);
  report.missed = missed.marks(plan.frame);
  report.cut_off = cut_off.marks(plan.frame);
  report.mark_size = left.size() * plan.frame.width();
}

}  // namespace

bool is_quick_on_ground(const Plan& plan) {
  if (!is_quick_to_replay(plan) || !fits_snowfield(plan.outline)) return false;
  // In nanoseconds, roughly. Off the grid every grain is moved by itself.
  const Tally& tally = plan.report.tally;
  const bool throws = plan.machine.rule.handling == Handling::thrown;
  const double move = throws ? 2 + static_cast<double>(plan.machine.reach) / 4 : 10;
  const double cost = move * static_cast<double>(tally.moves) + 1000 * tally.working_glide_length +
                      30 * tally.glide_length + 200 * static_cast<double>(plan.report.pixels) +
                      3000 * perimeter_of(rings_of(plan.outline.ground));
  return cost <= 10e9;
}

GroundReport replay_on_ground(const Plan& plan, const Progress& progress) {
  if (!fits_snowfield(plan.outline))
    throw InputError("the lot is too large to follow its snow on the true ground");
  const double width = plan.frame.width();
  const Contours walls(rings_of(walls_of(plan.outline)));
  Snowfield field(plan.outline, plan.garage);
  roughen_along(walls, field);

  GroundReport report;
  field.for_each_grain([&](const Grain& grain) { report.snow_m2 += grain.amount * width * width; });
  report.yardstick_m = yardstick_of(field, plan.outline, walls, plan.machine) * width;
  const double length = static_cast<double>(plan.report.tally.moves) + plan.report.tally.glide_length;
  if (!plan.job.start && report.yardstick_m > 0) report.ratio = length * width / report.yardstick_m;

  GroundDriver driver(field, walls, plan);
  report.bound_m = std::max(report.yardstick_m, transport_bound(field, plan, walls, driver.zones()) * width);
  report.loads = drive_tour(plan, driver, progress);
  report.heavy_loads = std::move(driver.heavy_loads);
  report.in_no_throw = driver.in_no_throw.marks(plan.frame);
  for (const double amount : std::span(driver.sunk).subspan(1))
    report.banks_m3.push_back(amount * pixel_volume(plan.machine));
  report.gone = driver.gone.marks(plan.frame);
  report.gone.m2 += driver.held * width * width;
  report.out_of_sight = driver.out_of_sight.marks(plan.frame);
  report.at_walls = driver.at_walls.marks(plan.frame);
  report.packed = driver.packed.marks(plan.frame);
  report.peak_load = driver.peak_load / static_cast<double>(std::max<Coord>(plan.machine.capacity, 1));
  report.peak_place =
      plan.frame.to_metres(driver.peak_load > 0 ? to_fine(driver.peak_place) : centre(plan.garage));
  count_what_is_left(plan, field, report);
  report.sound = !faults_of(plan, report).any();
  return report;
}

}  // namespace windrow
