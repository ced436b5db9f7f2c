// Hauls snow a long way round bends, many piles at a time.
#pragma once

#include <cstdint>

#include "drainage/raster/pile_mover.hpp"
#include "planners/fitted/sweep_map.hpp"
#include "windrow/progress.hpp"

namespace windrow::pixels {

/// Clears nearly all of the lot in *batches* of so many loads, the nearest to a cliff first. Each is taken
/// all the way before the next is begun, and its rear is thrown over its front, so that it stays together.
/// Returns how many steps it weighed, and leaves the machine and the rest as `sweep` does.
std::int64_t haul_batches(BoardTour& tour, PileMover& mover, const SweepMap& map, int loads,
                          const Progress& progress);

}  // namespace windrow::pixels
