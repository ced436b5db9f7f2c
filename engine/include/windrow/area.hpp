// Set operations on polygons, by GEOS. Every result is valid and oriented as `Polygon` says.
#pragma once

#include <vector>

#include "windrow/site.hpp"

namespace windrow {

using Polyline = std::vector<Point>;

double signed_area(const Ring& ring);
double area_of(const Polygon& polygon);
double area_of(const Area& area);

/// The polygon that fills a hole.
inline Polygon plug(const Ring& hole) { return {Ring(hole.rbegin(), hole.rend()), {}}; }

/// The union of polygons that may overlap.
Area unite(const std::vector<Polygon>& polygons);
Area subtract(const Area& from, const Area& cut);
Area intersect(const Area& a, const Area& b);

/// Grows the area by `distance`, or shrinks it if that is negative. Arcs stray by at most `tolerance`.
Area offset(const Area& area, double distance, double tolerance);

/// Drops vertices, moving no edge by more than `tolerance` and keeping the topology.
Area simplify(const Area& area, double tolerance);
/// The same for a line, which keeps its ends.
Polyline simplify(const Polyline& line, double tolerance);

bool encloses(const Ring& ring, Point point);
bool contains(const Area& area, Point point);

}  // namespace windrow
