// One site for each separate part of the ground, and the choice among them.
#pragma once

#include <optional>
#include <vector>

#include "shaping/terrain.hpp"

namespace windrow::formats {

/// Largest first. Each is `common` with its ground and with what lies near that.
std::vector<Site> split_into_sites(Terrain terrain, const Site& common, const Scale& scale,
                                   double throw_distance);

/// Puts the garage on the nearest part, and gives that part's index. If it is far from every part, throws
/// `InputError`; but a dock there serves all parts, and the largest is chosen.
size_t place_garage(Point garage, bool is_dock, std::vector<Site>& parts, const Scale& scale,
                    Journal& journal);

/// Whether a round machine of this width has room anywhere.
bool fits_machine(const Polygon& ground, double width);

}  // namespace windrow::formats
