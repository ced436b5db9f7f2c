// Finds the stops of a job: where a tour resumes, and where it returns to the garage.
#pragma once

#include <string>
#include <vector>

#include "windrow/plan.hpp"
#include "windrow/progress.hpp"

namespace windrow {

/// No more steps than this are expanded: some seconds' worth.
inline constexpr Count kMostSteps = 200'000'000;

inline std::string move_text(const Stop& stop) { return "move " + to_string(stop.moves + stop.glides); }
inline double length_of(const Tally& tally) { return static_cast<double>(tally.moves) + tally.glide_length; }

struct Resumption {
  /// Nothing if that is the tour's own start.
  std::optional<Stop> start;
  /// Of the tour's length.
  double part_left = 1;
  /// Empty unless it starts earlier than was asked.
  std::string warning = {};
};

// Each throws `InputError`, saying what would work, if it finds no way. To resume, the plan must have no job.

Resumption resumption_after_ticks(const Plan& plan, Count ticks, const Progress& progress);
Resumption resumption_after_length(const Plan& plan, double pixels, const Progress& progress);

/// The returns that keep each trip within so many pixels.
std::vector<Stop> returns_within(const Plan& plan, double pixels, const Progress& progress);

}  // namespace windrow
