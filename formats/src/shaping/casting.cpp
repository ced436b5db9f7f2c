#include "shaping/casting.hpp"

#include <array>

#include "roles.hpp"
#include "text/words.hpp"
#include "windrow/error.hpp"

namespace windrow::formats {
namespace {

std::string size_of(const Group& group) {
  return group.area > 0 ? square_metres(group.area) : "nothing closed";
}

/// Largest first: `"KERB" (1200 m²), "0" (nothing closed)`.
std::string listed(Groups groups) {
  constexpr size_t most = 20;
  std::ranges::stable_sort(groups, std::greater(), &Group::area);
  std::string text;
  for (size_t i = 0; i < std::min(groups.size(), most); ++i) {
    text += (i > 0 ? ", " : "") + quote(groups[i]->name) + " (" + size_of(*groups[i]) + ")";
  }
  return groups.size() > most ? text + " and " + std::to_string(groups.size() - most) + " more" : text;
}

bool has_name(const Group& group, std::string_view name) {
  return fold_case(group.name) == fold_case(trim(name));
}

bool has_any_name(const Group& group, const std::vector<std::string>& names) {
  return std::ranges::any_of(names, [&](const std::string& name) { return has_name(group, name); });
}

bool could_be_lot(const Group& group) {
  return group.area > 0 || !group.figure.open.empty() || group.tangled;
}

void require_layers(const std::vector<std::string>& names, Role role, const std::vector<Group>& groups,
                    const Drawing& drawing) {
  for (const std::string& name : names) {
    if (std::ranges::any_of(groups, [&](const Group& group) { return has_name(group, name); })) continue;
    // A drawing may well define a layer for obstacles and have none.
    const bool is_the_lot = role == Role::lot && names.size() == 1;
    if (!is_the_lot && drawing.defined_layers.contains(fold_case(trim(name)))) continue;
    const Groups layers = those_of(groups, [](const Group& group) { return !group.name.empty(); });
    if (layers.empty())
      throw InputError("it has no layers, so none is called " + quote(name) + "; leave out that option");
    throw InputError("nothing is drawn on a layer " + quote(name) + "; the layers are " + listed(layers));
  }
}

std::optional<Role> role_from_options(const Group& group, const ReadOptions& options) {
  const bool lot = has_any_name(group, options.layers),
             obstacle = has_any_name(group, options.obstacle_layers),
             cliff = has_any_name(group, options.cliff_layers),
             no_throw = has_any_name(group, options.no_throw_layers),
             path = has_any_name(group, options.path_layers),
             ignored = has_any_name(group, options.ignored_layers);
  if (std::ranges::count(std::array{lot, obstacle, cliff, no_throw, path, ignored}, true) > 1) {
    throw InputError("the layer " + quote(group.name) + " is given two roles; name it in one option only");
  }
  if (ignored) return Role::ignored;
  if (obstacle) return Role::obstacle;
  if (cliff) return Role::cliff;
  if (no_throw) return Role::no_throw;
  if (path) return Role::path;
  // Choosing a layer for the lot does not make ground of the obstacles that it states.
  if (lot) return group.stated == Role::ignored ? Role::lot : group.stated.value_or(Role::lot);
  return group.stated == Role::lot && !options.layers.empty() ? std::optional(Role::ignored) : std::nullopt;
}

/// A name that suggests the lot gives nothing here, since several layers may have one.
std::optional<Role> role_from_name(const Group& group, const Drawing& drawing, Journal& journal) {
  const std::optional<Role> named = role_named(group.name);
  if (drawing.hidden_layers.contains(group.name)) {
    if (named == Role::obstacle || named == Role::no_throw) {
      journal.warn("the layer " + quote(group.name) + " is switched off and is left out; name it with --" +
                   std::string(name_of(named.value_or(Role::obstacle))) + "-layer to use it");
    }
    return Role::ignored;
  }
  if (named == Role::lot || (named == Role::drift && !depth_named(group.name))) return std::nullopt;
  // On a site plan the garage is a building; only a point marks where to start.
  return named == Role::garage && group.area > 0 ? Role::obstacle : named;
}

/// Null if nothing could be the lot.
const Group* guess_lot(const std::vector<Group>& groups, const ReadOptions& options) {
  const auto free_and = [&](const auto& test) {
    return those_of(groups,
                    [&](const Group& group) { return !group.role && could_be_lot(group) && test(group); });
  };
  const Groups free = free_and([](const Group&) { return true; });
  Groups choices = free_and([](const Group& group) { return has_name(group, "lot"); });
  if (choices.empty())
    choices = free_and([](const Group& group) { return role_named(group.name) == Role::lot; });
  if (choices.empty()) choices = free;
  if (choices.empty()) {
    // The only layer with an area is the lot whatever it is called, like a file named house.shp.
    choices = those_of(groups, [&](const Group& group) {
      return !group.stated && could_be_lot(group) && !role_from_options(group, options);
    });
  }
  if (choices.size() > 1) {
    throw InputError("several layers could be the lot: " + listed(free.empty() ? choices : free) +
                     "; choose with --layer NAME, and name obstacles with --obstacle-layer NAME");
  }
  return choices.empty() ? nullptr : choices.front();
}

void note_unused(const std::vector<Group>& groups, Journal& journal) {
  const Groups unused = those_of(groups, [](const Group& group) { return !group.role; });
  if (unused.size() == 1 && unused[0]->name.empty()) {
    journal.warn("shapes with no role (" + size_of(*unused[0]) +
                 ") are left out; give them the role lot or obstacle");
  } else if (!unused.empty()) {
    journal.warn("layers with no role are left out: " + listed(unused) +
                 "; use them with --layer, --obstacle-layer or --cliff-layer");
  }
}

}  // namespace

void put_named_shapes_on_layers(Drawing& drawing, const ReadOptions& options) {
  for (const auto* names : {&options.layers, &options.obstacle_layers, &options.cliff_layers,
                            &options.no_throw_layers, &options.path_layers, &options.ignored_layers}) {
    for (const std::string& name : *names) {
      const std::string wanted = fold_case(trim(name));
      for (Feature& feature : drawing.features()) {
        if (!feature.name.empty() && fold_case(feature.name) == wanted) feature.layer = feature.name;
      }
    }
  }
}

void cast_roles(std::vector<Group>& groups, const Drawing& drawing, const ReadOptions& options,
                Journal& journal) {
  require_layers(options.layers, Role::lot, groups, drawing);
  require_layers(options.obstacle_layers, Role::obstacle, groups, drawing);
  require_layers(options.cliff_layers, Role::cliff, groups, drawing);
  require_layers(options.no_throw_layers, Role::no_throw, groups, drawing);
  require_layers(options.path_layers, Role::path, groups, drawing);
  require_layers(options.ignored_layers, Role::ignored, groups, drawing);
  for (Group& group : groups) {
    group.role = role_from_options(group, options);
    if (!group.role) group.role = group.stated ? group.stated : role_from_name(group, drawing, journal);
  }
  if (!options.layers.empty()) return;

  if (std::ranges::count(groups, Role::lot, &Group::role) == 0) {
    if (const Group* lot = guess_lot(groups, options)) groups[lot - groups.data()].role = Role::lot;
  }
  // Nobody has chosen the layers, so one that is left out may well hold obstacles.
  note_unused(groups, journal);
}

}  // namespace windrow::formats
