#include "reading_options.hpp"

#include "values.hpp"
#include "windrow/quantity.hpp"

namespace windrow::cli {
namespace {

Edge parse_hole(std::string_view text) {
  return choose(text, {"obstacle", "cliff", "wall"}, "kind of hole") == 1 ? Edge::cliff : Edge::wall;
}

Edge parse_outside(std::string_view text) {
  return choose(text, {"cliff", "wall"}, "kind of edge") == 0 ? Edge::cliff : Edge::wall;
}

}  // namespace

FlagGroup reading_flags() {
  return {"Lot (points are in the file's coordinates)",
          {
              {"garage", "X,Y", "where the tour starts and ends"},
              {"holes", "KIND", "obstacle (default) or cliff"},
              {"outside", "KIND", "cliff (default) or wall"},
              {"dump", "X,Y", "a dump site; may be repeated"},
              {"part", "N", "which of several parts, from 1 for the largest"},
              {"units", "UNIT", "take coordinates as m, mm, ft, in, ..."},
              {"crs", "SYSTEM", "take coordinates as, say, EPSG:32618"},
              {"origin", "LAT,LON", "where (0, 0) lies on the earth"},
              {"layer", "NAME", "a layer, shape or value, or a pattern; may be repeated"},
              {"obstacle-layer", "NAME", "one more of obstacles; may be repeated"},
              {"cliff-layer", "NAME", "one more of cliffs; may be repeated"},
              {"no-throw-layer", "NAME", "one more where no snow may land; may be repeated", '\0', true},
              {"path-layer", "NAME", "the same, for paths between parts", '\0', true},
              {"ignore-layer", "NAME", "a layer to leave out; may be repeated"},
              {"join", "LENGTH", "the widest gap to close between loose lines"},
          }};
}

ReadOptions read_options(const Arguments& arguments, std::optional<double> width, double throw_distance) {
  ReadOptions options;
  options.width = width;
  options.throw_distance = throw_distance;
  options.metres_per_unit = arguments.get("units", parse_unit);
  options.crs = arguments.get("crs").value_or("");
  options.origin = arguments.get("origin", parse_lat_lon);
  options.layers = arguments.all("layer");
  options.obstacle_layers = arguments.all("obstacle-layer");
  options.cliff_layers = arguments.all("cliff-layer");
  options.no_throw_layers = arguments.all("no-throw-layer");
  options.path_layers = arguments.all("path-layer");
  options.ignored_layers = arguments.all("ignore-layer");
  options.all_parts = arguments.has("all-parts");
  options.join = arguments.get("join", parse_length);
  options.holes = arguments.get("holes", parse_hole).value_or(options.holes);
  options.outside = arguments.get("outside", parse_outside).value_or(options.outside);
  options.garage = arguments.get("garage", parse_point);
  options.dumps = arguments.all("dump", parse_point);
  options.part = arguments.get("part", whole_number(1, INT32_MAX));
  return options;
}

}  // namespace windrow::cli
