// Giving each layer its role.
#pragma once

#include "shaping/groups.hpp"

namespace windrow::formats {

/// A role comes from the options, else from the feature, else from the layer's name. If that finds no lot,
/// it is the one layer left that encloses an area; if there are several, the error lists them.
void cast_roles(std::vector<Group>& groups, const Drawing& drawing, const ReadOptions& options,
                Journal& journal);

/// Warns of layers that are left with no role.
void note_unused(const Groups& unused, Journal& journal);

}  // namespace windrow::formats
