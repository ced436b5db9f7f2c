// GML, wherever it stands in a document. GDAL's driver wants a collection of features, and looks for a schema
// beside the file or on the network.
#include <algorithm>
#include <map>

#include "limits.hpp"
#include "modules/proj_module.hpp"
#include "plane.hpp"
#include "readers/readers.hpp"
#include "readers/xml.hpp"
#include "roles.hpp"
#include "text/words.hpp"

namespace windrow::formats {
namespace {

bool is_among(const std::string& name, std::string_view names) {
  return names.find(' ' + name + ' ') != std::string_view::npos;
}

constexpr std::string_view kSurfaces = " polygon polygonpatch triangle rectangle ";
constexpr std::string_view kLines = " linestring curve linearring ring ";
constexpr std::string_view kGeometries =
    " polygon surface linestring curve linearring point multipolygon multisurface multilinestring multicurve "
    "multipoint "
    "multigeometry compositesurface compositecurve solid tin ";
constexpr std::string_view kArcs =
    " arc arcstring circle arcbycenterpoint circlebycenterpoint arcbybulge arcstringbybulge "
    "cubicspline bspline bezier clothoid ";

/// That of the element, or of the nearest one round it.
std::string_view inherited(pugi::xml_node element, std::string_view attribute) {
  for (; !element.empty(); element = element.parent()) {
    if (const std::string_view value = attribute_named(element, attribute); !value.empty()) return value;
  }
  return {};
}

double number_in(std::string_view cell) {
  if (const std::optional<double> number = to_number(cell)) return *number;
  throw InputError("the coordinate " + quote(cell) + " is not a number; correct or remove that point");
}

void add_points(pugi::xml_node element, Polyline& points) {
  std::string text = element.text().get();
  size_t dimensions = inherited(element, "srsdimension") == "3" ? 3 : 2;
  const auto mark = [&](const char* name, char usual) {
    const std::string_view given = attribute_named(element, name);
    return given.empty() ? usual : given.front();
  };
  const char decimal = mark("decimal", '.'), within = mark("cs", ','), between = mark("ts", ' ');
  if (name_of(element) == "coordinates" && within != ' ') {
    // The first tuple tells how many numbers each has.
    std::string_view first = trim(text);
    size_t end = 0;
    while ((end = first.find_first_of(std::string{between, '\n', '\r', '\t'}, end + 1)) !=
               std::string_view::npos &&
           first[end - 1] == within) {
    }
    dimensions = std::max<size_t>(2, 1 + std::ranges::count(first.substr(0, end), within));
  }
  for (char& c : text)
    c = c == decimal ? '.' : c == within || c == between || c == '\n' || c == '\r' || c == '\t' ? ' ' : c;
  std::vector<double> numbers;
  for (std::string_view rest = trim(text); !rest.empty();) {
    const size_t end = std::min(rest.find(' '), rest.size());
    numbers.push_back(number_in(rest.substr(0, end)));
    const size_t at_least = points.size() + numbers.size() / 3;
    limits::require(at_least, limits::vertices, "vertices");
    rest = trim(rest.substr(end));
  }
  if (name_of(element) == "pos") dimensions = std::max<size_t>(numbers.size(), 2);
  if (numbers.size() % dimensions != 0)
    throw InputError("a list of coordinates has " + std::to_string(numbers.size()) +
                     " numbers, which are no whole points; export it again");
  for (size_t i = 0; i < numbers.size(); i += dimensions) points.push_back({numbers[i], numbers[i + 1]});
}

/// A shape that cannot be read might be an obstacle.
void require_plain(pugi::xml_node element) {
  if (is_among(name_of(element), kArcs) ||
      (!attribute_named(element, "href").empty() && element.first_child().empty())) {
    throw InputError("it has a GML " + quote(element.name()) +
                     " that is a curve or a link, which is not read; export it as GeoPackage or GeoJSON");
  }
}

Polyline points_below(pugi::xml_node element) {
  Polyline points;
  walk(element, [&](pugi::xml_node part) {
    require_plain(part);
    const std::string name = name_of(part);
    if (is_among(name, " coordinates poslist pos ")) add_points(part, points);
    if (name == "coord")
      points.push_back(
          {number_in(child_named(part, "x").text().get()), number_in(child_named(part, "y").text().get())});
    return true;
  });
  return points;
}

/// Returns whether the element only holds other geometries.
bool add_geometry(pugi::xml_node element, Feature& feature) {
  require_plain(element);
  const std::string name = name_of(element);
  if (name == "point") {
    append(feature.points, points_below(element));
  } else if (is_among(name, kLines)) {
    feature.lines.push_back(points_below(element));
  } else if (is_among(name, kSurfaces)) {
    Polygon& polygon = feature.polygons.emplace_back();
    for (const pugi::xml_node side : element.children()) {
      if (is_among(name_of(side), " exterior outerboundaryis ")) polygon.outer = points_below(side);
      if (!is_among(name_of(side), " interior innerboundaryis ")) continue;
      require_plain(side);
      for (const pugi::xml_node ring : side.children()) polygon.holes.push_back(points_below(ring));
    }
  } else {
    return true;
  }
  return false;
}

/// The element that a geometry belongs to has it in a property, and its attributes beside that.
Feature described(pugi::xml_node geometry) {
  const pugi::xml_node owner = geometry.parent().parent().type() == pugi::node_element
                                   ? geometry.parent().parent()
                                   : geometry.parent();
  constexpr int most_properties = 200;
  int looked = 0;
  AttributeMap attributes;
  for (const pugi::xml_attribute attribute : owner.attributes())
    attributes[fold_case(attribute.name())] = attribute.value();
  for (const pugi::xml_node child : owner.children()) {
    if (!child.text().empty()) attributes[name_of(child)] = child.text().get();
    if (++looked > most_properties) break;
  }
  const std::string_view layer = owner.name();
  return feature_with(attributes, std::string(layer.substr(layer.find(':') + 1)));
}

/// In the short form, EPSG:4326, x is east. In a URN or a URL the authority's order of axes holds.
class Systems {
 public:
  void convert(std::string_view name, Feature& feature, Drawing& drawing) {
    if (name.empty()) return;
    const std::string folded = fold_case(name);
    const bool is_epsg = folded.find("epsg") != std::string::npos;
    const std::string crs = folded.ends_with("crs84") ? wgs84
                            : is_epsg ? "EPSG:" + folded.substr(folded.find_last_of(":/#") + 1)
                                      : std::string(name);
    const bool keeps_order = !folded.ends_with("crs84") &&
                             (folded.starts_with("urn:") || folded.find("/def/crs/") != std::string::npos);
    if (drawing.crs.empty()) drawing.crs = crs;
    if (!keeps_order && crs == drawing.crs) return;
    Feature::for_each_run(feature, [&](Polyline& run) {
      for (Point& point : run)
        point = keeps_order && system(crs).is_north_first() ? Point{point.y, point.x} : point;
      if (crs == drawing.crs) return;
      system(crs).to_lon_lat(run);
      system(drawing.crs).from_lon_lat(run);
    });
  }

 private:
  CoordinateSystem& system(const std::string& crs) {
    std::unique_ptr<CoordinateSystem>& known = systems_[crs];
    limits::require(systems_.size(), 100, "coordinate systems");
    if (!known) known = open_on_earth(crs);
    return *known;
  }

  std::map<std::string, std::unique_ptr<CoordinateSystem>> systems_;
};

}  // namespace

Drawing read_gml(std::string_view text) {
  pugi::xml_document document;
  parse_xml(text, document);
  Drawing drawing("GML");
  Systems systems;
  std::string_view usual_system;
  walk(document, [&](pugi::xml_node element) {
    const std::string name = name_of(element);
    if (name == "boundedby") {
      if (usual_system.empty()) usual_system = attribute_named(element.first_child(), "srsname");
      return false;
    }
    if (!is_among(name, kGeometries)) return true;
    Feature feature = described(element);
    if (add_geometry(element, feature))
      walk(element, [&](pugi::xml_node part) { return add_geometry(part, feature); });
    std::string_view system = inherited(element, "srsname");
    walk(element, [&](pugi::xml_node part) {
      return system.empty() && (system = attribute_named(part, "srsname")).empty();
    });
    systems.convert(system.empty() ? usual_system : system, feature, drawing);
    drawing.add(std::move(feature));
    return false;
  });
  drawing.unit_is_guessed = drawing.crs.empty();
  return drawing;
}

}  // namespace windrow::formats
