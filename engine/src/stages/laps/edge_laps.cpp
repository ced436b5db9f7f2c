#include "stages/laps/edge_laps.hpp"

#include <stdexcept>

#include "stages/laps/fringe.hpp"
#include "stages/laps/laps.hpp"

namespace windrow {
namespace {

using namespace edge_laps;

std::vector<Lap> laps_in(const Polygon& room, int count, const ChuteView& view) {
  std::vector<Lap> laps;
  for (int lap = 0; lap < count; ++lap) {
    const Area inside = offset({room}, -lap, kArcTolerance);
    if (inside.empty()) break;
    for (const Ring& ring : rings_of(inside)) {
      Lap next{view.portions(ring, lap + 0.5), lap + 0.5};
      if (!next.portions.empty()) laps.push_back(std::move(next));
    }
  }
  return laps;
}

}  // namespace

EdgeLaps plan_edge_laps(const Plan& plan, const Lot& lot, int count, const Progress& progress) {
  const Area area = polygons_of(plan.outline.ground);
  const double pixel_m2 = plan.machine.width * plan.machine.width;
  const double missed = std::max(0.0, area_of(area) - static_cast<double>(plan.report.pixels));
  const auto left = static_cast<double>(plan.report.pixels_left);
  EdgeLaps result;
  result.unreached_m2 = (missed + left) * pixel_m2;
  const Point garage = to_pixels(centre(plan.garage));
  const Area rooms = count > 0 ? rooms_in(area, garage) : Area{};
  if (rooms.empty()) return result;
  const Polygon& room = rooms.front();

  const Contours ground(rings_of(area)), rings(rings_of(Area{room}));
  const ChuteView view(plan.outline, ground, plan.machine);
  const ClearedGround cleared(plan, lot, ground);
  const std::vector<Lap> laps = laps_in(room, count, view);
  const LapSetting setting{plan.machine, ground, view, cleared, progress};
  LapDriver driver(ground, rings, cleared, garage);
  switch (plan.machine.rule.handling) {
    case Handling::thrown:
      lap_with_blower(laps, setting, driver);
      break;
    case Handling::binned:
      lap_with_bin(laps, setting, driver);
      break;
    case Handling::mulched:
      lap_whole(laps, setting, driver, [&](const Lap& lap) {
        for (const Portion& portion : lap.portions) driver.work(portion.path.b, kToolOn);
      });
      break;
  }
  if (driver.worked().empty()) {
    if (missed >= 1)
      result.warnings.emplace_back(
          "no edge lap is driven: the machine can take none of the fringe to a cliff");
    return result;
  }
  const std::optional<Polyline> home = driver.way_out(garage);
  if (!home) throw std::logic_error("an edge lap has lost its way to the garage");
  driver.travel(*home);

  result.script = std::move(driver.script());
  result.unreached_m2 = (area_left(missed, ground, cleared, Contours(driver.worked())) + left) * pixel_m2;
  return result;
}

Draft with_edge_laps(Draft draft, EdgeLaps laps) {
  Report& report = draft.plan.report;
  report.unreached_m2 = laps.unreached_m2;
  report.warnings.insert(report.warnings.end(), laps.warnings.begin(), laps.warnings.end());
  if (laps.script.statements().empty()) return draft;
  const Tally& cost = laps.script.tally();
  report.tally.steps += cost.steps;
  report.tally.glide_length += cost.glide_length;
  report.tally.working_glide_length += cost.working_glide_length;
  report.tally.glide_turns += cost.glide_turns;
  draft.parts.push_back({{"edge laps"}, std::move(laps.script)});
  return draft;
}

}  // namespace windrow
