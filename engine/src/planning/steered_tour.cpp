#include "planning/steered_tour.hpp"

#include <iomanip>
#include <sstream>

#include "planners/fitted/fitted.hpp"
#include "planners/free/emptying.hpp"
#include "planners/free/steered_blowing.hpp"
#include "planners/free/steered_mowing.hpp"

namespace windrow {
namespace {

std::optional<Draft> attempt(const Site& site, const Machine& machine, const PlanOptions& options) {
  const Garden garden(site, machine, options);
  return machine.rule.handling == Handling::thrown ? plan_steered_blowing(garden, plan_pixels)
                                                   : plan_steered_mowing(garden, site);
}

[[noreturn]] void fail_to_leave(const Site& site, Machine machine, const PlanOptions& options) {
  constexpr double kShrinking = 0.8;
  std::ostringstream text;
  text << (site.garage ? "the machine cannot leave the garage and come back"
                       : "the machine has no room to turn on this lot");
  const bool could_reverse = machine.chassis.reverses;
  // In whole centimetres, so that the radius which is named is the one that was tried.
  for (double& radius = machine.chassis.turning_radius; radius > 0;) {
    radius = radius < 0.2 * machine.width ? 0 : std::floor(100 * kShrinking * radius) / 100;
    if (!attempt(site, machine, options)) continue;
    text << "; a turning radius of " << std::fixed << std::setprecision(2) << radius << " m would do";
    throw InputError(text.str() + (could_reverse ? "" : ", and --reverse may"));
  }
  throw InputError(text.str() +
                   ", even if it turns on the spot; check its width and body, or give another --garage");
}

}  // namespace

const char* reason_to_steer(const Site& site, const Machine& machine, const PlanOptions& options) {
  const Chassis& chassis = machine.chassis;
  if (chassis.turning_radius > 0) return "a turning radius";
  if (chassis.body_front + chassis.body_rear > 0) return "a body";
  if (chassis.tool_ahead != 0 || chassis.tool_right != 0) return "a tool's offset";
  if (!site.paths.empty()) return "paths";
  if (options.finish) return "a finish";
  if (machine.rule.handling == Handling::thrown) return nullptr;
  if (options.laps) return "an order of the laps";
  if (options.pattern != Pattern::rows) return "a pattern";
  const bool may_leave_grid =
      options.planner == Planner::free ||
      (options.planner == Planner::automatic && !options.keeps_to_grid && options.edge_laps > 0);
  return !site.angles.empty() && may_leave_grid ? "a zone's own angle" : nullptr;
}

Draft steered_tour(const Site& site, const Machine& machine, const PlanOptions& options) {
  if (machine.pushes() && (machine.chassis != Chassis{} || !site.paths.empty()))
    throw InputError("a pusher is planned only as a disc that turns on the spot, on one piece of ground");
  if (machine.rule.handling != Handling::thrown && options.overlap > 0.9 * machine.width)
    throw InputError(
        "the overlap must be between 0 and nine tenths of the machine's width; give a smaller --overlap");
  std::optional<Draft> draft = attempt(site, machine, options);
  if (!draft) fail_to_leave(site, machine, options);
  if (machine.rule.handling != Handling::binned) return std::move(*draft);
  return accepted(with_emptying(std::move(*draft), options.progress));
}

}  // namespace windrow
