// What the planners share that hold the whole lot on a board, and write their tours run by run.
#pragma once

#include "drainage/drainage.hpp"
#include "drainage/raster/tuning.hpp"
#include "tour/draft.hpp"

namespace windrow {

inline bool fits_board(const Outline& outline) {
  return Count{outline.columns} * outline.rows <= pixels::kLargestBoard;
}

/// Fits the throws to the true ground, and counts the tour.
Draft explicit_draft(const DrainedSurvey& survey, std::vector<Run> runs, const Origin& origin);

}  // namespace windrow
