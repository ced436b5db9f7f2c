// Takes a receiver's noise out of an outline that was walked.
#pragma once

#include "shaping/journal.hpp"

namespace windrow::formats {

/// Only rings that zigzag by a few centimetres at short steps are changed. Ground never grows, and what is
/// kept out never shrinks.
Area without_noise(Area area, bool is_ground, Journal& journal);

}  // namespace windrow::formats
