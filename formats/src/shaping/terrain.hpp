// The ground and what bounds it, as the polygons that the engine sees.
#pragma once

#include "shaping/layout.hpp"

namespace windrow::formats {

/// Like a `Site`, but the ground may be in several parts.
struct Terrain {
  Area ground;
  Area obstacles;
  Area cliffs;
  std::vector<Drift> drifts;
  Area dumps;
  Area no_throw;
  std::vector<Bank> banks;
  Area paths;
  std::vector<RowAngle> angles;
};

/// The machine's width, for the sizes of things that are drawn with none.
struct Scale {
  double width = 0;
  /// False if the width is only a stand-in, which must not cost the outline any detail.
  bool may_thin = false;
  bool is_grid = false;

  /// A point this far from the lot is taken to mean its edge.
  double snap() const { return std::max(3 * width, is_grid ? 0 : 2.0); }
};

/// Cuts obstacles, walls, cliffs and dumps out of the lot. The points of `layout.cliffs` are the dumps, and
/// `holes` is the edge of a hole that has no role.
Terrain terrain_of(Layout layout, Edge holes, const Scale& scale, Journal& journal);

}  // namespace windrow::formats
