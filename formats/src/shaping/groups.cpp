#include "shaping/groups.hpp"

#include <map>
#include <tuple>

#include "limits.hpp"
#include "shaping/tangle.hpp"
#include "text/words.hpp"

namespace windrow::formats {

std::vector<Group> groups_of(const Drawing& drawing, double join, const Journal& journal) {
  std::vector<Group> groups;
  std::map<std::tuple<std::string, std::optional<Role>, int, double>, size_t> index;
  for (const Feature& feature : drawing.features()) {
    const auto [entry, is_new] =
        index.emplace(std::tuple(fold_case(feature.layer), feature.role, feature.depth, feature.capacity_m3),
                      groups.size());
    if (is_new) groups.emplace_back(feature, journal);
    limits::require(groups.size(), limits::layers, "layers");
    groups[entry->second].features.push_back(&feature);
  }
  for (Group& group : groups) {
    group.tangled = !drawing.is_grid && is_tangled(group.features);
    if (group.tangled) continue;
    group.figure = figure_of(group.features, join, drawing.closes_rings, group.figure_repairs);
    group.ground = as_ground(group.figure, group.stated.has_value(), group.ground_repairs);
    group.area = area_of(group.ground.area);
  }
  return groups;
}

}  // namespace windrow::formats
