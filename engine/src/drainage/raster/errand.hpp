// Clears chosen pixels one at a time, with any rule that throws.
#pragma once

#include <vector>

#include "drainage/raster/pile_mover.hpp"
#include "windrow/progress.hpp"

namespace windrow::pixels {

/// Clears as many of `targets` as it can. No pixel ends deeper than it was, and every pixel that the machine
/// enters ends clear, so it can always drive back.
void clear_targets(BoardTour& tour, PileMover& mover, const std::vector<Spot>& targets,
                   const Progress& progress);

/// Takes pile after pile to a cliff, and lets what it throws aside lie until its turn comes. That may shut
/// the machine in, but some rules cannot clear a first pixel otherwise: one that only throws ahead always
/// has a pile beyond the ground that it has cleared.
void dig_out(BoardTour& tour, PileMover& mover, const Progress& progress);

/// An errand from `start`, a clear pixel, and back to it, with any machine. It clears as many of `targets` as
/// it can, leaves no pixel deeper than it was, and updates `lot`. It passes once over the lot; the rest of
/// its work follows the targets.
std::vector<Run> run_errand(Raster& lot, Pixel start, const std::vector<Pixel>& targets,
                            const SnowRule& rule);

}  // namespace windrow::pixels
