// Planners that work on a raster and give explicit runs. They serve any rule.
#pragma once

#include <optional>
#include <vector>

#include "drainage/aim.hpp"
#include "windrow/progress.hpp"
#include "windrow/raster.hpp"
#include "windrow/tour.hpp"

namespace windrow {

/// The most lot pixels that `plan_pixels` takes for this machine.
Count pixel_planner_limit(const Machine& machine);

/// A short closed tour that clears all that it can. `lot` is left as the tour leaves it. Throws
/// `InputError` if the tour is too long to be written down move by move.
std::vector<Run> plan_pixels(Raster& lot, Pixel garage, const SnowRule& rule, const Progress& progress);

/// An errand from `start`, a clear pixel, and back to it. It clears as many of `targets` as it can, leaves
/// no pixel deeper than it was, and updates `lot`. It passes once over the lot; the rest of its work follows
/// the targets.
std::vector<Run> run_errand(Raster& lot, Pixel start, const std::vector<Pixel>& targets,
                            const SnowRule& rule);

/// A shortest tour that clears the lot, or nothing if there is none. Throws `InputError` if it is too large.
std::optional<std::vector<Run>> shortest_tour(const Raster& lot, Pixel garage, const SnowRule& rule,
                                              const Progress& progress);

/// Groups the snow that is still on `lot`, and says for each group why the machine left it.
std::vector<Leftover> explain_leftovers(const Raster& lot, const SnowRule& rule);

}  // namespace windrow
