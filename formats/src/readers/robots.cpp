// Robots' maps that are JSON but not GeoJSON.
#include "readers/fences.hpp"
#include "readers/json_values.hpp"

namespace windrow::formats {
namespace {

Point place(const Json& value) { return {coordinate(member(value, "x")), coordinate(member(value, "y"))}; }

Polyline places(const Json& value) {
  Polyline points;
  if (value.is_null()) return points;
  for (const Json& item : list(value, "points")) points.push_back(place(item));
  return points;
}

/// A list that is empty may be null or missing.
template <class Read>
void for_each_if_any(const Json& items, const std::string& noun, const Read& read) {
  if (!items.is_null()) for_each_numbered(items, noun, read);
}

Drawing robots_drawing(const char* format) {
  Drawing drawing(format);
  drawing.closes_rings = false;
  drawing.garage_is_dock = true;
  return drawing;
}

Feature feature_on(std::string layer, std::optional<Role> role) {
  Feature feature;
  feature.layer = std::move(layer);
  feature.role = role;
  return feature;
}

void add_area(Feature feature, const Json& outline, Drawing& drawing) {
  feature.polygons.push_back({places(outline), {}});
  drawing.add(std::move(feature));
}

void add_dock(Point where, bool is_active, Drawing& drawing) {
  Feature dock = feature_on("docking station", is_active ? Role::garage : Role::ignored);
  dock.points = {where};
  drawing.add(std::move(dock));
}

bool is_active(const Json& properties) { return word_of(member(properties, "active")) != "false"; }

Drawing read_open_mower(const Json& root) {
  Drawing drawing = robots_drawing("OpenMower map");
  for_each_numbered(member(root, "areas"), "area", [&](const Json& area) {
    const Json& properties = member(area, "properties");
    const std::string type = is_active(properties) ? word_of(member(properties, "type")) : "inactive";
    Feature feature = feature_on(type, std::nullopt);
    if (type == "mow") feature.role = Role::lot;
    if (type == "obstacle") feature.role = Role::obstacle;
    if (type == "nav") feature.role = Role::path;
    if (type == "inactive" || type == "draft") feature.role = Role::ignored;
    feature.name = text_of(member(properties, "name"));
    add_area(std::move(feature), list(member(area, "outline"), "points"), drawing);
  });
  for_each_if_any(member(root, "docking_stations"), "docking station", [&](const Json& dock) {
    add_dock(place(member(dock, "position")), is_active(member(dock, "properties")), drawing);
  });
  return drawing;
}

Drawing read_open_mower_backup(const Json& root) {
  Drawing drawing = robots_drawing("OpenMower GUI backup");
  const auto add_areas = [&](const char* key, const char* layer, Role role) {
    for_each_if_any(member(root, key), "area", [&](const Json& area) {
      Feature feature = is_active(area) ? feature_on(layer, role) : feature_on("inactive", Role::ignored);
      feature.name = text_of(member(area, "name"));
      add_area(std::move(feature), member(member(area, "area"), "points"), drawing);
      for_each_if_any(member(area, "obstacles"), "obstacle", [&](const Json& obstacle) {
        add_area(feature_on("obstacle", Role::obstacle), member(obstacle, "points"), drawing);
      });
    });
  };
  add_areas("workingarea", "mow", Role::lot);
  add_areas("navigationareas", "nav", Role::path);
  if (!member(root, "dockx").is_null())
    add_dock({coordinate(member(root, "dockx")), coordinate(member(root, "docky"))}, true, drawing);
  return drawing;
}

Drawing read_sunray(const Json& maps) {
  Drawing drawing = robots_drawing("Sunray map");
  int number = 0;
  for_each_numbered(maps, "map", [&](const Json& map) {
    Feature lawn = feature_on("perimeter", Role::lot), way = feature_on("dockpoints", Role::path);
    lawn.name = "map " + std::to_string(++number);
    add_area(std::move(lawn), member(map, "perimeter"), drawing);
    for_each_if_any(member(map, "exclusions"), "exclusion", [&](const Json& ring) {
      add_area(feature_on("exclusion", Role::obstacle), ring, drawing);
    });
    way.habit = Feature::Habit::ends_at_dock;
    way.lines = {places(member(map, "dockpoints"))};
    drawing.add(std::move(way));
  });
  return drawing;
}

Point lat_lon(const Json& value) {
  if (list(value, "two coordinates").size() < 2)
    throw InputError("a position has fewer than two coordinates");
  return {coordinate(value[1]), coordinate(value[0])};
}

Drawing read_geofence(const Json& fence) {
  std::vector<Fence> fences;
  const auto includes = [](const Json& item) { return word_of(member(item, "inclusion")) != "false"; };
  const auto add_polygon = [&](const Json& item) {
    Fence& added = fences.emplace_back(Fence{{}, includes(item)});
    for (const Json& corner : list(member(item, "polygon"), "positions"))
      added.ring.push_back(lat_lon(corner));
  };
  // The first version has a single polygon.
  if (member(fence, "polygon").is_array()) add_polygon(fence);
  for_each_if_any(member(fence, "polygons"), "polygon", add_polygon);
  for_each_if_any(member(fence, "circles"), "circle", [&](const Json& item) {
    const Json& circle = member(item, "circle");
    fences.push_back(circular_fence(lat_lon(member(circle, "center")), coordinate(member(circle, "radius")),
                                    includes(item)));
  });
  return drawing_of_fences("QGroundControl plan", std::move(fences));
}

}  // namespace

std::optional<Drawing> read_robots_map(const Json& root) {
  const auto has = [](const Json& object, const char* key) { return member(object, key).is_array(); };
  if (has(root, "areas")) return read_open_mower(root);
  if (has(root, "workingarea") || has(root, "navigationareas")) return read_open_mower_backup(root);
  if (has(root, "perimeter")) return read_sunray(Json::array({root}));
  if (root.is_array() &&
      std::any_of(root.begin(), root.end(), [&](const Json& map) { return has(map, "perimeter"); }))
    return read_sunray(root);
  if (word_of(member(root, "filetype")) == "plan") return read_geofence(member(root, "geofence"));
  return std::nullopt;
}

}  // namespace windrow::formats
