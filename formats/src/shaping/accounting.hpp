// Every shape is used, or is accounted for. All readers pass through here.
#pragma once

#include "shaping/groups.hpp"

namespace windrow::formats {

/// Decides on the closed shapes that overlap the lot and have no role. It cuts them out as holes where that
/// is their likely meaning, and else leaves them to be driven over. A warning names them either way, with the
/// option that would change that; and so for differently named pieces of ground that are joined.
void account_for_shapes(std::vector<Group>& groups, const Drawing& drawing, const ReadOptions& options,
                        Surface& lot, Journal& journal);

}  // namespace windrow::formats
