// The edge laps of the machines that must put the fringe somewhere. Each writes into the driver's script.
#pragma once

#include <vector>

#include "stages/laps/chute_view.hpp"
#include "stages/laps/lap_driver.hpp"
#include "stages/laps/tuning.hpp"

namespace windrow::edge_laps {

/// One ring of one lap, `depth` from the outline.
struct Lap {
  std::vector<Portion> portions;
  double depth = 0.5;
};

struct LapSetting {
  const Machine& machine;
  const Contours& ground;
  const ChuteView& view;
  const ClearedGround& cleared;
  const Progress& progress;
};

/// The ring from a point on portion `first` round to that point again.
std::vector<Portion> starting_at(const std::vector<Portion>& ring, std::size_t first, Point start);
Ring corners_of(const std::vector<Portion>& ring);
void reverse(std::vector<Portion>& portions);

/// The portions beside cliffs that the machine can drive to. Each is a ring of two edges, there and back; the
/// first has the cliff on its right.
Contours cliff_portions(const std::vector<Lap>& laps, const ClearedGround& cleared);

/// Takes the machine to each lap in turn, and hands `drive` that lap from where the machine stands.
void lap_whole(const std::vector<Lap>& laps, const LapSetting& setting, LapDriver& driver,
               const std::function<void(const Lap&)>& drive);

/// Throws the fringe over a cliff, wherever one straight drive can.
void lap_with_blower(const std::vector<Lap>& laps, const LapSetting& setting, LapDriver& driver);

/// Drives each whole lap, and empties the bin in time.
void lap_with_bin(const std::vector<Lap>& laps, const LapSetting& setting, LapDriver& driver);

}  // namespace windrow::edge_laps
