// Groups the straight lanes of a drainage map into basins that windrows can sweep.
#pragma once

#include "drainage/drainage.hpp"
#include "planners/implicit/carrier.hpp"
#include "planners/implicit/circuit.hpp"
#include "planners/implicit/strips.hpp"

namespace windrow {

/// Pixels in neighbouring lanes that all end at a cliff. Its feet fall and then rise, and its heads rise and
/// then fall, so no row has a gap. Its shapes count rows away from the cliff, whatever the compass says.
struct Basin {
  Heading drain = Heading::south;
  /// The same pixels twice, in order.
  Strips by_lanes;
  Strips by_rows;
  /// A pixel of the lowest row, as a lane and a row, and the root whose square holds it.
  Pixel entry;
  Root root;
  /// A lane that reaches the highest row: the first, for a one-handed sweep.
  Coord peak = 0;
  /// The rows of the band at the cliff, and of each other one.
  Coord first_band = 0;
  Coord band = 0;
  /// A one-handed sweep of full bands starts its rows in a lane that is as high as the band. So it leaves so
  /// many rows under the heads of the lanes before the peak, or after it if this is negative.
  Coord rows_left = 0;
  /// The calls for the convoys that go over its cliff.
  Script convoys = {};

  /// The places of the grid whose squares, of the carrier's footprint, its sweep clears. No row or lane of
  /// them has a gap.
  std::vector<Trapezoid> cleared(int footprint) const;
  /// The pixel of the grid at a lane and a row.
  Pixel on_grid(Pixel place) const { return pixel_at(axis_of(drain), place.x, -sign_of(drain) * place.y); }
};

/// How a rule gets through the snow to the far side of a band, which decides what it can sweep.
enum class SweepStyle : std::uint8_t { throws_back, throws_aside, one_handed };

inline Coord full_band(const Carrier& carrier) {
  return std::min(carrier.capacity * carrier.reach, kMaxGridSize);
}

/// Whether a one-handed sweep drives its rows towards higher lanes.
bool starts_low(const Basin& basin, const Carrier& carrier);

/// The basins in which windrows cost less than trips. The places that they clear get depth 0.
std::vector<Basin> take_basins(Drainage& drainage, const Lot& pixels, const Carrier& carrier,
                               SweepStyle style, bool spares_fringe);

/// What those with one drain clear. A cell's `low_tag` is its basin.
Region cleared_by(const std::vector<Basin>& basins, Heading drain, int footprint);

/// The calls that sweep the basins, and then send their convoys.
RootCalls calls_for(std::vector<Basin> basins, const Carrier& carrier, StripTable& strips);

}  // namespace windrow
