// A large convex lot among cliffs, in closed form. Its snow only spreads on its way out, so nothing has to be
// followed: the plan holds the Voronoi diagram and a few loops, whatever the lot's size. convex.tour has
// them.
#pragma once

#include "ground/survey.hpp"
#include "tour/draft.hpp"

namespace windrow {

/// Nothing for any other lot, or for a machine that cannot throw three widths to the right.
std::optional<Draft> plan_convex(const Survey& survey);

}  // namespace windrow
