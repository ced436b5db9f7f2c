#include "report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "amounts.hpp"
#include "console.hpp"
#include "ground_report.hpp"
#include "values.hpp"
#include "windrow/figures.hpp"
#include "windrow/projection.hpp"
#include "windrow/raster.hpp"

namespace windrow::cli {
namespace {

constexpr std::size_t kLeftoversShown = 8;

/// Where the garage and the middle of each leftover lie, in the coordinates of the input.
struct Places {
  explicit Places(const Plan& plan) {
    leftovers.reserve(plan.report.leftovers.size() + 1);
    for (const Leftover& left : plan.report.leftovers) {
      const FinePoint middle = {(centre(left.low).x + centre(left.high).x) / 2,
                                (centre(left.low).y + centre(left.high).y) / 2};
      leftovers.push_back(plan.frame.to_metres(middle));
    }
    leftovers.push_back(plan.frame.to_metres(centre(plan.garage)));
    Projection(plan.georeference).to_input(leftovers);
    garage = leftovers.back();
    leftovers.pop_back();
  }

  Point garage;
  std::vector<Point> leftovers;
};

double grid_angle(const Plan& plan) { return std::atan2(plan.frame.east.y, plan.frame.east.x) * 180 / M_PI; }

std::string machine_text(const Machine& machine) {
  std::string text = fmt::format("{} model, {} wide", machine.model, length_text(machine.width));
  if (machine.rule.handling != Handling::mulched) text += ", capacity " + count_text(machine.capacity);
  if (machine.rule.handling == Handling::thrown) text += ", reach " + count_text(machine.reach);
  if (machine.envelope && !machine.pushes())
    text += ", " + counted(machine.envelope->angles.size(), "chute angle");
  if (machine.chassis.turning_radius > 0)
    text += ", turning radius " + length_text(machine.chassis.turning_radius);
  if (machine.chassis.reverses) text += ", reverses";
  if (machine.scatter() > 0) text += fmt::format(", scatter {:.3g}%", 100 * machine.scatter());
  if (machine.intake > 0) text += ", intake " + amount_text(machine.intake) + " m³/h";
  return text;
}

std::string cost_rows(const Plan& plan, const Figures& figures) {
  const Report& report = plan.report;
  std::string text =
      row("Tour", fmt::format("{}{}: {} working, {} empty", report.moves_error > 0 ? "about " : "",
                              length_text(figures.length_m()), length_text(figures.working_m),
                              length_text(figures.empty_m)));
  if (report.tally.moves > 0 && report.tally.glide_length > 0) {
    text += row("Edge laps",
                length_text(report.tally.glide_length * plan.machine.width) + " of that, with their travel");
  }
  std::string turns =
      (report.exact ? "" : "roughly ") + amount_text(std::round(figures.turns)) + " quarter turns";
  if (plan.machine.rule.handling == Handling::thrown)
    turns += ", " + counted(report.tally.chute_changes, "chute change");
  text += row("Turns", turns) + row("Time", "about " + time_text(figures.seconds));
  if (!plan.job.returns.empty()) text += row("Trips", count_text(plan.job.returns.size() + 1));
  return text;
}

std::string headline_row(const Plan& plan, const Figures& figures) {
  if (plan.job.start) return "";
  const std::optional<GroundReport>& ground = plan.report.ground;
  if (ground) return ratio_row(*ground);
  if (plan.machine.rule.handling == Handling::mulched) {
    return row("Ratio", fmt::format("{:.3f}, the whole path over area / width",
                                    figures.length_m() * plan.machine.width / figures.area_m2));
  }
  if (figures.lower_bound == 0) return "";
  return row("Ratio",
             fmt::format("{:.3f}, the whole path over the pixels' bound",
                         figures.length_m() / plan.machine.width / static_cast<double>(figures.lower_bound)));
}

std::string move_rows(const Plan& plan, const Figures& figures) {
  const Report& report = plan.report;
  std::string moves =
      count_text(report.tally.moves) + (report.exact ? "" : " ± " + count_text(report.moves_error));
  if (figures.ratio && !plan.job.start) moves += fmt::format(", {:.3f} times the best bound", *figures.ratio);
  std::string text = row("Moves", moves);
  if (!plan.job.start) {
    text += row("Bounds", fmt::format("snow {}, distance {}, level {}{}", count_text(report.bounds.snow),
                                      amount_text(report.bounds.distance), count_text(report.bounds.level),
                                      report.bounds.exact ? "" : " (from the drainage map)"));
  }
  if (report.guarantee)
    text += row("Guarantee", "at most " + amount_text(*report.guarantee) + " moves, by the paper");
  return text;
}

std::string pixel_rows(const Plan& plan, const Figures& figures, const Places& places) {
  const Report& report = plan.report;
  if (plan.is_off_grid ? report.pixels_left == 0
                       : report.tally.moves == 0 && plan.machine.rule.handling == Handling::mulched)
    return "";
  std::string text = plan.is_off_grid ? "" : move_rows(plan, figures);
  text += row("Pixels", count_text(report.pixels_left) + " left");
  const std::size_t shown = std::min(report.leftovers.size(), kLeftoversShown);
  for (std::size_t i = 0; i < shown; ++i) {
    const Leftover& left = report.leftovers[i];
    text += row(
        "", fmt::format("{} near {}: {}", counted(left.pixels, "pixel"),
                        place_text(places.leftovers[i], plan.georeference, plan.machine.width), left.reason));
  }
  if (shown < report.leftovers.size()) {
    text += row("", "and " + counted(report.leftovers.size() - shown, "more place") + ", which --json lists");
  }
  return text;
}

std::string replay_text(const Plan& plan) {
  const Report& report = plan.report;
  if (!report.replayed && Count{plan.outline.columns} * plan.outline.rows > kMaxRasterPixels)
    return "not run, as the lot is too large";
  if (!report.replayed) return "not run, as the tour is long; see windrow verify";
  if (!report.ground) return "every move is legal; the tour is too long to follow on the true ground";
  return std::string("every move is legal; on the true ground the tour is ") +
         (report.ground->sound ? "sound" : "unsound");
}

Json point_json(Point point) { return Json::array({point.x, point.y}); }

Json leftovers_json(const Plan& plan, const Places& places) {
  std::vector<Json> items;
  for (const Leftover& left : plan.report.leftovers) {
    items.push_back(Json::object({{"pixels", left.pixels},
                                  {"place", point_json(places.leftovers[items.size()])},
                                  {"box", Json::array({left.low.x, left.low.y, left.high.x, left.high.y})},
                                  {"reason", left.reason}}));
  }
  return Json::array(items);
}

}  // namespace

std::string row(std::string_view label, const std::string& text) {
  return fmt::format("  {:<11}{}\n", label, harmless(text));
}

std::string place_text(Point place, const Georeference& georeference, double width) {
  const bool may_be_degrees =
      !georeference.source_crs.empty() && std::abs(place.x) <= 360 && std::abs(place.y) <= 90;
  const int decimals = may_be_degrees ? 7 : width < 0.05 ? 4 : 2;
  return fmt::format("{:.{}f},{:.{}f}", place.x, decimals, place.y, decimals);
}

std::string name_of(Point place, const Georeference& georeference, double width) {
  Projection(georeference).to_input({&place, 1});
  return place_text(place, georeference, width);
}

Json warnings_json(const std::vector<std::string>& warnings) {
  std::vector<Json> items;
  items.reserve(warnings.size());
  for (const std::string& warning : warnings) items.push_back(Json::object({{"message", warning}}));
  return Json::array(items);
}

std::string report_text(const Plan& plan) {
  const Figures figures = figures_of(plan);
  const Places places(plan);
  const Report& report = plan.report;
  return harmless(plan.name) + "\n" +
         row("Lot",
             fmt::format("{}, {}, garage at {}", area_text(figures.area_m2), counted(report.pixels, "pixel"),
                         place_text(places.garage, plan.georeference, plan.machine.width))) +
         row("Machine", machine_text(plan.machine)) +
         row("Planner", fmt::format("{}, grid at {:.1f}°", report.planner,
                                    std::round(grid_angle(plan) * 10) / 10 + 0.0)) +
         cost_rows(plan, figures) + headline_row(plan, figures) +
         (report.ground ? ground_rows(plan, *report.ground)
                        : row("Left", "about " + area_text(std::round(report.unreached_m2 * 100) / 100) +
                                          " that the machine does not pass over")) +
         pixel_rows(plan, figures, places) + row("Replay", replay_text(plan));
}

Json::Members report_json(const Plan& plan) {
  const Figures figures = figures_of(plan);
  const Places places(plan);
  const Report& report = plan.report;
  return {
      {"name", plan.name},
      {"model", plan.machine.model},
      {"width_m", plan.machine.width},
      {"capacity", plan.machine.capacity},
      {"reach", plan.machine.reach},
      {"planner", report.planner},
      {"angle_deg", grid_angle(plan)},
      {"garage", point_json(places.garage)},
      {"area_m2", figures.area_m2},
      {"pixels", report.pixels},
      {"moves", report.tally.moves},
      {"moves_exact", report.exact},
      {"moves_error", report.moves_error},
      {"length_m", figures.length_m()},
      {"working_m", figures.working_m},
      {"empty_m", figures.empty_m},
      {"free_path_m", report.tally.glide_length * plan.machine.width},
      {"turns", report.tally.turns + static_cast<Count>(std::round(plan.report.tally.glide_turns))},
      {"chute_changes", report.tally.chute_changes},
      {"time_s", figures.seconds},
      {"trips", plan.job.returns.size() + 1},
      {"lower_bound", figures.lower_bound},
      {"bounds", Json::object({{"snow", report.bounds.snow},
                               {"distance", report.bounds.distance},
                               {"level", report.bounds.level},
                               {"exact", report.bounds.exact}})},
      {"ratio", figures.ratio},
      {"guarantee", report.guarantee},
      {"pixels_left", report.pixels_left},
      {"leftovers", leftovers_json(plan, places)},
      {"unreached_m2", report.unreached_m2},
      {"replayed", report.replayed},
      {"ground", report.ground ? ground_json(plan, *report.ground) : Json()},
      {"warnings", warnings_json(report.warnings)},
  };
}

void warn_about(const Plan& plan) {
  for (const std::string& warning : plan.report.warnings) log_warning(warning);
  if (plan.report.pixels_left > 0) {
    log_warning(fmt::format("{} of {} cannot be cleared", counted(plan.report.pixels_left, "pixel"),
                            count_text(plan.report.pixels)));
  }
}

}  // namespace windrow::cli
