// The combs of the drainage map of a convoy's square, which drains into the basins.
#pragma once

#include "planners/implicit/basins.hpp"

namespace windrow {

/// Neighbouring teeth with one straight handle. Its places are those of the square.
struct WideComb {
  /// From the teeth to the handle.
  Heading drain = Heading::south;
  /// The handle's place in the teeth's lanes.
  Coord handle = 0;
  /// The rows start at 0, beside the handle.
  Strips teeth;
  /// Where the square stands at the cliff, wholly in a basin, the way to that cliff, and how far inland it
  /// can slide in that basin.
  int basin = 0;
  Pixel root;
  Heading cliff = Heading::south;
  Coord clear = 0;
  /// From the root to the handle's nearer end, and along it to the other.
  Way trail;
  /// At which the trail ends.
  Coord last_lane = 0;

  Range lanes() const { return lanes_of(teeth); }
  Coord length_at(Coord lane) const { return places_in(teeth, lane).size(); }
  /// The places of a carrier whose squares are clear once every `wide - 2`-th tooth is.
  std::vector<Trapezoid> cleared(int wide, int footprint) const;
};

/// Those of the lots of squares, by basin and root, and then depth first. The basins are swept by a carrier
/// of this footprint, and must reach `margin` lanes past each side of a root's square.
std::vector<WideComb> wide_combs(std::vector<Lot> lots, const std::vector<Basin>& basins, int footprint,
                                 Coord margin, const Survey& survey);

}  // namespace windrow
