#include "shaping/choosing.hpp"

#include <array>
#include <map>

#include "plane.hpp"
#include "roles.hpp"
#include "shaping/figure.hpp"
#include "shaping/tangle.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

namespace windrow::formats {
namespace {

/// Less of a shape than this is the overlap of two that were drawn side by side.
constexpr double least_overlap = 0.05;
constexpr size_t most_overlays = 20'000;

std::array<const std::vector<std::string>*, 6> lists_of(const ReadOptions& options) {
  return {&options.layers,          &options.obstacle_layers, &options.cliff_layers,
          &options.no_throw_layers, &options.path_layers,     &options.ignored_layers};
}

/// Without the numbers, so that "Zone 1" and "Zone 2" are of a kind.
std::vector<std::string> kind_of(const Feature& feature) {
  std::vector<std::string> words = words_of(feature.name);
  std::erase_if(words, [](const std::string& word) { return word[0] >= '0' && word[0] <= '9'; });
  return words;
}

}  // namespace

bool matches(std::string_view pattern, std::string_view name) {
  const std::string wanted = fold_case(trim(pattern)), text = fold_case(name);
  if (wanted == text || text.empty()) return wanted == text;
  std::string_view rest = wanted, left = text, after_star, retried;
  for (bool has_star = false; !left.empty();) {
    if (rest.starts_with('*')) {
      after_star = rest = rest.substr(1);
      retried = left;
      has_star = true;
    } else if (rest.starts_with('?') || (!rest.empty() && rest.front() == left.front())) {
      rest.starts_with('?') ? static_cast<void>(take_character(left)) : left.remove_prefix(1);
      rest.remove_prefix(1);
    } else if (has_star) {
      take_character(retried);
      left = retried;
      rest = after_star;
    } else {
      return false;
    }
  }
  return rest.find_first_not_of('*') == std::string_view::npos;
}

bool is_named(std::string_view layer, const ReadOptions& options) {
  return std::ranges::any_of(lists_of(options), [&](const std::vector<std::string>* patterns) {
    return std::ranges::any_of(*patterns,
                               [&](const std::string& pattern) { return matches(pattern, layer); });
  });
}

void put_named_shapes_on_layers(Drawing& drawing, const ReadOptions& options) {
  for (const std::vector<std::string>* patterns : lists_of(options)) {
    for (const std::string& pattern : *patterns) {
      const auto fits = [&](const std::string& name) { return !name.empty() && matches(pattern, name); };
      const auto pick_by = [&](Feature& feature, const std::vector<std::string>& names) {
        const auto found = std::ranges::find_if(names, fits);
        if (found == names.end()) return false;
        // The lot's folder does not make ground of the obstacles in it.
        const bool keeps_layer =
            patterns == &options.layers &&
            (role_named(feature.layer).value_or(Role::lot) != Role::lot || is_named(feature.layer, options));
        if (!keeps_layer) feature.layer = *found;
        return !keeps_layer;
      };
      bool has_match = false;
      for (Feature& feature : drawing.features()) {
        const bool by_name = fits(feature.name);
        if (by_name) feature.layer = feature.name;
        feature.is_hidden = feature.is_hidden && !by_name;
        has_match = fits(feature.layer) || pick_by(feature, feature.folders) || has_match;
      }
      for (Feature& feature : drawing.features()) {
        if (!has_match) pick_by(feature, feature.values);
      }
    }
  }
  // A hidden shape is like a layer that is switched off. Where all of a chosen layer is hidden, or all of the
  // file, it is read all the same.
  std::set<std::string> shown;
  for (const Feature& feature : drawing.features()) {
    if (!feature.is_hidden) shown.insert(feature.layer);
  }
  for (Feature& feature : drawing.features()) {
    if (!feature.is_hidden || shown.empty() ||
        (!shown.contains(feature.layer) && is_named(feature.layer, options)))
      continue;
    const bool needs_a_name = shown.contains(feature.layer) || feature.layer.empty();
    if (needs_a_name) feature.layer = (feature.name.empty() ? feature.layer : feature.name) + " (hidden)";
    feature.role.reset();
    drawing.hidden_layers.insert(feature.layer);
  }
}

void part_named_shapes(Drawing& drawing, const ReadOptions& options, const Journal& journal) {
  std::map<std::string, std::vector<Feature*>> layers;
  for (Feature& feature : drawing.features()) {
    if (!feature.role && !feature.name.empty() && !feature.polygons.empty())
      layers[fold_case(feature.layer)].push_back(&feature);
  }
  size_t overlays = 0;
  for (const auto& [layer, shapes] : layers) {
    const auto is_chosen = [&name = layer](const std::string& pattern) { return matches(pattern, name); };
    const bool may_be_lot = std::ranges::any_of(options.layers, is_chosen) ||
                            (role_named(layer).value_or(Role::lot) == Role::lot &&
                             !is_named(layer, options) && !drawing.hidden_layers.contains(shapes[0]->layer));
    if (shapes.size() < 2 || !may_be_lot || is_tangled({shapes.begin(), shapes.end()})) continue;
    const BoxIndex index(shapes, [](const Feature* shape) { return extent_of(shape->polygons); });
    std::map<size_t, Area> areas;
    const auto area_at = [&, &all = shapes](size_t i) -> const Area& {
      const auto [known, is_new] = areas.try_emplace(i);
      Journal unheard = journal.draft();
      if (is_new)
        known->second = covered_by(figure_of(std::array<const Feature*, 1>{all[i]}, 0, false, unheard));
      return known->second;
    };
    const auto is_ground = [&, &all = shapes](size_t i) { return role_named(all[i]->name) == Role::lot; };
    for (size_t i = 0; i < shapes.size(); ++i) {
      for (const size_t j : index.meeting(extent_of(shapes[i]->polygons))) {
        if (j <= i || (is_ground(i) && is_ground(j)) || kind_of(*shapes[i]) == kind_of(*shapes[j]) ||
            ++overlays > most_overlays)
          continue;
        const double first = area_of(area_at(i)), second = area_of(area_at(j));
        if (area_of(intersect(area_at(i), area_at(j))) <= least_overlap * std::min(first, second)) continue;
        shapes[std::pair(is_ground(i), first) < std::pair(is_ground(j), second) ? i : j]->is_stray = true;
      }
    }
    for (Feature* shape : shapes) {
      if (shape->is_stray) shape->layer = shape->name;
    }
  }
}

}  // namespace windrow::formats
