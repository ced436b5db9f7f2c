// Small measures of points and boxes in the plane.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "windrow/area.hpp"
#include "windrow/box_index.hpp"

namespace windrow::formats {

inline double perimeter_of(const Ring& ring) { return length_of(ring) + distance(ring.back(), ring.front()); }

inline double perimeter_of(const Polygon& polygon) {
  double length = perimeter_of(polygon.outer);
  for (const Ring& hole : polygon.holes) length += perimeter_of(hole);
  return length;
}

/// The ring as a line that ends where it starts.
inline Polyline closed(Ring ring) {
  ring.push_back(ring.front());
  return ring;
}

/// Orders points from west to east, and then from south to north.
struct WestFirst {
  bool operator()(Point a, Point b) const { return a.x < b.x || (a.x == b.x && a.y < b.y); }
};

using windrow::extent_of;

inline Extent extent_round(Point centre, double half_side) { return Extent{centre, centre}.grown(half_side); }

inline Extent extent_of(const Polygon& polygon) { return extent_of(polygon.outer); }

inline Extent extent_of(const Area& area) {
  Extent box;
  for (const Polygon& polygon : area) box.add(extent_of(polygon));
  return box;
}

inline BoxIndex index_of(const auto& shapes) {
  return BoxIndex(shapes, [](const auto& shape) { return extent_of(shape); });
}

/// Moves the items of `more` to the end of `items`.
template <class Item>
void append(std::vector<Item>& items, std::vector<Item> more) {
  items.insert(items.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

}  // namespace windrow::formats
