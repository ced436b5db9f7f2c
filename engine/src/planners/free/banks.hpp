// Shares the snow out among banks. A bank of finite capacity is a cliff whose swaths start some levels late:
// its toll in the least-cost transport.
#pragma once

#include "drainage/snow/cover.hpp"
#include "ground/transport.hpp"
#include "tour/draft.hpp"

namespace windrow::snow {

/// Both amounts are in pixels of fresh snow.
Refusal shortfall(double snow, double room, const Machine& machine);
/// If the only sinks that the machine can throw at are banks, and they cannot hold the snow.
std::optional<Refusal> shortfall_of(const SwathMap& map, const Cover& cover);

/// Leaves each bank the capacity that the cover says it still has.
void take_from(std::vector<FineBank>& banks, const Cover& cover, const Machine& machine);

struct Shares {
  /// Which sink each pixel's snow goes to.
  Transport transport;
  /// By sink, for a `SwathMap`.
  std::vector<int> tolls;
};

/// For the snow as it lies, and the room that is left. The map must have no tolls.
Shares share_out(const SwathMap& map, const Outline& outline, const Cover& cover);

}  // namespace windrow::snow
