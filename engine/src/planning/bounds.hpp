// What a tour is measured against.
#pragma once

#include "drainage/drainage.hpp"

namespace windrow {

/// Exact where the grid can be held pixel by pixel, else from the drainage map and a little low.
LowerBounds bounds_of(const DrainedSurvey& survey);

/// Theorems 3.1, 4.1 and 4.2, with two more passes over the lot for the bridges to its holes. Nothing where
/// the paper promises nothing: for long throws, drifts, a restricted throw beside walls, or another rule.
std::optional<double> guarantee_of(const Survey& survey, const LowerBounds& bounds);

}  // namespace windrow
