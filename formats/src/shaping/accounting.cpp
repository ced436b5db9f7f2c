#include "shaping/accounting.hpp"

#include <map>

#include "plane.hpp"
#include "roles.hpp"
#include "shaping/casting.hpp"
#include "shaping/choosing.hpp"
#include "text/words.hpp"
#include "windrow/error.hpp"
#include "windrow/linework.hpp"

namespace windrow::formats {
namespace {

/// A shape that covers so much of the lot lies round it, like a frame or a property line.
constexpr double most_of_lot = 0.9;
/// An overlap that is thinner, as a share of the lot's size, is the rounding of a common edge.
constexpr double sliver = 1e-4;
constexpr size_t most_named = 8;

/// Gathers names for one warning.
class Names {
 public:
  void add(const std::string& name, double area) { areas_[name] += area; }
  bool empty() const { return areas_.empty(); }
  size_t size() const { return areas_.size(); }

  /// Largest first: `"Pool" (6 m²), shapes with no name (2 m²)`.
  std::string text() const {
    std::vector<std::pair<std::string, double>> all(areas_.begin(), areas_.end());
    std::ranges::stable_sort(all, std::greater(), &std::pair<std::string, double>::second);
    std::string list;
    for (size_t i = 0; i < std::min(all.size(), most_named); ++i) {
      list += (i > 0 ? ", " : "") + (all[i].first.empty() ? "shapes with no name" : quote(all[i].first)) +
              " (" + square_metres(all[i].second) + ")";
    }
    return all.size() > most_named ? list + " and " + std::to_string(all.size() - most_named) + " more"
                                   : list;
  }

 private:
  std::map<std::string, double> areas_;
};

class Accountant {
 public:
  Accountant(const Drawing& drawing, const Area& lot)
      : drawing_(drawing), lot_(lot), index_(index_of(lot)), thinnest_(sliver * extent_of(lot).size()) {}

  /// Returns whether all of the group's closed shapes are kept out.
  bool take(const Group& group) {
    size_t count = 0;
    const size_t before = kept_out.size();
    for (size_t i = 0; i < group.figure.surfaces.size(); ++i, ++count)
      take(group.figure.surfaces[i].area, group.figure.names[i].empty() ? group.name : group.figure.names[i],
           group);
    for (const Area& inside : group.figure.enclosed) take(inside, group.name, group), ++count;
    return count > 0 && kept_out.size() - before >= count;
  }

  Area kept_out;
  Names out, over, hidden;

 private:
  void take(const Area& shape, const std::string& name, const Group& group) {
    Area near;
    for (const size_t part : index_.meeting(extent_of(shape))) near.push_back(lot_[part]);
    if (near.empty()) return;
    const bool is_hidden = group.role.has_value();
    const bool is_in_the_way = !is_hidden && !sounds_flat(name) && (!drawing_.is_cad || sounds_solid(name));
    // A drawing may have a great many markings, and one of them tells all.
    if (!is_in_the_way && ++looks_[&group] > 200) return;
    const Area common = intersect(shape, near);
    double perimeter = 0;
    for (const Polygon& part : common) perimeter += perimeter_of(part);
    if (2 * area_of(common) <= thinnest_ * perimeter) return;
    if (!is_in_the_way || area_of(common) > most_of_lot * area_of(near))
      return (is_hidden ? hidden : over).add(name, area_of(shape));
    out.add(name, area_of(shape));
    append(kept_out, shape);
  }

  const Drawing& drawing_;
  const Area& lot_;
  BoxIndex index_;
  double thinnest_;
  std::map<const Group*, size_t> looks_;
};

/// Shapes that state the role are meant to be one lot, and so are those that an option names one by one.
void note_joins(const std::vector<Group>& groups, const Area& lot, Journal& journal) {
  const BoxIndex index = index_of(lot);
  std::map<int, Names> parts;
  for (const Group& group : groups) {
    if (group.role != Role::lot || group.stated || group.figure.surfaces.size() < 2) continue;
    for (size_t i = 0; i < group.figure.surfaces.size(); ++i) {
      if (group.figure.names[i].empty()) continue;
      const Area& shape = group.figure.surfaces[i].area;
      const Point inside = point_in(shape.front());
      const auto part =
          index.find_meeting({inside, inside}, [&](int number) { return contains({lot[number]}, inside); });
      if (part) parts[*part].add(group.figure.names[i], area_of(shape));
    }
  }
  size_t told = 0;
  for (const auto& [part, names] : parts) {
    if (names.size() > 1 && ++told <= most_named)
      journal.warn(names.text() +
                   " are joined as one piece of ground; choose with --layer NAME, or keep one out with "
                   "--obstacle-layer NAME");
  }
}

}  // namespace

void account_for_shapes(std::vector<Group>& groups, const Drawing& drawing, const ReadOptions& options,
                        Surface& lot, Journal& journal) {
  Accountant accountant(drawing, lot.area);
  Groups unused;
  for (Group& group : groups) {
    const bool is_switched_off = group.role == Role::ignored && drawing.hidden_layers.contains(group.name) &&
                                 !is_named(group.name, options);
    if (group.role && !is_switched_off) continue;
    if (group.tangled && !group.role)
      journal.warn("the layer " + quote(group.name) +
                   " has too many crossing lines to be looked at, and is driven over");
    if (accountant.take(group)) {
      group.role = Role::obstacle;
      group.is_cut_out = true;
    } else if (!group.role) {
      unused.push_back(&group);
    }
  }
  if (!accountant.out.empty()) {
    journal.warn("shapes with no role lie on the lot and are kept out: " + accountant.out.text() +
                 "; drive over one with --ignore-layer NAME, or make it ground with --layer NAME");
  }
  if (!accountant.over.empty()) {
    journal.warn("shapes with no role overlap the lot and are driven over: " + accountant.over.text() +
                 "; keep one out with --obstacle-layer NAME");
  }
  if (!accountant.hidden.empty()) {
    journal.warn("hidden shapes overlap the lot and are driven over: " + accountant.hidden.text() +
                 "; keep one out with --obstacle-layer NAME");
  }
  // Nobody has chosen the layers, so one that is left out may well be wanted.
  if (options.layers.empty()) note_unused(unused, journal);
  note_joins(groups, lot.area, journal);
  if (accountant.kept_out.empty()) return;
  lot.area = subtract(lot.area, unite(accountant.kept_out));
  append(lot.holes, std::move(accountant.kept_out));
  if (lot.area.empty())
    throw InputError("shapes with no role cover the whole lot: " + accountant.out.text() +
                     "; leave them out with --ignore-layer NAME");
}

}  // namespace windrow::formats
