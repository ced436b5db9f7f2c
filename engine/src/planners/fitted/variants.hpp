// The variants of a sweep that are worth trying.
#pragma once

#include <vector>

#include "planners/fitted/drains.hpp"

namespace windrow::pixels {

/// The most promising first.
std::vector<Variant> variants_for(const Board& board, const SweepMap& map);

}  // namespace windrow::pixels
