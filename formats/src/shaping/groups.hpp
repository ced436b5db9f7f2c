// A drawing's features by layer, each layer repaired and measured before its role is known.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "shaping/figure.hpp"

namespace windrow::formats {

/// The features that share a layer and what they state about themselves.
struct Group {
  Group(const Feature& first, const Journal& journal)
      : name(first.layer),
        stated(first.role),
        depth(first.depth),
        figure_repairs(journal.draft()),
        ground_repairs(journal.draft()) {}

  std::string name;
  std::optional<Role> stated;
  int depth;
  std::vector<const Feature*> features;

  /// Past the limit on crossings, and so not measured.
  bool tangled = false;
  Figure figure;
  /// The figure if it were the lot.
  Surface ground;
  double area = 0;
  /// The repairs that made `figure` and `ground`. They are told only if those are used.
  Journal figure_repairs, ground_repairs;

  /// Empty for a group to which nothing gives a role.
  std::optional<Role> role;
  /// It had no role, and its shapes have become holes of the lot.
  bool is_cut_out = false;
};

using Groups = std::vector<const Group*>;

/// The groups point into the drawing.
std::vector<Group> groups_of(const Drawing& drawing, double join, const Journal& journal);

template <class Test>
Groups those_of(const std::vector<Group>& groups, const Test& test) {
  Groups found;
  for (const Group& group : groups) {
    if (test(group)) found.push_back(&group);
  }
  return found;
}

}  // namespace windrow::formats
