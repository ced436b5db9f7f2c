#include "planners/free/steered_blowing.hpp"

#include "planners/free/blowing.hpp"
#include "planners/free/lawn.hpp"
#include "planners/free/steered_sweep.hpp"
#include "windrow/linework.hpp"

namespace windrow {
namespace {

/// The plot alone, from the whole pixel that is nearest to the gate. No snow may land on the rest of the
/// garden.
std::optional<Plan> plan_for(const Plot& plot, Point gate, const Garden& garden,
                             const std::vector<FineBank>& banks) {
  Plan plan = garden.blank();
  Outline& outline = plan.outline;
  plan.finish.reset();
  outline.banks = banks;
  plan.report.pixels = static_cast<Count>(area_of(plot.room));
  if (!garden.has_paths()) return plan;
  Area closed = offset(subtract(polygons_of(outline.paths), offset({plot.ground}, 0.02, 0.01)), 0.02, 0.01);
  for (Polygon& polygon : polygons_of(outline.no_throw)) closed.push_back(std::move(polygon));
  outline.no_throw = to_fine(unite(closed));
  outline.ground = to_fine(Area{plot.ground});
  outline.paths.clear();
  const Contours ground(rings_of(outline.ground));
  const IndexedArea room({plot.room});
  double least = kEndless;
  for (const Point near : {gate, point_in(plot.room)}) {
    constexpr Coord kAround = 4;
    for (Coord k = 0; k < (2 * kAround + 1) * (2 * kAround + 1); ++k) {
      const Pixel pixel{pixel_at(near).x + k % (2 * kAround + 1) - kAround,
                        pixel_at(near).y + k / (2 * kAround + 1) - kAround};
      const Point middle = to_pixels(centre(pixel));
      if (distance(middle, gate) < least && pixel_fits(ground, middle) && room.nearest_to(middle) == middle)
        least = distance(middle, gate), plan.garage = pixel;
    }
  }
  return least < kEndless ? std::optional(plan) : std::nullopt;
}

}  // namespace

std::optional<Draft> plan_steered_blowing(const Garden& garden, const PixelPlanner& plan_pixels) {
  Navigator& navigator = garden.navigator();
  const bool is_plain = navigator.radius() == 0 && navigator.rig().is_disc();
  Script script(garden.garage());
  std::vector<Pose> poses = navigator.poses_at(garden.garage());
  std::vector<FineBank> banks = garden.blank().outline.banks;
  std::vector<const Plot*> open, shut;
  for (const Plot& plot : garden.plots()) open.push_back(&plot);
  double left = 0;
  while (!open.empty()) {
    // A plot that lies on the way to the next is cleared first, or its snow would be driven over.
    const Polyline way =
        navigator.way_of_a_disc(script.position(), open[0]->gate).value_or(Polyline{open[0]->gate});
    auto next = std::find_if(open.begin() + 1, open.end(),
                             [&](const Plot* plot) { return entry_of(way, plot->room); });
    if (next == open.end()) next = open.begin();
    const Plot& plot = **next;
    open.erase(next);
    const std::optional<Plan> alone =
        plan_for(plot, entry_of(way, plot.room).value_or(plot.gate), garden, banks);
    const Count steps = script.tally().steps;
    if (alone && is_plain) {
      const Draft draft = accepted(plan_blowing(*alone, garden.options().progress, plan_pixels, &banks));
      script.follow(
          navigator.way_of_a_disc(script.position(), to_pixels(centre(alone->garage))).value_or(Polyline{}));
      script.append(draft.parts[0].script);
      poses = {Pose{script.position()}};
      left += draft.plan.report.unreached_m2;
    } else if (alone) {
      left += snow::steer_through(*alone, garden.options().progress, navigator, poses, banks, script);
    }
    if (script.tally().steps == steps) shut.push_back(&plot);
  }
  const std::optional<Track> home = navigator.way(poses, navigator.poses_at(garden.finish()));
  if (!home || script.tally().steps == 0) return std::nullopt;
  write(*home, false, script, garden.finish());
  Draft draft = garden.drafted(std::move(script));
  draft.plan.report.unreached_m2 = std::max(draft.plan.report.unreached_m2, left);
  for (const Plot* plot : shut) garden.warn_of(*plot, draft.plan.report);
  return draft;
}

}  // namespace windrow
