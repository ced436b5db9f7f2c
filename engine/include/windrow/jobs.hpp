// Long jobs: a tour that is resumed part way, or cut into trips. docs/guides/long-jobs.md describes them.
#pragma once

#include "windrow/plan.hpp"
#include "windrow/progress.hpp"

namespace windrow {

// Each function gives a plan with the same program, a new `Plan::job` and the tally of what it drives. If the
// plan was replayed, so is the result. Resuming drops the plan's trips, so to do both, resume first and then
// split. Each throws `InputError`, saying what would work, if it cannot be done.

/// The rest of the tour after its first `ticks`, of which each move and each glide is one. It is reached from
/// the garage over cleared ground.
Plan resume_from_move(const Plan& plan, Count ticks, const Progress& progress = {});

/// The same from a part of the tour's length, from 0 to 1.
Plan resume_from_fraction(const Plan& plan, double fraction, const Progress& progress = {});

/// The same work in trips of at most `metres`, each from the garage and back to it.
Plan split_into_trips(const Plan& plan, double metres, const Progress& progress = {});

}  // namespace windrow
