#include "drainage/snow/swaths.hpp"

#include "drainage/motion/room.hpp"
#include "drainage/snow/easing.hpp"
#include "drainage/snow/ridges.hpp"
#include "drainage/snow/tuning.hpp"
#include "ground/walls.hpp"
#include "parallel.hpp"
#include "windrow/linework.hpp"

namespace windrow::snow {
namespace {

/// A swath this short has no heading to speak of, and the lap beside it takes its snow.
constexpr double kShortestSwath = 0.3;
constexpr double kLeastShrinking = 0.01;

/// Part of a ring, all of whose edges have one mark.
struct Arc {
  Polyline line;
  int mark = 0;
};

std::vector<Arc> arcs_of(const Ring& ring, const std::vector<int>& marks) {
  std::size_t first = 0;
  while (first < ring.size() && marks[first] == marks.back()) ++first;
  std::vector<Arc> arcs;
  for (std::size_t k = 0; k < ring.size(); ++k) {
    const std::size_t i = (first + k) % ring.size();
    if (arcs.empty() || arcs.back().mark != marks[i]) arcs.push_back({{ring[i]}, marks[i]});
    arcs.back().line.push_back(ring[(i + 1) % ring.size()]);
  }
  return arcs;
}

/// Gives each arc the mark that `remark(mark, length, the mark before it)` returns.
template <class Remark>
void remark_arcs(const Ring& ring, std::vector<int>& marks, Remark remark) {
  std::size_t at = 0;
  while (at < ring.size() && marks[at] == marks.back()) ++at;
  int before = marks.back();
  for (const Arc& arc : arcs_of(ring, marks)) {
    before = remark(arc.mark, length_of(arc.line), before);
    for (std::size_t i = 1; i < arc.line.size(); ++i, ++at) marks[at % ring.size()] = before;
  }
}

/// What a lap's step would throw at, if the wind and the zones let it throw outwards at all.
int sink_beside(const Segment& step, const Vicinity& vicinity, std::span<const int> tolls) {
  const Point out = step.left() * -1;
  for (const Point facing : {step.forward(), step.forward() * -1}) {
    for (const Chute::Notch& notch : vicinity.chute.notches()) {
      const Point aim = aim_of(facing, notch.side, notch.swing);
      const ThrowRange range = dot(aim, out) < 0.7 ? ThrowRange{} : vicinity.chute.range(notch, facing, 1, 1);
      if (!range.empty() && vicinity.zones.empty()) return kOpenCliff;
      for (Coord distance = range.least; distance <= range.most; ++distance) {
        const Point landing = step.at(0.5) + aim * static_cast<double>(distance);
        const double radius = 0.5 + vicinity.machine.scatter() * static_cast<double>(distance);
        const int sink = vicinity.zones.sink_at(landing);
        if (!vicinity.zones.are_clear_of({landing, landing}, radius) ||
            (!tolls.empty() && tolls[sink] == kClosed))
          continue;
        const auto is_far_side = [&](std::size_t edge) {
          return dot(vicinity.ground[edge].left(), aim) > 0.01;
        };
        const auto flight = static_cast<double>(distance);
        if (!vicinity.walls.cast(step.at(0.5), aim, flight) &&
            !vicinity.ground.cast(step.at(0.5), aim, flight, is_far_side))
          return sink;
        break;
      }
    }
  }
  return Swath::kNoSink;
}

/// The laps. One runs along a cliff if that is free for `depth` beyond the machine's side.
std::vector<Swath> laps_of(const Polygon& room, const Vicinity& vicinity, std::span<const int> tolls,
                           double depth, double shortest_cliff) {
  constexpr int kWall = Swath::kNoSink;
  const Contours &ground = vicinity.ground, &walls = vicinity.walls;
  std::vector<Swath> laps;
  for (const Ring& corners : rings_of(Area{room})) {
    Ring ring;
    for (std::size_t i = 0; i < corners.size(); ++i)
      for_each_step({corners[i], corners[(i + 1) % corners.size()]}, [&](Point p) { ring.push_back(p); });
    if (ring.size() < 2) continue;
    std::vector<int> sinks(ring.size());
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Segment step{ring[i], ring[(i + 1) % ring.size()]};
      const Point out = step.left() * -1;
      const auto is_far_side = [&](std::size_t edge) { return dot(ground[edge].left(), out) > 0.01; };
      // On the way round a post, a step may look past it at plain ground.
      const bool is_cliff = shadows(walls, step, out, 0.5 + depth).empty() &&
                            !shadows(ground, step, out, 0.5 + depth).empty() &&
                            shadows(ground, step, out, 0.5 + depth, is_far_side).empty();
      sinks[i] = is_cliff ? sink_beside(step, vicinity, tolls) : kWall;
    }
    remark_arcs(ring, sinks, [&](int sink, double length, int before) {
      return sink == kWall && length < std::min(kShortestWall, shortest_cliff) ? before : sink;
    });
    // A bank was marked to be used, however short it is.
    remark_arcs(ring, sinks, [&](int sink, double length, int) {
      return sink == kOpenCliff && length < shortest_cliff ? kWall : sink;
    });
    for (const auto& [line, sink] : arcs_of(ring, sinks)) {
      laps.push_back({sink == kWall ? Swath::Kind::wall : Swath::Kind::level,
                      sink == kWall || tolls.empty() ? 0 : tolls[sink], simplify(line, 1e-6), sink});
    }
  }
  return laps;
}

/// A ring starts at its sharpest corner, since simplifying keeps the first point.
Polyline from_a_corner(Polyline line) {
  if (line.front() != line.back() || line.size() < 4) return line;
  line.pop_back();
  const auto straightness = [&](std::size_t i) {
    return dot(Segment{line[(i + line.size() - 1) % line.size()], line[i]}.forward(),
               Segment{line[i], line[(i + 1) % line.size()]}.forward());
  };
  std::size_t corner = 0;
  for (std::size_t i = 1; i < line.size(); ++i) corner = straightness(i) < straightness(corner) ? i : corner;
  std::rotate(line.begin(), line.begin() + static_cast<std::ptrdiff_t>(corner), line.end());
  line.push_back(line.front());
  return line;
}

/// What is not yet covered of one part of the room, and the swaths that bound it.
struct Basin {
  Polygon rest;
  std::vector<Polyline> front;
};

std::vector<Polyline> front_of(const Polygon& rest, const Contours& room, const Contours& ground,
                               const Relief* relief) {
  std::vector<Polyline> front;
  for (const Ring& ring : rings_of(Area{rest})) {
    std::vector<int> is_new(ring.size());
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point middle = between(ring[i], ring[(i + 1) % ring.size()]);
      is_new[i] = room.clear({middle, middle}, 1e-6) ? 1 : 0;
    }
    for (const Arc& arc : arcs_of(ring, is_new)) {
      if (arc.mark == 0) continue;
      const Polyline offset = from_a_corner(arc.line);
      const Polyline line = relief == nullptr ? simplify(offset, kSmoothing) : eased(offset, *relief, ground);
      bool fits = length_of(line) > 0;
      for (std::size_t i = 1; i < line.size(); ++i) fits = fits && can_drive(ground, line[i - 1], line[i]);
      front.push_back(fits ? line : arc.line);
    }
  }
  return front;
}

/// Adds the laps of the moats, and returns what they leave of the room.
Area dig_moats(const Polygon& room, const Vicinity& vicinity, std::vector<Swath>& swaths) {
  std::vector<Polyline> walls(vicinity.walls.rings());
  for (std::size_t edge = 0; edge < vicinity.walls.size(); ++edge)
    walls[vicinity.walls.ring_of(edge)].push_back(vicinity.walls[edge].a);
  for (Polyline& wall : walls) wall.push_back(wall.front());
  Area rest{room};
  const Contours rings(rings_of(rest));
  for (int lap = 1; lap <= kMoatLaps && !walls.empty(); ++lap) {
    rest = subtract({room}, widen_lines(walls, 0.5 + lap * kSpacing, LineEnds::round));
    for (const Polygon& part : rest) {
      for (Polyline& line : front_of(part, rings, vicinity.ground, nullptr))
        swaths.push_back({Swath::Kind::wall, 0, std::move(line)});
    }
  }
  return rest;
}

/// The next level of a basin: the basins that are left, and their swaths with the ridges that lead to them.
struct Level {
  std::vector<Basin> basins;
  std::vector<Swath> swaths;
};

Level level_within(const Basin& basin, int level, const Contours& room, const Contours& ground,
                   const Relief* relief) {
  Level next;
  std::vector<Polyline> base;
  for (const Polyline& line : basin.front)
    base.push_back(relief == nullptr ? line : held_back(line, level, *relief));
  for (Polygon& rest : subtract({basin.rest}, widen_lines(base, kSpacing, LineEnds::round))) {
    // GEOS may leave a false hole in the offset of a ring that has shrunk to nothing, level after level.
    if (area_of(rest) > area_of(basin.rest) - kLeastShrinking) continue;
    std::vector<Polyline> front = front_of(rest, room, ground, relief);
    for (const Polyline& line : front) next.swaths.push_back({Swath::Kind::level, level, line});
    if (!front.empty()) next.basins.push_back({std::move(rest), std::move(front)});
  }
  add_ridges(basin.front, level, ground, next.swaths);
  return next;
}

/// Puts the corners where a plan can hold them, and drops those that would make a leg of no length.
void snap(Swath& swath, const Contours& ground) {
  constexpr double kShortestLeg = 0.05;
  Polyline line;
  for (const Point corner : swath.line) {
    const Point point = snapped(corner);
    const bool is_close = !line.empty() && distance(line.back(), point) < kShortestLeg;
    if (is_close && line.size() > 1 && can_drive(ground, line.rbegin()[1], point)) line.pop_back();
    if (line.empty() || line.back() != point) line.push_back(point);
  }
  swath.line = std::move(line);
}

}  // namespace

Vicinity::Vicinity(const Plan& plan)
    : machine(typical(plan.machine)),
      chute(plan.machine, plan.frame),
      ground(rings_of(plan.outline.ground)),
      walls(rings_of(walls_of(plan.outline))),
      zones(plan) {}

std::vector<Swath> lay_swaths(const Polygon& room, const Vicinity& vicinity, std::span<const int> tolls,
                              const Relief* relief, const Progress& progress) {
  const Contours& ground = vicinity.ground;
  const auto least = static_cast<double>(vicinity.machine.range(throwing_side(vicinity.machine)).least);
  std::vector<Swath> swaths, cliff_laps;
  // A dump site that is just wide enough serves if there is nothing better.
  for (const auto& [spare, shortest] : {std::pair{kCliffToSpare, kShortestCliff}, {-0.03, 0.0}}) {
    swaths = laps_of(room, vicinity, tolls, least + spare, shortest);
    std::ranges::copy_if(swaths, std::back_inserter(cliff_laps),
                         [](const Swath& lap) { return lap.sink != Swath::kNoSink; });
    if (!cliff_laps.empty()) break;
  }
  if (cliff_laps.empty()) return {};

  const Area open = relief == nullptr ? Area{room} : dig_moats(room, vicinity, swaths);
  const Contours rings(rings_of(open));
  std::vector<Basin> basins;
  for (const Polygon& part : open) basins.push_back({part, {}});
  for (int level = 1 + std::ranges::min(cliff_laps, {}, &Swath::level).level; !basins.empty(); ++level) {
    for (const Swath& lap : cliff_laps) {
      for (Basin& basin : lap.level == level - 1 ? std::span(basins) : std::span<Basin>())
        basin.front.push_back(lap.line);
    }
    double left = 0;
    for (const Basin& basin : basins) left += area_of(basin.rest);
    report_progress(progress, "laying the swaths", 1 - left / area_of(room));
    std::vector<Level> levels(basins.size());
    in_parallel(basins.size(), 1,
                [&](std::size_t i) { levels[i] = level_within(basins[i], level, rings, ground, relief); });
    basins.clear();
    for (Level& next : levels) {
      std::ranges::move(next.basins, std::back_inserter(basins));
      std::ranges::move(next.swaths, std::back_inserter(swaths));
    }
  }
  for (Swath& swath : swaths) snap(swath, ground);
  // A lap is kept however short, since the laps together are the way to everywhere.
  std::erase_if(swaths, [](const Swath& swath) {
    return swath.line.size() < 2 ||
           (swath.level > 0 && swath.sink == Swath::kNoSink && length_of(swath.line) < kShortestSwath);
  });
  if (!tolls.empty()) std::ranges::stable_sort(swaths, {}, &Swath::level);
  return swaths;
}

}  // namespace windrow::snow
