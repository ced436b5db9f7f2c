#include "shaping/placement.hpp"

#include "limits.hpp"
#include "modules/proj_module.hpp"
#include "text/units.hpp"
#include "text/words.hpp"

namespace windrow::formats {
namespace {

constexpr const char* if_not_degrees =
    "if its numbers are lengths pass --units m (or ft), and if they are map coordinates name the system like "
    "--crs EPSG:32618";

template <class Visit>
void for_each_point(const Drawing& drawing, const Visit& visit) {
  for (const Feature& feature : drawing.features()) {
    Feature::for_each_run(feature, [&](const Polyline& run) { std::ranges::for_each(run, visit); });
  }
}

bool could_be_degrees(Point point) { return std::abs(point.x) <= 360 && std::abs(point.y) <= 90; }

/// Longitudes are taken the short way round from the first, so a lot may lie across the 180th meridian.
Point centre_in_degrees(const Drawing& drawing) {
  std::optional<double> first;
  Extent box;
  for_each_point(drawing, [&](Point point) {
    if (!could_be_degrees(point)) {
      throw InputError("(" + exact(point.x) + ", " + exact(point.y) +
                       ") is not a longitude and a latitude; " + if_not_degrees);
    }
    first = first.value_or(point.x);
    box.add(Point{*first + std::remainder(point.x - *first, 360), point.y});
  });
  constexpr double metres_per_degree = 111'000, radians = 0.0174533;
  const double east = (box.high.x - box.low.x) * std::cos(box.centre().y * radians);
  const double across = metres_per_degree * std::max(east, box.high.y - box.low.y);
  if (across > limits::map_extent) {
    throw InputError("read as longitude and latitude it is " + metres(across) + " across, and the limit is " +
                     metres(limits::map_extent) + "; " + if_not_degrees);
  }
  return {std::remainder(box.centre().x, 360), box.centre().y};
}

Placement in_plain_units(double metres_per_unit) {
  Placement placement;
  placement.georeference.metres_per_unit = metres_per_unit;
  placement.units = unit_name(metres_per_unit);
  return placement;
}

Placement in_system(const Drawing& drawing, const std::string& crs) {
  // Checked before PROJ is loaded, as the commonest mistake is a file in metres.
  if (crs == wgs84) centre_in_degrees(drawing);
  const std::unique_ptr<CoordinateSystem> system = open_coordinate_system(crs);
  if (const std::optional<double> unit = system->plain_metres_per_unit()) return in_plain_units(*unit);

  Point centre = system->is_geographic() ? centre_in_degrees(drawing) : extent_of(drawing).centre();
  system->to_lon_lat({&centre, 1});
  if (!could_be_degrees(centre)) {
    throw InputError("its coordinates lie outside " + quote(system->name()) +
                     "; name the right system with --crs");
  }
  Placement placement;
  placement.georeference = with_origin({}, {.longitude = centre.x, .latitude = centre.y});
  placement.georeference.source_crs = crs;
  placement.units = printable(system->unit_name());
  placement.coordinate_system = printable(system->name());
  placement.in_degrees = system->is_geographic();
  return placement;
}

Placement in_own_terms(const Drawing& drawing, const ReadOptions& options) {
  if (drawing.is_grid) {
    Placement placement = in_plain_units(options.width.value_or(1));
    placement.units = "pixel";
    return placement;
  }
  if (options.metres_per_unit) return in_plain_units(*options.metres_per_unit);
  if (!options.crs.empty())
    return in_system(drawing, to_number(options.crs) ? "EPSG:" + options.crs : options.crs);
  if (!drawing.unknown_unit.empty()) {
    throw InputError(
        "its coordinates are in " + quote(drawing.unknown_unit) +
        ", which is no unit that is known; convert them, or pass --units if they are a common one");
  }
  if (!drawing.crs.empty()) return in_system(drawing, drawing.crs);
  Placement placement = in_plain_units(drawing.metres_per_unit);
  placement.unit_is_guessed = drawing.unit_is_guessed;
  return placement;
}

}  // namespace

Placement place(const Drawing& drawing, const ReadOptions& options) {
  Placement placement = in_own_terms(drawing, options);
  if (options.origin) placement.georeference = with_origin(placement.georeference, *options.origin);
  return placement;
}

void move_to_local(Drawing& drawing, const Placement& placement, const Projection& projection) {
  const bool on_a_map = !placement.georeference.source_crs.empty();
  const double range = on_a_map ? limits::map_extent : limits::coordinate;
  for (Feature& feature : drawing.features()) {
    Feature::for_each_run(feature, [&](Polyline& run) { projection.to_local(run); });
  }
  for_each_point(drawing, [&](Point point) {
    if (std::abs(point.x) <= range && std::abs(point.y) <= range) return;
    projection.to_input({&point, 1});
    throw InputError("the point (" + exact(point.x) + ", " + exact(point.y) + ") lies more than " +
                     metres(range) + " from the " + (on_a_map ? "middle of the map" : "origin") +
                     ", which is the limit; remove it, or check the units");
  });
}

Extent extent_of(const Drawing& drawing) {
  Extent box;
  for_each_point(drawing, [&](Point point) { box.add(point); });
  return box;
}

bool looks_like_degrees(const Extent& box) {
  return !box.empty() && box.size() < 0.1 && could_be_degrees(box.centre()) &&
         norm(box.centre()) > 20 * box.size();
}

std::string doubt_about_units(const Extent& lot, const Placement& placement) {
  constexpr double smallest = 1.5, largest = 10'000;
  const double unit = placement.georeference.metres_per_unit, size = lot.size();
  const std::string reading =
      "read with the " + placement.units + " as its unit, the lot is " + metres(size) + " across; ";
  if (!placement.georeference.source_crs.empty()) {
    return placement.in_degrees && size > 2 * largest ? reading + if_not_degrees : "";
  }
  const Point centre{lot.centre().x / unit, lot.centre().y / unit};
  const double drawn = size / unit;
  if (looks_like_degrees({lot.low * (1 / unit), lot.high * (1 / unit)})) {
    return reading +
           "its numbers look like degrees, so pass --crs EPSG:4326 if x is the longitude, or head a table "
           "with lat,lon if the latitude is first";
  }
  // Northings in the millions are a survey's, which is never in inches or millimetres.
  const bool is_survey = unit < foot && std::abs(centre.y) > 1e6 && drawn < 5'000;
  if (size >= smallest && size <= largest && !is_survey) return "";
  for (const char* symbol : {"m", "mm", "cm"}) {
    const double other = drawn * find_unit(symbol).value_or(0);
    if (other >= smallest && other <= largest) {
      return reading + "if it should be " + metres(other) + " pass --units " + symbol + ", or another unit";
    }
  }
  return reading + "if that is wrong pass --units";
}

}  // namespace windrow::formats
