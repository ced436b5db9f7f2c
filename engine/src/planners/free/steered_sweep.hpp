// Sweeps down the swaths for a blower that steers. It follows each as closely as it can, keeps the tool on
// through its turns, and backs up only over bare ground. Strokes then fetch the wedges that its arcs have
// left.
#pragma once

#include "drainage/motion/navigator.hpp"
#include "windrow/progress.hpp"

namespace windrow::snow {

/// Clears the plan's lot from one of the poses, which then become the one where it ends, and takes what it
/// throws there off the banks. Returns the square metres that are left.
double steer_through(const Plan& blank, const Progress& progress, Navigator& navigator,
                     std::vector<Pose>& poses, std::vector<FineBank>& banks, Script& script);

}  // namespace windrow::snow
