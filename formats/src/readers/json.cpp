// JSON's values, and GeoJSON.
#include "limits.hpp"
#include "modules/proj_module.hpp"
#include "readers/json_values.hpp"
#include "readers/readers.hpp"
#include "roles.hpp"
#include "text/words.hpp"

namespace windrow::formats {
namespace {

/// Bounds the depth and the size of the tree before it is built.
void require_within_limits(std::string_view text) {
  size_t depth = 0, values = 0;
  bool in_string = false;
  for (size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    if (c == '"') in_string = !in_string;
    if (in_string) {
      if (c == '\\') ++i;
    } else if (c == '[' || c == '{') {
      limits::require(++depth, limits::nesting, "levels of nesting");
      ++values;
    } else if (c == ']' || c == '}') {
      depth -= depth > 0 ? 1 : 0;
    } else if (c == ',') {
      ++values;
    }
  }
  limits::require(values, 3 * limits::vertices, "JSON values");
}

Json parse(std::string_view text) {
  require_within_limits(text);
  try {
    return Json::parse(text, nullptr, /*allow_exceptions=*/true, /*ignore_comments=*/true);
  } catch (const Json::parse_error& error) {
    if (error.byte > text.size())
      throw InputError("the JSON is cut off at " + place_in(text, text.size()) + "; export or copy it again");
    const size_t offset = error.byte > 0 ? error.byte - 1 : 0;
    const size_t start = text.find_last_of("[,: \t\r\n", offset > 0 ? offset - 1 : 0) + 1;
    std::string_view token = text.substr(start, 20);
    const std::optional<double> number = to_number(token.substr(0, token.find_first_of(",]}")));
    throw InputError(place_in(text, offset) +
                     (number && !std::isfinite(*number)
                          ? ": a value is " + exact(*number) +
                                ", which is not a finite number; correct or remove that point"
                          : ": this is not valid JSON, near " + quote(take_line(token)) +
                                "; look for a missing or extra comma, quote or bracket"));
  } catch (const Json::out_of_range&) {
    throw InputError("a value is too large to be a finite number; correct or remove that point");
  }
}

}  // namespace

const Json& member(const Json& object, std::string_view name) {
  static const Json none;
  if (!object.is_object()) return none;
  if (const auto found = object.find(name); found != object.end()) return *found;
  for (const auto& [key, value] : object.get_ref<const Json::object_t&>()) {
    if (fold_case(trim(key)) == name) return value;
  }
  return none;
}

std::string text_of(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  if (value.is_boolean()) return value.get<bool>() ? "true" : "false";
  return value.is_number() ? exact(value.get<double>()) : "";
}

std::string word_of(const Json& value) { return fold_case(trim(text_of(value))); }

const Json& list(const Json& value, const char* of_what) {
  if (!value.is_array())
    throw InputError(std::string("expected a list of ") + of_what + " but found " + value.type_name() +
                     "; check the brackets");
  return value;
}

double coordinate(const Json& value) {
  if (value.is_number()) return value.get<double>();
  if (const std::optional<double> number = to_number(text_of(value))) return *number;
  throw InputError("a coordinate is " + (value.is_string() ? quote(text_of(value)) : value.type_name()) +
                   ", which is not a number; correct or remove that point");
}

namespace {

Point position(const Json& value) {
  if (list(value, "two coordinates").size() < 2)
    throw InputError("a position has fewer than two coordinates; write [x, y]");
  return {coordinate(value[0]), coordinate(value[1])};
}

Polyline line(const Json& value) {
  Polyline points;
  for (const Json& item : list(value, "positions")) points.push_back(position(item));
  return points;
}

Polygon polygon(const Json& rings) {
  Polygon result;
  if (list(rings, "rings").empty()) return result;
  result.outer = line(rings[0]);
  for (size_t i = 1; i < rings.size(); ++i) result.holes.push_back(line(rings[i]));
  return result;
}

void add_geometry(const Json& geometry, Feature& feature) {
  if (geometry.is_null()) return;
  const std::string type = word_of(member(geometry, "type"));
  const Json& coordinates = member(geometry, "coordinates");
  if (type == "point") {
    if (!list(coordinates, "two coordinates").empty()) feature.points.push_back(position(coordinates));
  } else if (type == "multipoint") {
    for (const Point point : line(coordinates)) feature.points.push_back(point);
  } else if (type == "linestring") {
    feature.lines.push_back(line(coordinates));
  } else if (type == "multilinestring") {
    for (const Json& item : list(coordinates, "lines")) feature.lines.push_back(line(item));
  } else if (type == "polygon") {
    feature.polygons.push_back(polygon(coordinates));
  } else if (type == "multipolygon") {
    for (const Json& item : list(coordinates, "polygons")) feature.polygons.push_back(polygon(item));
  } else if (type == "geometrycollection") {
    for (const Json& item : list(member(geometry, "geometries"), "geometries")) add_geometry(item, feature);
  } else if (type.empty()) {
    throw InputError(
        "this JSON is neither GeoJSON nor a robot's map that is known; export the lot as GeoJSON");
  } else {
    throw InputError(quote(text_of(member(geometry, "type"))) +
                     " is not a GeoJSON geometry; export the lot as a Polygon");
  }
}

void add_object(const Json& object, Drawing& drawing) {
  const std::string type = word_of(member(object, "type"));
  if (type == "featurecollection" || object.is_array()) {
    return for_each_numbered(object.is_array() ? object : member(object, "features"), "feature",
                             [&](const Json& item) { add_object(item, drawing); });
  }
  // Some converters keep OpenStreetMap's tags in an object of their own.
  const Json& properties = member(object, "properties");
  AttributeMap attributes;
  for (const Json* named : {&properties, &member(properties, "tags")}) {
    if (!named->is_object()) continue;
    for (const auto& [key, value] : named->get_ref<const Json::object_t&>()) {
      const std::string name = fold_case(trim(key));
      if (name == key || !attributes.contains(name)) attributes[name] = text_of(value);
    }
  }
  Feature feature = feature_with(attributes);
  add_geometry(type == "feature" ? member(object, "geometry") : object, feature);

  drawing.add(std::move(feature));
}

/// The `crs` member of GeoJSON as it was before RFC 7946, which GIS programs still write.
std::string named_system(const Json& crs) {
  if (crs.is_null()) return wgs84;
  const Json& properties = member(crs, "properties");
  std::string name = text_of(crs.is_string() ? crs : member(properties, "name"));
  if (const std::string code = text_of(member(properties, "code")); !code.empty()) name = "EPSG:" + code;
  if (name.empty())
    return "(unnamed)";  // a link is never followed; this is refused later, unless an option replaces it
  const std::string folded = fold_case(name);
  return folded.ends_with("crs84") || folded.ends_with(":4326") ? wgs84 : name;
}

Drawing read_geojson(const Json& root) {
  Drawing drawing("GeoJSON");
  drawing.crs = named_system(member(root, "crs"));
  add_object(root, drawing);
  return drawing;
}

}  // namespace

Drawing read_json(std::string_view text) {
  const Json root = parse(text);
  std::optional<Drawing> map = read_robots_map(root);
  return map ? std::move(*map) : read_geojson(root);
}

}  // namespace windrow::formats
