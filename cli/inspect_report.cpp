#include "inspect_report.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "amounts.hpp"
#include "inspect_measures.hpp"
#include "values.hpp"

namespace windrow::cli {
namespace {

constexpr std::size_t kPartsShown = 12;

/// A label, and one or more lines beside it.
std::string rows(std::string_view label, const std::vector<std::string>& lines) {
  std::string text;
  for (const std::string& line : lines)
    text += fmt::format("  {:<11}{}\n", text.empty() ? label : "", harmless(line));
  return text;
}

std::optional<Point> in_input(std::optional<Point> place, const Projection& projection) {
  if (place) projection.to_input({&*place, 1});
  return place;
}

std::vector<std::string> layer_lines(const Reading& reading) {
  std::vector<std::string> lines;
  lines.reserve(reading.layers.size());
  for (const Layer& layer : reading.layers) {
    std::string name = layer.name;
    std::ranges::replace(name, '\n', ' ');
    lines.push_back(fmt::format("{:<9}{}{}{}", name_of(layer.role), name.empty() ? "" : name + ": ",
                                counted(layer.shapes, "shape"),
                                layer.area > 0 ? ", " + area_text(layer.area) : ""));
  }
  return lines;
}

std::vector<std::string> part_lines(const Reading& reading) {
  std::vector<std::string> lines;
  std::size_t shown = 0;
  for (std::size_t i = 0; i < reading.parts.size(); ++i) {
    if (i >= kPartsShown && i != reading.chosen) continue;
    const Polygon& ground = reading.parts[i].ground;
    const Extent extent(ground.outer);
    lines.push_back(fmt::format("{}. {}, {} by {}, {}, {}{}", i + 1, area_text(enclosed_area(ground)),
                                length_text(extent.width()), length_text(extent.height()),
                                counted(ground.holes.size(), "hole"), counted(corners_of(ground), "corner"),
                                reading.parts.size() > 1 && i == reading.chosen ? " (chosen)" : ""));
    if (const Area& others = reading.parts[i].others; !others.empty())
      lines.push_back(fmt::format("   Paths join it to {} of the others, {}", others.size(),
                                  area_text(enclosed_area(others))));
    ++shown;
  }
  if (shown < reading.parts.size()) {
    lines.push_back("and " + counted(reading.parts.size() - shown, "more part") + ", which --json lists");
  }
  return lines;
}

std::string edges_text(const Site& site) {
  return fmt::format("{}, {}; the outside is a {}", counted(site.obstacles.size(), "obstacle"),
                     counted(site.cliffs.size(), "cliff area"),
                     site.outside == Edge::cliff ? "cliff" : "wall");
}

Json point_json(std::optional<Point> point) { return point ? Json::array({point->x, point->y}) : Json(); }

Json part_json(const Site& part, const Projection& projection) {
  const Extent extent(part.ground.outer);
  std::vector<Json> drifts;
  drifts.reserve(part.drifts.size());
  for (const Drift& drift : part.drifts)
    drifts.push_back(Json::object({{"depth", drift.depth}, {"area_m2", enclosed_area(drift.area)}}));
  std::vector<Json> banks;
  banks.reserve(part.banks.size());
  for (const Bank& bank : part.banks)
    banks.push_back(Json::object({{"capacity_m3", bank.capacity_m3}, {"area_m2", enclosed_area(bank.area)}}));
  return Json::object({{"area_m2", enclosed_area(part.ground)},
                       {"joined_m2", enclosed_area(part.others)},
                       {"paths_m2", enclosed_area(part.paths)},
                       {"holes", part.ground.holes.size()},
                       {"vertices", corners_of(part.ground)},
                       {"size_m", Json::array({extent.width(), extent.height()})},
                       {"obstacles", part.obstacles.size()},
                       {"cliffs", part.cliffs.size()},
                       {"drifts", Json::array(drifts)},
                       {"no_throw_m2", enclosed_area(part.no_throw)},
                       {"banks", Json::array(banks)},
                       {"garage", point_json(in_input(part.garage, projection))}});
}

}  // namespace

std::string reading_text(const Reading& reading) {
  const Site& site = reading.site();
  std::string text =
      harmless(site.name) + "\n" + rows("Format", {reading.format}) + rows("Unit", {reading.units}) +
      rows("System", {reading.coordinate_system.empty() ? "none" : reading.coordinate_system}) +
      rows("Layers", layer_lines(reading)) + rows("Parts", part_lines(reading)) +
      rows("Edges", {edges_text(site)});
  if (!site.no_throw.empty())
    text += rows("No-throw",
                 {counted(site.no_throw.size(), "zone") + ", " + area_text(enclosed_area(site.no_throw))});
  std::vector<std::string> banks, drifts, warnings;
  banks.reserve(site.banks.size());
  for (const Bank& bank : site.banks)
    banks.push_back(fmt::format("{}. {} m³ on {}", banks.size() + 1, amount_text(bank.capacity_m3),
                                area_text(enclosed_area(bank.area))));
  drifts.reserve(site.drifts.size());
  for (const Drift& drift : site.drifts)
    drifts.push_back(fmt::format("{} at depth {}", area_text(enclosed_area(drift.area)), drift.depth));
  warnings.reserve(reading.warnings.size());
  for (const Warning& warning : reading.warnings)
    warnings.push_back(fmt::format("{}. {}", warnings.size() + 1, warning.message));
  const std::optional<Point> garage = in_input(site.garage, Projection(site.georeference));
  return text + rows("Banks", banks) + rows("Drifts", drifts) +
         rows("Garage", {garage ? fmt::format("{:.10g},{:.10g}", garage->x, garage->y)
                                : "none, so the planner chooses"}) +
         rows("Warnings", warnings);
}

Json reading_json(const Reading& reading) {
  const Projection projection(reading.site().georeference);
  std::vector<Json> layers, parts, warnings;
  layers.reserve(reading.layers.size());
  for (const Layer& layer : reading.layers) {
    layers.push_back(Json::object({{"name", layer.name},
                                   {"role", name_of(layer.role)},
                                   {"shapes", layer.shapes},
                                   {"area_m2", layer.area}}));
  }
  parts.reserve(reading.parts.size());
  for (const Site& part : reading.parts) parts.push_back(part_json(part, projection));
  warnings.reserve(reading.warnings.size());
  for (const Warning& warning : reading.warnings) {
    warnings.push_back(Json::object({{"message", warning.message},
                                     {"place", point_json(in_input(warning.place, projection))},
                                     {"cosmetic", warning.cosmetic}}));
  }
  return Json::object(
      {{"format", reading.format},
       {"units", reading.units},
       {"coordinate_system", reading.coordinate_system.empty() ? Json() : Json(reading.coordinate_system)},
       {"layers", Json::array(layers)},
       {"outside", reading.site().outside == Edge::cliff ? "cliff" : "wall"},
       {"chosen_part", reading.chosen + 1},
       {"parts", Json::array(parts)},
       {"warnings", Json::array(warnings)}});
}

}  // namespace windrow::cli
