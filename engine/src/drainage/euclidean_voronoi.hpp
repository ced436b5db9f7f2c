// The segment Voronoi diagram in the Euclidean metric, from CGAL.
#pragma once

#include <vector>

#include "geometry/fine.hpp"
#include "windrow/area.hpp"

namespace windrow {

/// The diagram's edges, in pixels, as far as their two sites lie in directions more than `least_angle`
/// radians apart. That leaves out the many edges that only part the segments of one curve.
std::vector<Polyline> voronoi_edges(const std::vector<FineSegment>& segments, double least_angle);

/// All its edges, roughly: they meet exactly at their ends, and their points are whole pixels.
std::vector<Polyline> voronoi_diagram(const std::vector<FineSegment>& segments);

/// CGAL's order and directions differ from run to run, and no result may.
void put_in_order(std::vector<Polyline>& lines);

}  // namespace windrow
