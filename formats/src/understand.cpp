#include "understand.hpp"

#include "limits.hpp"
#include "shaping/choosing.hpp"
#include "shaping/parts.hpp"
#include "shaping/placement.hpp"
#include "text/words.hpp"
#include "windrow/error.hpp"

namespace windrow::formats {
namespace {

/// Enough to tell places a centimetre apart, or to a thousandth of the drawing if that is finer.
int decimals_for(const Placement& placement, const Drawing& drawing) {
  if (placement.in_degrees) return 7;
  const double step =
      std::min(0.01 / placement.georeference.metres_per_unit, 1e-3 * extent_of(drawing).size());
  return static_cast<int>(std::clamp(std::ceil(-std::log10(step)), 2.0, 9.0));
}

Scale scale_of(const Drawing& drawing, const Area& lot, const ReadOptions& options) {
  if (drawing.is_grid) return {.width = options.width.value_or(1), .is_grid = true};
  if (options.width) return {.width = *options.width, .may_thin = true};
  return {.width = std::min(0.5, extent_of(lot).size() / 50)};
}

Point to_local(Point point, const char* what, const Projection& projection) {
  const Point given = point;
  try {
    projection.to_local({&point, 1});
    if (std::abs(point.x) <= limits::coordinate && std::abs(point.y) <= limits::coordinate) return point;
  } catch (const InputError&) {
    // Told below, with the point.
  }
  throw InputError(std::string("the ") + what + " at (" + exact(given.x) + ", " + exact(given.y) +
                   ") is far off the lot; give it in the file's own coordinates, with x or longitude first");
}

void name_other_parts(const Reading& reading, Journal& journal) {
  constexpr size_t most_named = 5;
  std::string others;
  const Area& joined = reading.site().others;
  for (size_t i = 0; i < std::min(reading.parts.size(), most_named + joined.size()); ++i) {
    const Polygon& ground = reading.parts[i].ground;
    if (i == reading.chosen || std::ranges::count(joined, ground.outer, &Polygon::outer) > 0) continue;
    others += (others.empty() ? "" : ", ") + std::to_string(i + 1) + " (" + square_metres(area_of(ground)) +
              " at " + journal.where(ground.outer.front()) + ")";
  }
  journal.warn(
      "the lot has " + counted(reading.parts.size(), "separate part") + ". Part " +
      std::to_string(reading.chosen + 1) + " (" + square_metres(area_of(reading.site().ground)) +
      ") is chosen, " +
      (joined.empty() ? "" : "with the " + std::to_string(joined.size()) + " that paths join to it, ") +
      "and not " + others + (reading.parts.size() > most_named + joined.size() ? " or smaller ones" : "") +
      "; pass --part N or --all-parts for those");
}

/// The part asked for, else the garage's, else the largest. If there are gardens, one of them takes the place
/// of its largest part.
void choose_part(Reading& reading, std::vector<Site> gardens, const std::vector<Point>& garages,
                 bool are_docks, const ReadOptions& options, const Scale& scale, Journal& journal) {
  if (garages.size() > 1)
    journal.repair("there are several garages, and the first is", garages.front(),
                   "it is used unless you pass --garage");
  if (!garages.empty())
    reading.chosen =
        place_garage(garages.front(), are_docks, gardens.empty() ? reading.parts : gardens, scale, journal);
  if (!gardens.empty()) {
    Site& garden = gardens[reading.chosen];
    const auto same = std::ranges::find_if(
        reading.parts, [&](const Site& part) { return part.ground.outer == garden.ground.outer; });
    reading.chosen = same - reading.parts.begin();
    *same = std::move(garden);
  }
  if (!options.part) {
    if (reading.parts.size() > 1 + reading.site().others.size() && !options.all_parts)
      name_other_parts(reading, journal);
    return;
  }
  if (*options.part < 1 || *options.part > reading.parts.size()) {
    throw InputError("there is no part " + std::to_string(*options.part) + ", as the lot has " +
                     counted(reading.parts.size(), "part") + "; they are numbered from 1, largest first");
  }
  if (!garages.empty() && !reading.parts[*options.part - 1].garage) {
    journal.warn("the garage is on part " + std::to_string(reading.chosen + 1) + ", so part " +
                 std::to_string(*options.part) + " gets one of its own");
  }
  reading.chosen = *options.part - 1;
}

void check_size(const Polygon& ground, const Placement& placement, const ReadOptions& options,
                Journal& journal) {
  const bool unit_was_given = options.metres_per_unit.has_value();
  const std::string doubt = doubt_about_units(extent_of(ground), placement);
  if (options.width && !fits_machine(ground, *options.width)) {
    throw InputError("the lot is everywhere narrower than the machine, which is " + metres(*options.width) +
                     " wide; " + (doubt.empty() ? "check --width and --units" : doubt));
  }
  if (!doubt.empty() && !unit_was_given) {
    journal.warn(doubt);
  } else if (placement.unit_is_guessed) {
    journal.warn("the file names no unit, so it is read in metres, which makes the lot " +
                 metres(extent_of(ground).size()) + " across; if that is wrong pass --units");
  }
}

}  // namespace

Reading understand(Drawing drawing, const std::string& name, const ReadOptions& options) {
  if (drawing.features().empty()) {
    throw InputError("it holds no shapes; " + (drawing.warnings.empty()
                                                   ? "draw the lot as a polygon and export it again"
                                                   : drawing.warnings.front()));
  }
  const Placement placement = place(drawing, options);
  const Projection projection(placement.georeference);
  Journal journal(projection, decimals_for(placement, drawing));
  for (const std::string& warning : drawing.warnings) journal.warn(warning);
  move_to_local(drawing, placement, projection);

  put_named_shapes_on_layers(drawing, options);
  part_named_shapes(drawing, options, journal);
  Layout layout = lay_out(drawing, options, journal);
  for (const Point dump : options.dumps) layout.cliffs.points.push_back(to_local(dump, "dump", projection));
  const std::vector<Point> garages =
      options.garage ? std::vector{to_local(*options.garage, "garage", projection)} : layout.garages;

  Reading reading;
  reading.format = drawing.format;
  reading.units = placement.units;
  reading.coordinate_system = placement.coordinate_system;
  reading.layers = layout.layers;

  Site common;
  common.name = name;
  common.outside = options.outside;
  common.pixel_input = drawing.is_grid;
  common.georeference = placement.georeference;
  const Scale scale = scale_of(drawing, layout.lot.area, options);
  Terrain terrain = terrain_of(std::move(layout), options.holes, scale, journal);
  const double throw_distance = options.throw_distance.value_or(100 * scale.width);
  // Whoever picks parts gets each by itself.
  const bool follows_paths = !terrain.paths.empty() && !options.part && !options.all_parts;
  std::vector<Site> gardens =
      follows_paths ? split_into_sites(terrain, common, scale, throw_distance) : std::vector<Site>{};
  const bool are_docks =
      (drawing.garage_is_dock && !options.garage) || (!follows_paths && !terrain.paths.empty());
  terrain.paths.clear();
  reading.parts = split_into_sites(std::move(terrain), common, scale, throw_distance);
  choose_part(reading, std::move(gardens), garages, are_docks, options, scale, journal);
  if (!drawing.is_grid) check_size(reading.site().ground, placement, options, journal);
  reading.warnings = journal.warnings();
  return reading;
}

}  // namespace windrow::formats
