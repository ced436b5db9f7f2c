#include "shaping/casting.hpp"

#include <array>

#include "roles.hpp"
#include "shaping/choosing.hpp"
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
  return matches(name, group.name) &&
         !(group.features.front()->is_hidden && group.name.ends_with("(hidden)") && name != group.name);
}

bool has_any_name(const Group& group, const std::vector<std::string>& names) {
  return std::ranges::any_of(names, [&](const std::string& name) { return has_name(group, name); });
}

bool could_be_lot(const Group& group) {
  return !group.features.front()->is_stray && (group.area > 0 || !group.figure.open.empty() || group.tangled);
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
  const bool is_other =
      std::ranges::any_of(std::array{&options.obstacle_layers, &options.cliff_layers,
                                     &options.no_throw_layers, &options.path_layers, &options.ignored_layers},
                          [&](const std::vector<std::string>* names) { return has_any_name(group, *names); });
  // Any other option makes an exception to a pattern for the lot.
  const bool lot = std::ranges::any_of(options.layers,
                                       [&](const std::string&name) {
                                         return has_name(group, name) &&
                                                (!is_other || name.find_first_of("*?") == std::string::npos);
                                       }),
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
  const auto is_named_so = [](const Group& group) { return role_named(group.name) == Role::lot; };
  // A property line is the lot only if nothing is paved.
  if (choices.empty())
    choices = free_and([&](const Group& group) {
      return is_named_so(group) && !sounds_like_property(group.name) && !sounds_flat(group.name);
    });
  if (choices.empty()) choices = free_and([](const Group& group) { return sounds_paved(group.name); });
  if (choices.empty()) choices = free_and(is_named_so);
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

/// A pattern that picks several layers for the lot passes over those that are plainly something else.
void spare_obstacles(std::vector<Group>& groups, const ReadOptions& options) {
  for (const std::string& pattern : options.layers) {
    const auto is_plain = [](const Group& group) {
      return !group.stated && role_named(group.name).value_or(Role::lot) == Role::lot &&
             !sounds_solid(group.name);
    };
    if (std::ranges::none_of(groups,
                             [&](const Group& group) { return has_name(group, pattern) && is_plain(group); }))
      continue;
    for (Group& group : groups) {
      const auto is_exact = [&](const std::string& name) {
        return fold_case(trim(name)) == fold_case(group.name);
      };
      if (group.role == Role::lot && !group.stated && has_name(group, pattern) && !is_plain(group) &&
          std::ranges::none_of(options.layers, is_exact))
        group.role = role_named(group.name);
    }
  }
}

}  // namespace

void note_unused(const Groups& unused, Journal& journal) {
  if (unused.size() == 1 && unused[0]->name.empty()) {
    journal.warn("shapes with no role (" + size_of(*unused[0]) +
                 ") are left out; give them the role lot or obstacle");
  } else if (!unused.empty()) {
    journal.warn("layers with no role are left out: " + listed(unused) +
                 "; use them with --layer, --obstacle-layer or --cliff-layer");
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
  if (!options.layers.empty()) return spare_obstacles(groups, options);

  if (std::ranges::count(groups, Role::lot, &Group::role) == 0) {
    if (const Group* lot = guess_lot(groups, options)) groups[lot - groups.data()].role = Role::lot;
  }
}

}  // namespace windrow::formats
