// What the planners share that hold the whole lot on a board, and write their tours run by run.
#pragma once

#include "drainage/drainage.hpp"
#include "tour/draft.hpp"

namespace windrow {

/// A slanted road has few pixels in a large grid, and these planners keep tables of the whole grid.
inline constexpr Count kLargestBoard = 25'000'000;

inline bool fits_board(const Outline& outline) {
  return Count{outline.columns} * outline.rows <= kLargestBoard;
}

/// Fits the throws to the true ground, and counts the tour.
Draft explicit_draft(const DrainedSurvey& survey, std::vector<Run> runs, const Origin& origin);

}  // namespace windrow
