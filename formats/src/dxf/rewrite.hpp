// A drawing in the one plain form that GDAL is asked to read.
#pragma once

#include <string>

#include "dxf/document.hpp"

namespace windrow::formats::dxf {

/// The line types of polylines that stand for a face, and for a piece of a wide polyline.
inline constexpr std::string_view face_mark = "FACE", width_mark = "WIDTH";

/// The degrees between the points that GDAL puts on an arc. This keeps a circle's area true to 0.04%.
inline constexpr double arc_step = 2.5;

struct PlainDxf {
  /// ASCII, with a header, and each layer named by its index. Splines, hatches and the arcs that are too
  /// large for `arc_step` have become polylines.
  std::string text;
  /// About how many points GDAL will make of it.
  double points = 0;
};

/// `tolerance` is in the drawing's units. Refuses a drawing that would expand past the limits.
PlainDxf rewrite(const Document& document, double tolerance);

}  // namespace windrow::formats::dxf
