#include "shaping/layout.hpp"

#include <utility>

#include "limits.hpp"
#include "roles.hpp"
#include "shaping/accounting.hpp"
#include "shaping/casting.hpp"
#include "shaping/placement.hpp"
#include "shaping/tangle.hpp"
#include "text/words.hpp"

namespace windrow::formats {
namespace {

std::string on_layer(const Groups& groups) {
  return groups.size() != 1 || groups[0]->name.empty() ? "" : " on layer " + quote(groups[0]->name);
}

std::vector<const Feature*> features_of(const Groups& groups) {
  std::vector<const Feature*> features;
  for (const Group* group : groups) append(features, group->features);
  return features;
}

void require_untangled(const std::vector<Group>& groups) {
  const Groups used = those_of(
      groups, [](const Group& group) { return group.role.value_or(Role::ignored) != Role::ignored; });
  if (used.size() == 1 ? !used[0]->tangled : !is_tangled(features_of(used))) return;
  throw InputError(
      "its lines cross or overlap more than " + std::to_string(limits::crossings) +
      " times, which is the limit; check that the corners are in order, or export the outline alone");
}

[[noreturn]] void fail_without_outline(const Groups& groups) {
  if (std::ranges::any_of(groups, [](const Group* group) { return group->area > 0; })) {
    throw InputError(
        "none of its shapes is the lot; give the outline the role \"lot\", or name its layer with --layer");
  }
  const bool has_lines =
      std::ranges::any_of(groups, [](const Group* group) { return !group->figure.loose.empty(); });
  throw InputError("there is no closed outline" + on_layer(groups) +
                   (has_lines ? ", only open lines; close them, or pass --join with the widest gap to bridge"
                              : "; draw the lot as a polygon with three corners or more"));
}

/// The option that closes a gap, rounded up to one digit.
std::string join_for(const Gap& gap) {
  const double step = std::pow(10, std::floor(std::log10(gap.width())));
  return "--join " + rounded((std::floor(gap.width() / step * 1.001) + 1) * step, 12) + "m";
}

void note_open(const OpenRing& open, const Groups& groups, const std::string& outcome, Journal& journal) {
  journal.repair("a shape" + on_layer(groups) + " is open by " + metres(open.widest.width()),
                 open.widest.middle(), outcome + " unless you close it or pass " + join_for(open.widest));
}

/// If the outline is open, its holes or some symbol beside it would pass for the lot.
bool is_the_outline(const Ring& open, const Area& ground) {
  if (ground.empty()) return true;
  const Ring& largest = std::ranges::max_element(ground, {}, [](const Polygon& part) {
                          return signed_area(part.outer);
                        })->outer;
  const double ratio = std::abs(signed_area(open)) / signed_area(largest);
  return ratio > 10 || (ratio > 1.1 && contains({{open, {}}}, largest.front()));
}

Surface lot_of(const Groups& groups, double join, bool closes_rings, Journal& journal) {
  Surface ground;
  std::vector<OpenRing> open_rings;
  if (groups.size() == 1) {
    journal.adopt(groups[0]->figure_repairs);
    journal.adopt(groups[0]->ground_repairs);
    ground = groups[0]->ground;
    open_rings = groups[0]->figure.open;
  } else {
    // Lines chain, and rings nest, across the lot's layers.
    Figure figure = figure_of(features_of(groups), join, closes_rings, journal);
    open_rings = figure.open;
    const bool all_stated =
        std::ranges::all_of(groups, [](const Group* group) { return group->stated.has_value(); });
    ground = as_ground(std::move(figure), all_stated, journal);
  }
  for (const OpenRing& open : open_rings) {
    if (is_the_outline(open.ring, ground.area)) {
      throw InputError("the outline" + on_layer(groups) + " is open by " + metres(open.widest.width()) +
                       " near " + journal.where(open.widest.middle()) + "; close it or pass " +
                       join_for(open.widest));
    }
    note_open(open, groups, "it is left out", journal);
  }
  if (ground.area.empty()) fail_without_outline(groups);
  return ground;
}

/// A dock may be a line, from its place along its heading.
Point marker_of(const Feature& feature) {
  if (!feature.points.empty()) return feature.points.front();
  for (const Polyline& line : feature.lines) {
    if (!line.empty()) return line.front();
  }
  Extent box;
  Feature::for_each_run(feature, [&](const Polyline& ring) { box.add(extent_of(ring)); });
  return box.centre();
}

void move_into(Figure& figure, Group& group, const std::string& if_open, Journal& journal) {
  journal.adopt(group.figure_repairs);
  for (const OpenRing& open : group.figure.open) note_open(open, {&group}, if_open, journal);
  append(figure.surfaces, std::move(group.figure.surfaces));
  append(figure.enclosed, std::move(group.figure.enclosed));
  append(figure.loose, std::move(group.figure.loose));
  append(figure.points, std::move(group.figure.points));
}

void add_widths(Group& group, const Journal& journal) {
  Journal unheard = journal.draft();
  for (const Feature* feature : group.features) {
    for (const Ring& ring : feature->widths)
      group.figure.surfaces.push_back({repair_ring(ring, unheard), {}});
  }
}

/// As an autopilot does with several fences that include ground. It has an option to take any of them.
void keep_within_all(const Groups& lots, Surface& lot, Journal& journal) {
  Area common = lot.area;
  for (const Group* group : lots) {
    for (const Surface& fence : group->figure.surfaces) common = intersect(common, fence.area);
  }
  journal.warn(common.empty() ? "several fences include ground and have none in common, so all of it is taken"
                              : "several fences include ground, so only what lies in all of them is taken");
  if (!common.empty()) lot.area = std::move(common);
}

void add_angle(const Feature& feature, double join, const Journal& journal, std::vector<RowAngle>& angles) {
  if (!feature.angle) return;
  // Its repairs have been told with those of its group.
  Journal unheard = journal.draft();
  Figure figure = figure_of(std::array{&feature}, join, false, unheard);
  for (Surface& surface : figure.surfaces) angles.push_back({std::move(surface.area), *feature.angle});
  for (Area& area : figure.enclosed) angles.push_back({std::move(area), *feature.angle});
}

void add_banks(Group& group, std::vector<Bank>& banks, Journal& journal) {
  const double capacity =
      group.stated ? group.features.front()->capacity_m3 : capacity_named(group.name).value_or(0);
  Figure figure;
  move_into(figure, group, "it is left out", journal);
  if (!figure.loose.empty() || !figure.points.empty() || (figure.surfaces.empty() && figure.enclosed.empty()))
    throw InputError("a bank" + on_layer({&group}) + " encloses no area; draw it as a polygon");
  for (Surface& surface : figure.surfaces) banks.push_back({std::move(surface.area), capacity});
  for (Area& area : figure.enclosed) banks.push_back({std::move(area), capacity});
}

}  // namespace

Layout lay_out(const Drawing& drawing, const ReadOptions& options, Journal& journal) {
  // Wide enough for the rounding in a drawing, and too narrow to close a gap that was meant.
  const double join = options.join.value_or(std::min(1e-4 * extent_of(drawing).size(), 0.02));
  std::vector<Group> groups = groups_of(drawing, join, journal);
  cast_roles(groups, drawing, options, journal);
  if (!drawing.is_grid) require_untangled(groups);
  const Groups lots = those_of(groups, [](const Group& group) { return group.role == Role::lot; });
  if (lots.empty()) fail_without_outline(those_of(groups, [](const Group&) { return true; }));

  Layout layout;
  layout.lot = lot_of(lots, join, drawing.closes_rings, journal);
  if (drawing.keeps_within_all) keep_within_all(lots, layout.lot, journal);
  if (!drawing.is_grid) account_for_shapes(groups, drawing, options, layout.lot, journal);
  for (Group& group : groups) {
    const Role role = group.role.value_or(Role::ignored);
    layout.layers.push_back({group.name, role, group.features.size(), group.area});
    if (group.is_cut_out) continue;
    if (role != Role::lot && role != Role::ignored && role != Role::garage) add_widths(group, journal);
    if (role == Role::lot) {
      for (const Feature* feature : group.features) add_angle(*feature, join, journal, layout.angles);
      for (const Point point : group.figure.points)
        journal.repair("a point has no role", point,
                       "it is left out; make it an obstacle, a cliff or the garage");
    } else if (role == Role::garage) {
      for (const Feature* feature : group.features) layout.garages.push_back(marker_of(*feature));
    } else if (role == Role::obstacle) {
      // A garage's layer may hold both the building and the point to start from.
      if (role_named(group.name) == Role::garage)
        append(layout.garages, std::exchange(group.figure.points, {}));
      move_into(layout.obstacles, group, "it is taken as a line", journal);
    } else if (role == Role::cliff) {
      move_into(layout.cliffs, group, "it is taken as a line", journal);
    } else if (role == Role::no_throw) {
      move_into(layout.no_throw, group, "it is taken as a line", journal);
    } else if (role == Role::path) {
      journal.adopt(group.figure_repairs);
      for (Surface& surface : group.figure.surfaces) append(layout.paths, std::move(surface.area));
      for (const Feature* feature : group.features) append(layout.path_lines, feature->lines);
    } else if (role == Role::bank) {
      add_banks(group, layout.banks, journal);
    } else if (role == Role::drift) {
      const int depth = group.stated ? group.depth : depth_named(group.name).value_or(1);
      move_into(layout.drifts[depth], group, "it is left out", journal);
    }
  }
  return layout;
}

}  // namespace windrow::formats
