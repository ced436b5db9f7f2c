#include "planners/free/garden.hpp"

#include <numbers>

#include "drainage/motion/order.hpp"
#include "ground/frame.hpp"
#include "ground/outline.hpp"
#include "planners/free/lawn.hpp"
#include "tour/builder.hpp"
#include "windrow/linework.hpp"

namespace windrow {
namespace {

constexpr Count kCountingEffort = 3'000'000;
/// In widths: how far the finish may be moved to where the machine fits, beyond its own size.
constexpr double kMostMoved = 3;

Area grid_view(Area area, const Frame& frame) {
  const Point back = Point{frame.east.x, -frame.east.y} * (1 / dot(frame.east, frame.east));
  const auto convert = [&](Ring& ring) {
    for (Point& point : ring) point = rotated(point - frame.origin, back);
  };
  for (Polygon& polygon : area) {
    convert(polygon.outer);
    std::ranges::for_each(polygon.holes, convert);
  }
  return area;
}

Point grid_view(Point place, const Frame& frame) { return grid_view({{{place}, {}}}, frame)[0].outer[0]; }

/// The place near `wish` where the machine has room to turn, or else where it fits. A garage that is no dock
/// on a path takes up a pixel.
std::optional<Point> place_near(Point wish, const Area& room, const Navigator& navigator, bool needs_pixel) {
  constexpr int kBearings = 16;
  const Point nearest = IndexedArea(room).nearest_to(wish);
  std::optional<Point> fitting;
  for (double gap = 0; gap < navigator.rig().extent() + 0.6; gap = std::max(gap * 1.3, gap + 0.08)) {
    for (int bearing = 0; bearing < (gap == 0 ? 1 : kBearings); ++bearing) {
      const Point place = nearest + towards(2 * std::numbers::pi * bearing / kBearings) * gap;
      if (!can_drive(navigator.ground(), nearest, place) ||
          !navigator.ground().clear({place, place}, 0.495) ||
          (needs_pixel && !pixel_fits(navigator.ground(), place)))
        continue;
      const std::vector<Pose> poses = navigator.poses_at(place);
      if (std::ranges::any_of(poses, [&](Pose pose) { return navigator.can_turn(pose, false); }))
        return place;
      if (!fitting && !poses.empty()) fitting = place;
    }
  }
  return fitting;
}

/// With none asked for: near the start of a long edge, or else well inside.
std::optional<Point> place_anywhere(const Polygon& room, const Navigator& navigator, bool needs_pixel) {
  std::vector<Segment> edges;
  edges.reserve(room.outer.size());
  for (std::size_t i = 0; i < room.outer.size(); ++i)
    edges.push_back({room.outer[i], room.outer[(i + 1) % room.outer.size()]});
  std::ranges::stable_sort(edges, std::greater{}, &Segment::length);
  edges.resize(std::min<std::size_t>(edges.size(), 8));
  edges.push_back({point_in(room), point_in(room)});
  std::optional<Point> fitting;
  for (const Segment& edge : edges) {
    const std::optional<Point> place = place_near(
        edge.at(std::min(0.5, 4 * navigator.scale() / (edge.length() + 1))), {room}, navigator, needs_pixel);
    if (!place) continue;
    for (const Pose pose : navigator.poses_at(*place)) {
      if (navigator.can_turn(pose, false)) return place;
    }
    if (!fitting) fitting = place;
  }
  return fitting;
}

}  // namespace

Garden::Garden(const Site& site, const Machine& machine, const PlanOptions& options) : options_(options) {
  blank_.name = site.name;
  blank_.georeference = site.georeference;
  blank_.machine = machine;
  const bool throws = machine.rule.handling == Handling::thrown;
  Frame& frame = blank_.frame = throws ? frame_for(site, machine.width, options.angle)
                                       : Frame{site.ground.outer.at(0), {machine.width, 0}};
  // This refuses a lot that is too large for the grid, before its laps lose their precision.
  const Outline first = outline_of(site, frame);
  const Rig rig(machine);
  const Area all = grid_view(drivable_of(site), frame);
  const std::optional<Point> wish =
      site.garage ? std::optional(grid_view(*site.garage, frame)) : std::nullopt;
  const Area rooms = rooms_in(all, wish);
  if (rooms.empty())
    throw InputError("the lot is narrower than the machine everywhere; check --width and --units");
  const Navigator rough(all, {rooms.front()}, rig);
  const std::optional<Point> garage = wish ? place_near(*wish, {rooms.front()}, rough, first.paths.empty())
                                           : place_anywhere(rooms.front(), rough, first.paths.empty());
  if (!garage) {
    throw InputError(std::string("the machine does not fit ") + (wish ? "at the garage" : "on the lot") +
                     "; check its width and body, or give another --garage");
  }
  const Point in_metres = frame.origin + rotated(*garage, frame.east);
  if (wish && distance(*wish, *garage) > kMostMoved + rig.extent())
    blank_.report.warnings.push_back("the machine does not fit at the garage; the tour starts at " +
                                     name_of(in_metres, options));

  frame.origin = in_metres - rotated({0.5, 0.5}, frame.east);
  blank_.outline = outline_of(site, frame, margin_for(machine));
  blank_.garage = pixel_at(to_pixels(frame.to_grid(in_metres)));
  drivable_ = polygons_of(drivable_of(blank_.outline));
  room_ = {rooms_in(drivable_, this->garage()).at(0)};
  navigator_ = new_navigator();
  if (options.finish) {
    const Point wanted = grid_view(*options.finish, frame);
    const std::optional<Point> place = place_near(wanted, room_, *navigator_, false);
    if (!place || distance(*place, wanted) > std::max(kMostMoved, 2 / machine.width) + rig.extent()) {
      throw InputError("the machine cannot get to the finish at " + name_of(*options.finish, options) +
                       "; give a place on the lot or on a path");
    }
    blank_.finish = to_fine(*place);
  }
  find_plots();
}

void Garden::find_plots() {
  std::vector<Plot> found;
  for (const Polygon& ground : polygons_of(blank_.outline.ground)) {
    area_ += area_of(ground);
    for (Polygon& room : rooms_in({ground}, garage())) {
      const std::optional<Polyline> way = navigator_->way_of_a_disc(garage(), point_in(room));
      if (!way) continue;
      const Point gate = entry_of(*way, room).value_or(way->back());
      found.push_back({ground, std::move(room), gate});
      if (!has_paths()) break;
    }
  }
  Ports ends;
  for (const Plot& plot : found) ends.places.insert(ends.places.end(), 2, plot.gate);
  ends.places.insert(ends.places.end(), {garage(), finish()});
  ends.cost = [&](std::size_t a, std::size_t b) {
    const std::optional<Polyline> way = navigator_->way_of_a_disc(ends.places[a], ends.places[b]);
    return way ? length_of(*way) : 1e3 * distance(ends.places[a], ends.places[b]);
  };
  const std::vector<std::size_t> order = shortest_order(ends);
  for (std::size_t i = 1; i + 1 < order.size(); i += 2) plots_.push_back(std::move(found[order[i] / 2]));
}

Area Garden::in_pixels(Area metres) const { return grid_view(std::move(metres), blank_.frame); }

Point Garden::direction(double degrees) const {
  return towards(degrees * std::numbers::pi / 180 - std::atan2(blank_.frame.east.y, blank_.frame.east.x));
}

Draft Garden::drafted(Script script) const {
  Draft draft{blank_, {{{"free"}, std::move(script)}}};
  draft.plan.is_off_grid = blank_.machine.rule.handling == Handling::thrown;
  const Tally& rough = draft.parts[0].script.tally();
  const auto counted = rough.steps < kCountingEffort / 8 ? count_tour(draft, kCountingEffort) : std::nullopt;
  Report& report = draft.plan.report;
  report.tally = counted.value_or(rough);
  report.exact = counted.has_value();
  double reachable = 0;
  for (const Plot& plot : plots_) reachable += swept_area(plot.room);
  report.pixels = static_cast<Count>(reachable);
  report.bounds = {report.pixels, 0, report.pixels, true};
  report.unreached_m2 = std::max(0.0, area_ - reachable) * blank_.machine.width * blank_.machine.width;
  return draft;
}

void Garden::warn_of(const Plot& plot, Report& report) const {
  const double width = blank_.machine.width;
  CutOff part;
  part.add(swept_area(plot.room) * width * width, blank_.frame.to_metres(to_fine(point_in(plot.room))));
  part.warn("is left, since the machine cannot steer into it", width, options_, report);
}

std::optional<Point> entry_of(const Polyline& way, const Polygon& room) {
  if (contains({room}, way.front())) return way.front();
  const Contours edges(rings_of(Area{room}));
  for (std::size_t i = 1; i < way.size(); ++i) {
    const Segment leg{way[i - 1], way[i]};
    if (const std::optional<Station> met = edges.cast(leg.a, leg.forward(), leg.length()))
      return edges.at(*met);
  }
  return std::nullopt;
}

}  // namespace windrow
