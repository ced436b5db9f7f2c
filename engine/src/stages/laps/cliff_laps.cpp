// Edge laps beside cliffs, with the chute pointing outwards.
#include <utility>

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

}  // namespace

void lap_cliffs(const std::vector<Lap>& laps, const LapSetting& setting, LapDriver& driver) {
  std::vector<Stretch> stretches;
  for (const Lap& lap : laps) {
    const auto over = static_cast<Coord>(std::ceil(lap.depth));
    const auto throw_to = [&](Side side) { return std::max(over, setting.machine.range(side).least); };
    const Side side = setting.machine.allows(Side::right, throw_to(Side::right)) ? Side::right : Side::left;
    if (!setting.machine.allows(side, throw_to(side))) continue;
    const Tool tool{true, side, throw_to(side)};

    std::vector<Portion> ring;
    for (const Portion& portion : lap.portions)
      add_open_parts(portion, std::max(1.0, portion.path.length() / 256), setting.cleared, ring);
    if (side == Side::left) reverse(ring);
    const auto wall = std::ranges::find(ring, false, &Portion::beside_cliff);
    if (wall == ring.end()) {
      stretches.push_back({ring, tool, true});
      continue;
    }
    std::rotate(ring.begin(), wall, ring.end());
    for (auto from = ring.begin(); from != ring.end();) {
      from = std::ranges::find(from, ring.end(), true, &Portion::beside_cliff);
      const auto to = std::ranges::find(from, ring.end(), false, &Portion::beside_cliff);
      std::vector<Portion> portions(std::exchange(from, to), to);
      for (int end = 0; end < 2; ++end) {
        trim_end(portions, setting.cleared);
        reverse(portions);
      }
      if (!portions.empty()) stretches.push_back({std::move(portions), tool, false});
    }
  }

  std::vector<Ring> sites;
  sites.reserve(stretches.size());
  for (const Stretch& stretch : stretches)
    sites.push_back(stretch.closed ? corners_of(stretch.portions) : Ring{stretch.portions.front().path.a});
  const auto drive = [&](std::size_t site, std::size_t edge) {
    const Stretch& stretch = stretches[site];
    for (const Portion& portion : starting_at(stretch.portions, edge, driver.position()))
      driver.work(portion.path.b, stretch.tool);
  };
  driver.visit(sites, drive, setting.progress);
}

}  // namespace windrow::edge_laps
