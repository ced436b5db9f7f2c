// From a file's coordinates to local metres.
#pragma once

#include <string>

#include "drawing.hpp"
#include "plane.hpp"

namespace windrow::formats {

struct Placement {
  Georeference georeference;
  /// For people.
  std::string units;
  std::string coordinate_system;
  bool in_degrees = false;
  /// Nothing says what the unit is, and metres are assumed.
  bool unit_is_guessed = false;
};

/// Settles the unit or the coordinate system, and for the latter a local plane centred on the drawing.
Placement place(const Drawing& drawing, const ReadOptions& options);

/// Converts every point. Refuses coordinates that are out of range.
void move_to_local(Drawing& drawing, const Placement& placement, const Projection& projection);

/// The box round all points.
Extent extent_of(const Drawing& drawing);
/// Whether a box in a file's own coordinates is far too small for lengths, and lies where degrees would.
bool looks_like_degrees(const Extent& box);

/// If a lot with this box is not believable, says so and suggests the unit to pass. Otherwise empty.
std::string doubt_about_units(const Extent& lot, const Placement& placement);

}  // namespace windrow::formats
