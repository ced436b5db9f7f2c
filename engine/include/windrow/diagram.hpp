// The Euclidean segment Voronoi diagram of a lot's cliff edges, for pictures.
#pragma once

#include <vector>

#include "windrow/area.hpp"
#include "windrow/plan.hpp"

namespace windrow {

/// Its edges on the ground, in metres: the watersheds, where the nearest cliffs lie in directions at least
/// 30° apart. Distances are straight, through any wall. Empty for more than 20,000 cliff edges.
std::vector<Polyline> watersheds_of(const Plan& plan);

}  // namespace windrow
