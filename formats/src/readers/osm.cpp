// OpenStreetMap's XML. GDAL's driver needs a file of settings, and writes temporary ones.
#include <unordered_map>
#include <unordered_set>

#include "modules/proj_module.hpp"
#include "readers/readers.hpp"
#include "readers/xml.hpp"
#include "roles.hpp"
#include "text/words.hpp"
#include "windrow/error.hpp"

namespace windrow::formats {
namespace {

/// An editor keeps what it has deleted.
bool is_live(pugi::xml_node element) {
  return attribute_named(element, "action") != "delete" && attribute_named(element, "visible") != "false";
}

/// Its layer is what its main tag says, unless the vendors' table knows better.
Feature described(pugi::xml_node element) {
  AttributeMap tags;
  for (const pugi::xml_node tag : element.children()) {
    if (name_of(tag) == "tag") tags[fold_case(attribute_named(tag, "k"))] = attribute_named(tag, "v");
  }
  for (const char* key :
       {"amenity", "leisure", "landuse", "natural", "golf", "aeroway", "man_made", "barrier", "highway"}) {
    if (const auto found = tags.find(key); found != tags.end()) return feature_with(tags, found->second);
  }
  return feature_with(tags, "");
}

class Map {
 public:
  explicit Map(pugi::xml_node root) {
    for (const pugi::xml_node element : root.children()) {
      const std::string name = name_of(element);
      if (name == "node" || name == "way")
        (name == "node" ? nodes_ : ways_)[attribute_named(element, "id")] = element;
    }
  }

  /// Overpass may give a way's corners, or a relation's, in place.
  Point place_of(pugi::xml_node node) const {
    if (attribute_named(node, "lat").empty()) node = found(nodes_, node, "node");
    const std::optional<double> lon = to_number(attribute_named(node, "lon")),
                                lat = to_number(attribute_named(node, "lat"));
    if (!lon || !lat)
      throw InputError("the node " + quote(attribute_named(node, "id")) +
                       " has no place; download the map again");
    return {*lon, *lat};
  }

  Polyline line_of(pugi::xml_node way) const {
    if (name_of(way) == "member" && child_named(way, "nd").empty()) way = found(ways_, way, "way");
    Polyline line;
    for (const pugi::xml_node corner : way.children()) {
      if (name_of(corner) == "nd") line.push_back(place_of(corner));
    }
    return line;
  }

 private:
  using Index = std::unordered_map<std::string_view, pugi::xml_node>;

  static pugi::xml_node found(const Index& index, pugi::xml_node link, const std::string& kind) {
    const auto entry = index.find(attribute_named(link, "ref"));
    if (entry != index.end()) return entry->second;
    throw InputError("the " + kind + " " + quote(attribute_named(link, "ref")) +
                     " is missing; download the map with all that its shapes are made of");
  }

  Index nodes_;
  Index ways_;
};

}  // namespace

Drawing read_osm(std::string_view text) {
  pugi::xml_document document;
  parse_xml(text, document);
  const pugi::xml_node root = document.document_element();
  const Map map(root);
  Drawing drawing("OpenStreetMap XML");
  drawing.crs = wgs84;
  std::unordered_set<std::string_view> members;
  for (const pugi::xml_node relation : root.children()) {
    const auto makes_an_area = [](pugi::xml_node tag) { return attribute_named(tag, "v") == "multipolygon"; };
    if (name_of(relation) != "relation" || !is_live(relation) || relation.find_child(makes_an_area).empty())
      continue;
    // Its ways are chained, and its rings nested, as loose lines are.
    Feature feature = described(relation);
    feature.habit = Feature::Habit::none;
    size_t vertices = 0;
    for (const pugi::xml_node member : relation.children()) {
      if (attribute_named(member, "type") != "way") continue;
      drawing.require_room_for(vertices += feature.lines.emplace_back(map.line_of(member)).size());
      members.insert(attribute_named(member, "ref"));
    }
    drawing.add(std::move(feature));
  }
  for (const pugi::xml_node element : root.children()) {
    const std::string name = name_of(element);
    const bool has_tags = !child_named(element, "tag").empty();
    const bool is_own_way = name == "way" && (has_tags || !members.contains(attribute_named(element, "id")));
    if (!is_live(element) || !(is_own_way || (name == "node" && has_tags))) continue;
    Feature feature = described(element);
    if (name == "node") {
      // Most are signs and addresses.
      if (feature.layer != "tree" && feature.layer != "fence" && !feature.role) continue;
      feature.points = {map.place_of(element)};
    } else {
      Polyline line = map.line_of(element);
      const auto says_area = [](pugi::xml_node tag) {
        return attribute_named(tag, "k") == "area" && attribute_named(tag, "v") == "yes";
      };
      const bool is_area =
          line.size() > 3 && line.front() == line.back() &&
          (feature.habit != Feature::Habit::centre_line || !element.find_child(says_area).empty());
      is_area ? feature.polygons.push_back({std::move(line), {}}) : feature.lines.push_back(std::move(line));
    }
    drawing.add(std::move(feature));
  }
  return drawing;
}

}  // namespace windrow::formats
