#include "planners/free/steered_mowing.hpp"

#include "drainage/motion/follower.hpp"
#include "drainage/motion/strokes.hpp"
#include "parallel.hpp"
#include "planners/free/grass.hpp"
#include "planners/free/lawn.hpp"
#include "planners/free/steered_rows.hpp"

namespace windrow {
namespace {

/// In widths of drive: what a square width of grass is worth. The wedges between inner laps lie in a line,
/// and one stroke fetches them for less than a manoeuvre at each.
constexpr double kPriceOfGrass = 22;
constexpr double kPriceBetweenLaps = 4;
constexpr int kMostLaps = 3000;
constexpr std::size_t kDirectionsTried = 5;
/// So many strokes are tried through each patch.
constexpr std::size_t kStrokesTried = 4;
/// Of a long loop, only so many turns at each end come near the grass that is sown.
constexpr Coord kTurnsCut = 250;

/// One way to mow a plot.
class Mower {
 public:
  Mower(const Garden& garden, const Site& site, const Plot& plot, Navigator& navigator, Route& route)
      : garden_(garden),
        site_(site),
        options_(garden.options()),
        plot_(plot),
        navigator_(navigator),
        route_(route),
        spacing_(
            to_pixels(std::max<Coord>(1, to_fine(1 - options_.overlap / garden.blank().machine.width)))) {
    route_.enter(navigator_);
  }

  /// Returns the square widths that are missed.
  double mow(int laps, Point towards) {
    const bool is_concentric = options_.pattern == Pattern::concentric;
    const Area inner = lay_laps(is_concentric ? kMostLaps : laps);
    if (is_concentric && !inner.empty())
      throw InputError(
          "concentric laps are written one by one, and the lot needs over 3,000; use --pattern rows");
    std::vector<std::vector<RowField>> sets;
    for (int quarter = 0; !inner.empty() && quarter < (options_.pattern == Pattern::chequerboard ? 2 : 1);
         ++quarter)
      sets.push_back(fields_in(inner, laps, quarter));
    if (options_.laps == LapOrder::first) drive_laps();
    const Track rest = options_.laps || sets.empty() ? Track{} : set_out(sets[0].back().east);
    for (const std::vector<RowField>& fields : sets) {
      const std::vector<Segment> missed =
          drive_rows(fields, rest.empty() ? towards : rest[0].from.at, navigator_, route_);
      sown_.insert(sown_.end(), missed.begin(), missed.end());
    }
    if (!options_.laps)
      std::erase_if(laps_, [&](const std::pair<int, Followed>& lap) {
        return visits(lap.second, rest.empty() ? towards : rest[0].from.at);
      });
    drive_laps();
    if (!rest.empty()) route_.add(Pass{rest});
    return route_.has_entered() ? mop_up() : area_of(plot_.room);
  }

 private:
  /// Returns the area within the innermost.
  Area lay_laps(int count) {
    const bool is_blade_left = navigator_.rig().tool.y > 0;
    Area area{plot_.room};
    for (int lap = 0; lap < count && !area.empty(); ++lap) {
      report_progress(options_.progress, "laying out the laps", 1.0 * lap / count);
      if (lap > 0) area = offset({plot_.room}, -lap * spacing_, kArcTolerance);
      for (Ring& line : rings_of(area)) {
        line.push_back(line.front());
        if (is_blade_left) std::ranges::reverse(line);
        for (std::size_t i = 1; i < line.size(); ++i) sown_.push_back({line[i - 1], line[i]});
        const double price = lap == 0 ? kPriceOfGrass : kPriceBetweenLaps;
        for (Followed& found : follow({line, is_blade_left, lap * spacing_, price}, navigator_))
          laps_.emplace_back(lap, std::move(found));
      }
    }
    return area;
  }

  std::vector<RowField> fields_in(Area inner, int laps, int quarter) const {
    const RowField common{{},
                          {},
                          spacing_,
                          1 + (laps - 1) * spacing_,
                          garden_.blank().machine.rule.handling == Handling::mulched};
    std::vector<RowField> fields;
    const auto add = [&](Area area, Point east) {
      RowField& field = fields.emplace_back(common);
      field.area = std::move(area);
      field.east = quarter == 0 ? east : rotated(east, {0, 1});
    };
    // Rows end half a width inside their field, so two fields overlap by a width.
    for (const RowAngle& angled : site_.angles) {
      const Area area = garden_.in_pixels(angled.area);
      add(intersect(inner, offset(area, 0.5, kArcTolerance)), garden_.direction(angled.degrees));
      inner = subtract(inner, offset(area, -0.49, kArcTolerance));
    }
    if (inner.empty()) return fields;
    add(inner, garden_.direction(options_.angle.value_or(0)));
    RowField& best = fields.back();
    double least = kEndless;
    for (const Point east : options_.angle ? std::vector{garden_.direction(*options_.angle)}
                                           : promising_directions(rings_of(inner), kDirectionsTried)) {
      // The first row lies along one side or the other, and a second set runs across them.
      for (const double sense : {1, -1}) {
        RowField field = best;
        field.east = east * sense;
        const double length = length_of_rows(field, navigator_);
        if (length < least)
          least = length, best.east = quarter == 0 ? field.east : rotated(field.east, {0, 1});
      }
    }
    return fields;
  }

  /// Drives the lap along the outline as far as to where rows end, and returns the rest of it.
  Track set_out(Point east) {
    if (laps_.empty() || laps_[0].first != 0 || !laps_[0].second.is_closed || garden_.has_paths()) return {};
    const Track lap = entered(laps_[0].second, route_.pose(), navigator_);
    if (distance(lap[0].from.at, route_.pose().at) > 10 * navigator_.scale()) return {};
    for (double along = 1; along < length_of(lap) / 2; along += std::max(navigator_.scale(), along / 20)) {
      const Track near = cut(lap, along - 0.1, along + 0.1);
      const Pose pose = pose_on(lap, along);
      if (near.size() != 1 || near[0].length < 0 || std::abs(dot(pose.facing, east)) > 0.8 ||
          !navigator_.can_turn(pose, false) || !navigator_.can_turn(pose, true))
        continue;
      if (!route_.add(Pass{cut(lap, 0, along)})) return {};
      laps_.erase(laps_.begin());
      return cut(lap, along, kEndless);
    }
    return {};
  }

  /// Makes a side trip of a lap that does not pass near the place where the rows end.
  bool visits(const Followed& lap, Point end) {
    Track track = entered(lap, {end}, navigator_);
    if (distance(track[0].from.at, end) < 8 * navigator_.scale()) return false;
    std::optional<Route::Visit> best;
    for (std::size_t i = 0; i < lap.track.size();
         i += lap.is_closed ? 1 + lap.track.size() / 4 : lap.track.size()) {
      track = entered(lap, lap.track[i].after(lap.track[i].length / 2), navigator_);
      const double most = best ? cost_of(best->track) : 2 * length_of(track) + 16 * navigator_.scale();
      if (std::optional<Route::Visit> trip = route_.visit_to(track, most)) best = std::move(trip);
    }
    if (!best) return false;
    route_.add(*best);
    visited_.push_back(std::move(best->track));
    return true;
  }

  /// Always the nearest. Of those that lie side by side, the outermost comes first or last, as the laps do.
  void drive_laps() {
    const double sense = options_.laps == LapOrder::first ? 1 : -1;
    while (!laps_.empty()) {
      const Point here = route_.pose().at;
      const auto next = std::ranges::min_element(laps_, {}, [&](const std::pair<int, Followed>& one) {
        double gap = distance(here, one.second.track[0].from.at);
        for (const Curve& curve : one.second.track)
          gap = one.second.is_closed ? std::min(gap, distance(here, Segment{curve.from.at, curve.end().at}))
                                     : gap;
        return gap + 1.2 * sense * one.first;
      });
      route_.add(Pass{entered(next->second, route_.pose(), navigator_)});
      laps_.erase(next);
    }
  }

  double mop_up() {
    for (const Pass& pass : route_.left_out()) {
      for (const Curve& curve : pass.track) sown_.push_back({curve.from.at, curve.end().at});
    }
    Grass grass(sown_, navigator_.clearance());
    for (const Track& track : visited_) grass.cut(track);
    for (const Pass& pass : route_.passes()) {
      for (Coord turn = 0; pass.working && turn <= pass.repeats; ++turn) {
        if (turn > kTurnsCut) turn = std::max(turn, pass.repeats - kTurnsCut);
        grass.cut(pass.at_turn(turn));
      }
      if (pass.repeats == 0) continue;
      Track last = pass.at_turn(pass.repeats + 1);
      last.resize(pass.rest);
      grass.cut(last);
    }
    for (const double least : {0.5, 0.1}) {
      for (const Point patch : grass.patches()) {
        const double here = grass.around(patch, 0);
        if (here < least || grass.around(patch, 3) * kPriceOfGrass < 2 + 4 * navigator_.radius()) continue;
        report_progress(options_.progress, "going back for the corners", 0.5);
        visit(patch, grass);
      }
    }
    double loops_left_out = 0;
    for (const Pass& pass : route_.left_out()) loops_left_out += pass.repeats > 0 ? pass.length() : 0;
    return grass.total() + loops_left_out;
  }

  void visit(Point patch, Grass& grass) {
    const auto strokes = strokes_through(
        patch, [&](const Segment& step) { return grass.ahead(step); }, kStrokesTried, navigator_);
    std::optional<Route::Visit> best;
    double gain = 0;
    for (const auto& [stroke, worth] : strokes) {
      std::optional<Route::Visit> trip = route_.visit_to(stroke, worth * kPriceOfGrass - gain);
      if (!trip) continue;
      gain = worth * kPriceOfGrass - cost_of(trip->track);
      best = std::move(trip);
    }
    if (!best) return;
    grass.cut(best->track);
    route_.add(std::move(*best));
  }

  const Garden& garden_;
  const Site& site_;
  const PlanOptions& options_;
  const Plot& plot_;
  Navigator& navigator_;
  Route& route_;
  double spacing_;
  /// With their numbers, from the outline inwards.
  std::vector<std::pair<int, Followed>> laps_;
  std::vector<Track> visited_;
  std::vector<Segment> sown_;
};

/// The headland that a square U-turn needs, and one lap more, for slanted edges.
std::vector<int> lap_counts(const Navigator& navigator, const PlanOptions& options, double width) {
  const Rig& rig = navigator.rig();
  const double outer = navigator.radius() + 0.5 + std::abs(rig.tool.y);
  const double depth =
      std::hypot(outer, rig.overhang()) - std::min(rig.tool.x, 0.0) - 0.3 * std::min(navigator.radius(), 1.0);
  const int needed =
      1 + static_cast<int>(std::ceil(std::max(0.0, depth - 1.05) / (1 - options.overlap / width)));
  const int asked = std::max(options.edge_laps, 1);
  if (asked > needed || navigator.radius() == 0 || options.pattern == Pattern::concentric)
    return {std::max(asked, needed)};
  return {needed, needed + 1};
}

}  // namespace

std::optional<Draft> plan_steered_mowing(const Garden& garden, const Site& site) {
  const Machine& machine = garden.blank().machine;
  const std::vector<Plot>& plots = garden.plots();
  const std::vector<int> counts = lap_counts(garden.navigator(), garden.options(), machine.width);
  // A navigator lays its roads on first need, so each try has its own.
  std::vector<Route> routes;
  std::vector<std::unique_ptr<Navigator>> navigators;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    navigators.push_back(garden.new_navigator());
    routes.emplace_back(*navigators.back(), garden.garage(), garden.finish(), garden.has_paths());
  }
  std::vector<double> missed(counts.size()), costs(counts.size(), kEndless);
  std::vector<std::vector<const Plot*>> shut(counts.size());
  in_parallel(counts.size(), 1, [&](std::size_t i) {
    for (std::size_t k = 0; k < plots.size(); ++k) {
      Navigator navigator({plots[k].ground}, {plots[k].room}, Rig(machine));
      missed[i] += Mower(garden, site, plots[k], navigator, routes[i])
                       .mow(counts[i], k + 1 < plots.size() ? plots[k].gate : garden.finish());
      if (!routes[i].has_entered()) shut[i].push_back(&plots[k]);
    }
    if (routes[i].close(machine.rule.handling == Handling::mulched))
      costs[i] = routes[i].cost() + kPriceOfGrass * missed[i];
  });
  const auto best = static_cast<std::size_t>(std::ranges::min_element(costs) - costs.begin());
  if (costs[best] == kEndless) return std::nullopt;
  Draft draft = garden.drafted(routes[best].script());
  Report& report = draft.plan.report;
  report.unreached_m2 = std::max(report.unreached_m2, missed[best] * machine.width * machine.width);
  for (const Plot* plot : shut[best]) garden.warn_of(*plot, report);
  return draft;
}

}  // namespace windrow
