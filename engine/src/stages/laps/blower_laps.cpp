// The edge laps of a machine that throws. Each stretch puts all that it takes up over a cliff, so stretches
// can be driven in any order. Fringe that no stretch can take stays where it is.
//
//     ~~~~~#########################~~~~~      1  beside a cliff: thrown outwards
//     ~ <1-    <--2--      ----3---------> ~   2  beside a wall, a cliff across the lot: thrown across
//     ~          |          ######       ~     3  beside a wall, a cliff ahead: thrown ahead, again and again
//     ~~~~~~~~~~~v~~~~~~~~~~~~~~~~~~~~~~~~
#include <utility>

#include "ground/walls.hpp"
#include "stages/laps/laps.hpp"

namespace windrow::edge_laps {
namespace {

struct Stretch {
  std::vector<Portion> portions;
  Tool tool;
  bool closed = false;
};

/// Appends the portion. Where it meets snow that the tour left, it is as closed to the lap as a wall.
void add_open_parts(const Portion& portion, double shortest, const ClearedGround& cleared,
                    std::vector<Portion>& ring) {
  const bool blocked = portion.beside_cliff && cleared.meets_leftover(portion.path);
  if (!blocked || portion.path.length() < shortest)
    return ring.push_back({portion.path, portion.beside_cliff && !blocked});
  add_open_parts({portion.path.between(0, 0.5), true}, shortest, cleared, ring);
  add_open_parts({portion.path.between(0.5, 1), true}, shortest, cleared, ring);
}

/// Shortens the stretch until it ends where the machine can come and go with its tool off.
void trim_end(std::vector<Portion>& portions, const ClearedGround& cleared) {
  for (double cut = 0.5; !portions.empty() && !cleared.allows(portions.back().path.b); cut *= 1.5) {
    Segment& last = portions.back().path;
    if (last.length() > cut + kNoLength) {
      last.b = last.b - last.forward() * cut;
    } else {
      portions.pop_back();
      cut = 1.0 / 3;
    }
  }
}

void add_beside_cliffs(const Lap& lap, const LapSetting& setting, std::vector<Stretch>& stretches) {
  const auto over = static_cast<Coord>(std::ceil(lap.depth));
  const auto throw_to = [&](Side side) { return std::max(over, setting.machine.range(side).least); };
  const Side side = setting.machine.allows(Side::right, throw_to(Side::right)) ? Side::right : Side::left;
  if (!setting.machine.allows(side, throw_to(side))) return;
  const Tool tool{true, side, throw_to(side)};

  std::vector<Portion> ring;
  for (const Portion& portion : lap.portions)
    add_open_parts(portion, std::max(1.0, portion.path.length() / 256), setting.cleared, ring);
  if (side == Side::left) reverse(ring);
  const auto wall = std::ranges::find(ring, false, &Portion::beside_cliff);
  if (wall == ring.end()) return stretches.push_back({ring, tool, true});
  std::rotate(ring.begin(), wall, ring.end());
  for (auto from = ring.begin(); from != ring.end();) {
    from = std::ranges::find(from, ring.end(), true, &Portion::beside_cliff);
    const auto to = std::ranges::find(from, ring.end(), false, &Portion::beside_cliff);
    std::vector<Portion> portions(std::exchange(from, to), to);
    for (int end = 0; end < 2; ++end) {
      trim_end(portions, setting.cleared);
      reverse(portions);
    }
    if (!portions.empty()) stretches.push_back({std::move(portions), tool});
  }
}

// For these two, the ground lies on the given side of the path.

std::optional<Stretch> thrown_across(const Segment& path, Side side, const LapSetting& setting) {
  const ThrowRange range = setting.machine.range(side);
  const Segment taken{path.a, path.b + path.forward() * kAuger};
  const Point way = path.left() * (side == Side::left ? 1 : -1);
  const auto edge = setting.view.edge_ahead(taken, way, static_cast<double>(range.most) - 0.5);
  if (!edge) return std::nullopt;
  const Coord distance = std::max(range.least, static_cast<Coord>(std::ceil(edge->farthest + 0.5)));
  if (!setting.machine.allows(side, distance) ||
      !setting.view.has_room(taken, way, static_cast<double>(distance)) || !setting.cleared.allows(path))
    return std::nullopt;
  return Stretch{{{path}}, {true, side, distance}};
}

/// The machine goes straight on past the path's end. It meets each throw again, so with each throw's length
/// of its way the load grows by the fringe once more.
std::optional<Stretch> thrown_ahead(const Segment& path, Side side, const LapSetting& setting) {
  const Segment auger{path.a - path.left() * kAuger, path.a + path.left() * kAuger};
  const auto edge = setting.view.edge_ahead(auger, path.forward(), kWorthDriving * path.length());
  if (!edge || edge->nearest < 1) return std::nullopt;
  const Segment drive{path.a, path.a + path.forward() * (edge->nearest - 0.5)};
  const double fringe = setting.cleared.fringe_load(side == Side::left ? drive : Segment{drive.b, drive.a});
  const double throws = fringe > 0 ? std::floor(setting.cleared.load_limit() / fringe) : 0;
  if (throws < 1) return std::nullopt;
  const Coord distance = std::max({setting.machine.range(Side::front).least, kClearingReach,
                                   static_cast<Coord>(std::ceil(edge->nearest / throws))});
  if (!setting.machine.allows(Side::front, distance) ||
      !setting.view.has_room(auger, path.forward(), edge->nearest + static_cast<double>(distance)) ||
      !can_drive(setting.ground, drive.a, drive.b) || !setting.cleared.allows(drive))
    return std::nullopt;
  return Stretch{{{drive}}, {true, Side::front, distance}};
}

/// The ground lies on the left of the path.
void add_beside_wall(const Segment& path, int halvings, const Contours& cliffs, const LapSetting& setting,
                     std::vector<Stretch>& stretches) {
  const double sight = std::max(static_cast<double>(setting.machine.reach), kWorthDriving * path.length());
  if (path.length() < kShortestStretch || cliffs.clear(path, sight) || setting.cleared.fringe_load(path) == 0)
    return;
  const Segment back{path.b, path.a};
  std::optional<Stretch> best;
  for (const auto& found :
       {thrown_across(path, Side::left, setting), thrown_across(back, Side::right, setting),
        thrown_ahead(path, Side::left, setting), thrown_ahead(back, Side::right, setting)}) {
    if (found && (!best || found->portions[0].path.length() < best->portions[0].path.length())) best = found;
  }
  if (best) return stretches.push_back(std::move(*best));
  if (halvings == 0 || path.length() < 2) return;
  for (const Segment& half : {path.between(0, 0.5), path.between(0.5, 1)})
    add_beside_wall(half, halvings - 1, cliffs, setting, stretches);
}

}  // namespace

void lap_with_blower(const std::vector<Lap>& laps, const LapSetting& setting, LapDriver& driver) {
  std::vector<Stretch> stretches;
  std::optional<Contours> cliffs;
  for (const Lap& lap : laps) {
    report_progress(setting.progress, "planning the edge laps", 0);
    add_beside_cliffs(lap, setting, stretches);
    for (const auto& [path, beside_cliff] : lap.portions) {
      if (beside_cliff || lap.depth > 1) continue;
      if (!cliffs) cliffs = cliff_portions(laps, setting.cleared);
      add_beside_wall(path, kMostHalvings, *cliffs, setting, stretches);
    }
  }

  std::vector<Ring> entries;
  entries.reserve(stretches.size());
  for (const Stretch& stretch : stretches)
    entries.push_back(stretch.closed ? corners_of(stretch.portions) : Ring{stretch.portions.front().path.a});
  const auto drive = [&](std::size_t number, std::size_t edge) {
    const Stretch& stretch = stretches[number];
    for (const Portion& portion : starting_at(stretch.portions, edge, driver.position()))
      driver.work(portion.path.b, stretch.tool);
  };
  driver.visit(entries, drive, setting.progress);
}

}  // namespace windrow::edge_laps
