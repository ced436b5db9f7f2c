// Takes from the ground what the machine is to keep off. Where that splits the ground, the garage's part is
// kept, or else the largest, and the others go to `lost`.
#pragma once

#include "ground/cut_off.hpp"

namespace windrow {

/// The site with its walls grown by the clearance.
Site with_clearance(Site site, double clearance, double width, CutOff& lost);

/// The site with a cliff of whole pixels for each dump. Those pixels are off the lot in any case, and so the
/// heap has room on the true ground too.
Site with_heaps(Site site, const Frame& frame, CutOff& lost);

}  // namespace windrow
