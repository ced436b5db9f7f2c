// What the edge laps of all machines share.
#include "stages/laps/laps.hpp"

namespace windrow::edge_laps {

void reverse(std::vector<Portion>& portions) {
  std::ranges::reverse(portions);
  for (Portion& portion : portions) std::swap(portion.path.a, portion.path.b);
}

std::vector<Portion> starting_at(const std::vector<Portion>& ring, std::size_t first, Point start) {
  std::vector<Portion> turned = ring;
  std::rotate(turned.begin(), turned.begin() + static_cast<std::ptrdiff_t>(first), turned.end());
  turned.push_back(turned.front());
  turned.front().path.a = turned.back().path.b = start;
  if (turned.back().path.length() < kNoLength) turned.pop_back();
  if (turned.front().path.length() < kNoLength) turned.erase(turned.begin());
  return turned;
}

Ring corners_of(const std::vector<Portion>& ring) {
  Ring corners;
  for (const Portion& portion : ring) corners.push_back(portion.path.a);
  return corners;
}

Contours cliff_portions(const std::vector<Lap>& laps, const ClearedGround& cleared) {
  std::vector<Ring> rings;
  for (const Lap& lap : laps) {
    for (const auto& [path, beside_cliff] : lap.portions) {
      if (beside_cliff && cleared.allows(path.at(0.5))) rings.push_back({path.a, path.b});
    }
  }
  return Contours(rings);
}

void lap_whole(const std::vector<Lap>& laps, const LapSetting& setting, LapDriver& driver,
               const std::function<void(const Lap&)>& drive) {
  std::vector<Ring> rings;
  rings.reserve(laps.size());
  for (const Lap& lap : laps) rings.push_back(corners_of(lap.portions));
  const auto enter = [&](std::size_t ring, std::size_t edge) {
    drive({starting_at(laps[ring].portions, edge, driver.position()), laps[ring].depth});
  };
  driver.visit(rings, enter, setting.progress);
}

}  // namespace windrow::edge_laps
