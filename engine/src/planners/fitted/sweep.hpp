// Drives windrows: always the ready pass that is cheapest to reach.
#pragma once

#include <cstdint>

#include "drainage/raster/pile_mover.hpp"
#include "planners/fitted/drains.hpp"
#include "windrow/progress.hpp"

namespace windrow::pixels {

/// Clears nearly all of the lot, and leaves the machine where the last pass ends. What is left may lie
/// anywhere, also on the way home. Returns how many steps it weighed, as a measure of its time.
std::int64_t sweep(BoardTour& tour, PileMover& mover, const SweepMap& map, const Variant& variant,
                   const Progress& progress);

}  // namespace windrow::pixels
