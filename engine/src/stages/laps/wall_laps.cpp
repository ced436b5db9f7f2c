// Edge laps beside walls, for a machine that throws. Where a cliff is within reach across the ground, the
// fringe is thrown there. Otherwise it is hauled, a load at a time:
//
//     ##################   1  push a load along the wall, throwing forward
//       --1--> 2           2  throw it one pixel out from the wall
//              o
//              |3          3  push it straight to a cliff, and come back
//     ~~~~~~~~~v~~~~~~~~
#include <numbers>
#include <span>

#include "stages/laps/haul.hpp"
#include "stages/laps/laps.hpp"

namespace windrow::edge_laps {
namespace {

/// An edge is halved at most so often in search of parts that can be done, which bounds the plan's size.
constexpr int kMostHalvings = 5;
/// A shorter piece of lap points nowhere in particular. A longer one may be halved many times in vain.
constexpr double kShortestThrown = 0.25;
constexpr double kLongEdge = 8;
/// Hauls, as multiples of the distance to the nearest cliff: one that is good enough, and the longest made.
constexpr double kSmallDetour = 1.5;
constexpr double kLargestDetour = 8;
/// Any more aslant, and the last throw of a haul would fall short of the edge.
constexpr double kLeastSquareness = 0.7;
/// From this on, a last throw of one width leaves next to nothing on the ground.
constexpr double kSquare = 0.995;
/// A gap this short, such as the turn round a corner, has been swept by the machine's own width.
constexpr double kShortGap = 1.6;

/// A straight piece of the lap. With the tool off it is left as it is.
struct Stroke {
  Segment path;
  Tool tool;
  std::optional<Haul> haul;
};

constexpr Tool kPush{true, Side::front, 1};

/// The auger reaches half a width past the end of a glide.
Segment with_auger(const Segment& path) { return {path.a, path.b + path.forward() * 0.48}; }

/// The directions in which a haul from a wall is tried.
Few<Point> ways_from(Point normal, Point to_nearest_cliff) {
  Few<Point> ways;
  if (dot(to_nearest_cliff, normal) >= 0.08) ways.push_back(to_nearest_cliff);
  for (const int degrees : {0, 30, -30, 60, -60, 85, -85})
    ways.push_back(rotated(normal, towards(degrees * std::numbers::pi / 180)));
  return ways;
}

class WallPlanner {
 public:
  WallPlanner(const LapSetting& setting, Side inward, const std::vector<Lap>& laps)
      : setting_(setting),
        machine_(setting.machine),
        inward_(inward),
        cliffs_(cliff_portions(laps, setting.cleared)) {}

  /// The portions are in driving order.
  std::vector<Stroke> strokes(std::span<const Portion> portions) {
    strokes_.clear();
    while (!portions.empty()) {
      const std::size_t together = portions.front().beside_cliff ? 0 : add_curved_load(portions);
      if (portions.front().beside_cliff) strokes_.push_back({portions.front().path, {}, {}});
      if (!portions.front().beside_cliff && together == 0) add_straight(portions.front().path, kMostHalvings);
      portions = portions.subspan(std::max<std::size_t>(together, 1));
    }
    return strokes_;
  }

 private:
  Point inward(const Segment& path) const { return path.left() * (inward_ == Side::left ? 1 : -1); }

  Segment with_ground_on_left(const Segment& path) const {
    return inward_ == Side::left ? path : Segment{path.b, path.a};
  }

  std::optional<Tool> throw_across(const Segment& path) const {
    const ThrowRange range = machine_.range(inward_);
    if (range.most < 2 || path.length() < kShortestThrown) return std::nullopt;
    const auto beam = setting_.view.beam(path, inward(path), static_cast<double>(range.most) - 0.5, 0);
    if (!beam) return std::nullopt;
    const Coord over =
        std::max(range.least, static_cast<Coord>(std::ceil(std::max(beam->first, beam->last) + 0.5)));
    if (!setting_.view.has_room(with_auger(path), inward(path), static_cast<double>(over)))
      return std::nullopt;
    return Tool{true, inward_, over};
  }

  /// The loads, thrown out from the wall on to `piles`, pushed along the unit vector `way`.
  std::optional<Haul> haul_along(const Segment& piles, Point normal, Coord loads, Point way,
                                 double most) const {
    const Point aside = rotated(way, {0, 0.25});
    const Segment base = loads == 1 ? Segment{piles.a - aside, piles.a + aside} : piles;
    const auto beam = setting_.view.beam(base, way, most, kLeastSquareness);
    if (!beam) return std::nullopt;
    const auto stop = [&](Point pile, double edge) {
      return pile + way * ((loads == 1 ? (beam->first + beam->last) / 2 : edge) - 0.51 / beam->squareness);
    };
    const auto drivable = [&](Point pile, Point end) {
      return dot(end - pile, way) > 0 && can_drive(setting_.ground, pile - normal, pile - way) &&
             can_drive(setting_.ground, pile - way, end) && setting_.cleared.allows({pile - way, end}) &&
             gathers_nothing({pile, end});
    };
    const Haul haul{loads,
                    way,
                    {stop(piles.a, beam->first), stop(piles.b, beam->last)},
                    std::max(beam->first, beam->last),
                    beam->squareness > kSquare ? 1 : 2};
    const Point half = rotated(way, {0, cross(way, haul.stops.b - haul.stops.a) < 0 ? -0.49 : 0.49});
    if (!machine_.allows(Side::front, haul.last_throw) ||
        !setting_.view.has_room({haul.stops.a - half, haul.stops.b + half}, way,
                                static_cast<double>(haul.last_throw)))
      return std::nullopt;
    if (!drivable(piles.a, haul.stops.a)) return std::nullopt;
    if (loads > 1 && !(drivable(piles.b, haul.stops.b) && is_open(piles, way, haul.length)))
      return std::nullopt;
    return haul;
  }

  /// The shortest straight haul, up to `detour` times as long as the way to the nearest cliff, for loads of
  /// this size that end along `last`.
  std::optional<Haul> haul(const Segment& last, Coord loads, double load, double detour) const {
    if (!may_haul()) return std::nullopt;
    const Point normal = inward(last);
    const Segment piles = last.between(1 / static_cast<double>(loads), 1).shifted(normal);
    const std::optional<Station> cliff = cliffs_.nearest(piles.at(0.5));
    if (!cliff) return std::nullopt;
    const Segment nearest{piles.at(0.5), cliffs_.at(*cliff)};
    // To push a load aslant, the machine gets behind it through fringe that may still be there. The room
    // for that is what the first disc does not take: it stands on clean ground after another load.
    const bool may_slant = (!strokes_.empty() && strokes_.back().tool.working) ||
                           load + setting_.cleared.disc_load() <= setting_.cleared.load_limit();
    std::optional<Haul> best;
    double most = detour * (nearest.length() + 2) + (loads > 1 ? piles.length() / 2 : 0);
    for (const Point way : ways_from(normal, nearest.forward())) {
      if (!may_slant && dot(way, normal) < 0.95) continue;
      if (const auto found = haul_along(piles, normal, loads, way, most)) {
        best = found;
        most = 0.95 * found->length;
      }
    }
    return best;
  }

  bool may_haul() const { return machine_.allows(Side::front, 1) && machine_.allows(inward_, 1); }

  /// Whether any part of the path is worth a closer look. A far cliff that is seen only from between the
  /// points tried is missed.
  bool has_cliff_in_sight(const Segment& path) const {
    const Point normal = inward(path);
    const auto range = static_cast<double>(machine_.range(inward_).most);
    if (range >= 2 && !cliffs_.clear(path, range)) return true;
    const std::optional<Station> cliff = may_haul() ? cliffs_.nearest(path.at(0.5)) : std::nullopt;
    if (!cliff) return false;
    if (distance(cliffs_.at(*cliff), path) < 2 * path.length()) return true;
    for (const double part : {0.5, 0.15, 0.85}) {
      const Point pile = path.at(part) + normal;
      for (const Point way : ways_from(normal, Segment{pile, cliffs_.at(*cliff)}.forward())) {
        if (setting_.view.edge_ahead(pile, way, kEndless, kLeastSquareness)) return true;
      }
    }
    return false;
  }

  /// A load must not grow by the fringe of what it passes.
  bool gathers_nothing(const Segment& haul) const {
    constexpr double kLastStretch = 1.25;
    const Segment middle = haul.between(0, std::max(0.0, 1 - kLastStretch / haul.length()));
    const Point side = haul.left() * 0.45;
    return setting_.cleared.covers(middle.shifted(side)) &&
           setting_.cleared.covers(middle.shifted(side * -1));
  }

  bool is_open(const Segment& piles, Point way, double length) const {
    return can_drive(setting_.ground, piles.a - way, piles.b - way) &&
           shadows(setting_.cleared.leftovers(), piles.shifted(way * -1), way, length + 1).empty();
  }

  /// Whether the last pixel of `path` can throw its load out from the wall and on to the ground.
  bool has_room_beside(const Segment& path) const {
    const Segment landing = path.shifted(inward(path));
    return setting_.ground.clear(landing, 0.1) && setting_.ground.clear({path.b, landing.b}, 0.1) &&
           shadows(setting_.ground, path, inward(path), 1).empty() &&
           setting_.view.has_room(with_auger(path), inward(path), 1);
  }

  void add_straight(const Segment& path, int halvings) {
    if (path.length() < kShortestThrown || setting_.cleared.fringe_load(with_ground_on_left(path)) == 0 ||
        (path.length() >= kLongEdge && !has_cliff_in_sight(path)))
      return strokes_.push_back({path, {}, {}});
    const bool allowed = setting_.cleared.allows(path);
    if (const auto tool = allowed ? throw_across(path) : std::nullopt)
      return strokes_.push_back({path, *tool, {}});
    const double most = setting_.cleared.load_length(with_ground_on_left(path));
    if (allowed && most >= 1 && path.length() >= 0.5 && has_room_beside(path)) {
      const double loads = std::ceil(path.length() / most);
      // While the edge can still be halved, its halves may find shorter hauls.
      const double detour = loads > 1 && halvings > 0 ? kSmallDetour : kLargestDetour;
      if (const auto found = haul(path, static_cast<Coord>(loads),
                                  setting_.cleared.load_limit() * path.length() / loads / most, detour))
        return strokes_.push_back({path, {true, inward_, 1}, found});
    }
    const bool may_throw = machine_.range(inward_).most >= 2;
    if (halvings == 0 || path.length() < 2 || !(may_throw || may_haul()))
      return strokes_.push_back({path, {}, {}});
    add_straight(path.between(0, 0.5), halvings - 1);
    add_straight(path.between(0.5, 1), halvings - 1);
  }

  /// One load from several short edges that bend little. Returns how many it takes, or 0.
  std::size_t add_curved_load(std::span<const Portion> portions) {
    constexpr double kLeastCosine = 0.85;
    if (!may_haul()) return 0;
    const Segment& first = portions.front().path;
    std::size_t count = 0;
    double length = 0, load = 0;
    for (const auto& [path, beside_cliff] : portions) {
      const double more = path.length() * setting_.cleared.deepest();
      if (beside_cliff || load + more > setting_.cleared.load_limit() ||
          dot(first.forward(), path.forward()) < kLeastCosine || !setting_.cleared.allows(path) ||
          throw_across(path)) {
        break;
      }
      length += path.length();
      load += more;
      ++count;
    }
    if (count < 2 || length < 1) return 0;
    // The edges of the last pixel throw out from the wall, and those before them forward.
    std::vector<Stroke> strokes;
    for (const auto& [path, beside_cliff] : portions.first(count)) {
      const double pushed = std::clamp((length - 1) / path.length(), 0.0, 1.0);
      const bool last = strokes.size() + 1 == count, pushes = !last && pushed > 0.5;
      const Segment ahead = path.shifted(path.forward());
      if (pushes ? !setting_.ground.clear({path.a, ahead.b}, 0.1) : !has_room_beside(path)) return 0;
      strokes.push_back({path, pushes ? kPush : Tool{true, inward_, 1}, {}});
      length -= path.length();
    }
    strokes.back().haul = haul(strokes.back().path, 1, load, kLargestDetour);
    if (!strokes.back().haul) return 0;
    strokes_.insert(strokes_.end(), strokes.begin(), strokes.end());
    return count;
  }

  const LapSetting& setting_;
  const Machine& machine_;
  Side inward_;
  Contours cliffs_;
  std::vector<Stroke> strokes_;
};

/// Parts the strokes at each gap that is too long to drive over.
void add_stretches(const std::vector<Stroke>& strokes, const ClearedGround& cleared,
                   std::vector<std::vector<Stroke>>& stretches) {
  std::vector<Stroke> gap;
  double gap_length = kEndless;
  for (const Stroke& stroke : strokes) {
    if (!stroke.tool.working) {
      gap_length += cleared.allows(stroke.path) ? stroke.path.length() : kEndless;
      gap.push_back(stroke);
      continue;
    }
    if (gap_length > kShortGap) {
      stretches.emplace_back();
      gap.clear();
    }
    stretches.back().insert(stretches.back().end(), gap.begin(), gap.end());
    stretches.back().push_back(stroke);
    gap.clear();
    gap_length = 0;
  }
}

}  // namespace

void lap_walls(const std::vector<Lap>& laps, const LapSetting& setting, LapDriver& driver) {
  const auto is_all_cliff = [](const Lap& lap) {
    return std::ranges::all_of(lap.portions, &Portion::beside_cliff);
  };
  if (std::ranges::all_of(laps, is_all_cliff)) return;
  const ThrowRange left = setting.machine.range(Side::left), right = setting.machine.range(Side::right);
  const Side inward = left.most - left.least >= right.most - right.least ? Side::left : Side::right;
  WallPlanner planner(setting, inward, laps);
  std::vector<std::vector<Stroke>> stretches;
  for (std::size_t i = 0; i < laps.size() && laps[i].depth < 1; ++i) {
    report_progress(setting.progress, "planning the edge laps",
                    static_cast<double>(i) / static_cast<double>(laps.size()));
    std::vector<Portion> ring = laps[i].portions;
    if (inward == Side::right) reverse(ring);
    add_stretches(planner.strokes(ring), setting.cleared, stretches);
  }

  std::vector<Ring> sites;
  sites.reserve(stretches.size());
  for (const std::vector<Stroke>& stretch : stretches) sites.push_back({stretch.front().path.a});
  const auto drive = [&](std::size_t site, std::size_t) {
    for (const Stroke& stroke : stretches[site]) {
      if (stroke.haul) write_haul(stroke.path, inward, *stroke.haul, driver.script());
      if (!stroke.haul) driver.script().glide(stroke.path.b, stroke.tool);
      driver.worked_to(stroke.path.b);
    }
  };
  driver.visit(sites, drive, setting.progress);
}

}  // namespace windrow::edge_laps
