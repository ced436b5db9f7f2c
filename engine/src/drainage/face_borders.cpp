#include "drainage/face_borders.hpp"

#include <algorithm>
#include <cmath>

#include "geometry/edge_index.hpp"

namespace windrow {
namespace {

/// For lanes that start at the line `near` and drain as given.
FarBorder far_border(const VoronoiFace& face, Heading drain, Range lanes, const Line& near) {
  const Axis axis = axis_of(drain);
  const Coord outward = -sign_of(drain);
  // Lanes, with their places counted outward. The diagram's vertices may lie a little beside the face's
  // lanes.
  Few<std::pair<Coord, Coord>, 16> corners{{lanes.first, outward * near.at(lanes.first)},
                                           {lanes.last, outward * near.at(lanes.last)}};
  Range seen;
  for (const Point vertex : face) {
    const Pixel pixel{static_cast<Coord>(std::floor(vertex.x)), static_cast<Coord>(std::floor(vertex.y))};
    Coord lane = lane_of(axis, pixel);
    if (outward * (place_of(axis, pixel) - near.at(lanes.clamp(lane))) < -kOverlap) continue;
    for (const Coord end : {lanes.first, lanes.last}) lane = std::abs(lane - end) < kOverlap ? end : lane;
    corners.emplace_back(lane, outward * place_of(axis, pixel));
    seen = seen.empty() ? Range{lane, lane} : Range{std::min(seen.first, lane), std::max(seen.last, lane)};
  }
  if (seen.holds(lanes.last)) corners.erase(corners.begin() + 1);
  if (seen.holds(lanes.first)) corners.erase(corners.begin());
  std::ranges::sort(corners, {}, [](const auto& corner) { return std::pair{corner.first, -corner.second}; });
  const auto same_lane = [](const auto& a, const auto& b) { return a.first == b.first; };
  corners.erase(std::unique(corners.begin(), corners.end(), same_lane), corners.end());
  if (corners.size() == 1) corners.emplace_back(corners[0].first + 1, corners[0].second);

  FarBorder border;
  for (std::size_t i = 0; i + 1 < corners.size(); ++i) {
    const auto [from, to] = std::pair{corners[i], corners[i + 1]};
    const Range part =
        Range{from.first, to.first - (i + 2 < corners.size() && to.first != lanes.last ? 1 : 0)} &
        Range{border.empty() ? lanes.first : border.back().first.last + 1, lanes.last};
    const Line line = Line::reduced(Wide{outward} * (to.second - from.second), to.first - from.first, 0)
                          .shifted(from.first, outward * (from.second + kOverlap));
    const Range beyond = outward > 0 ? lanes_above(line, near.shifted(0, 1), part)
                                     : lanes_above(near.shifted(0, -1), line, part);
    const auto [before, after] = beside(part, beyond);
    const Line least = near.shifted(0, outward * kOverlap);
    for (const auto& stretch : {std::pair{before, least}, std::pair{beyond, line}, std::pair{after, least}}) {
      if (!stretch.first.empty()) border.push_back(stretch);
    }
  }
  return border;
}

}  // namespace

CliffDiagram::CliffDiagram(const std::vector<Shore>& shores, const FineArea& ground) {
  const std::vector<FineSegment> edges = segments_of(ground);
  std::vector<bool> is_cliff(edges.size());
  for (const Shore& shore : shores) {
    if (shore.edge >= 0) is_cliff[shore.edge] = true;
  }
  for (std::size_t edge = 0; edge < edges.size(); ++edge) {
    site_of_edge_.push_back(static_cast<int>(sites_.size()));
    if (is_cliff[edge]) sites_.push_back(edges[edge]);
  }
  faces_ = voronoi_faces(sites_);
}

FarBorder CliffDiagram::far_border_of(const Shore& shore, const Line& near) const {
  if (shore.edge < 0) return far_border({}, shore.drain, shore.lanes, near);
  FarBorder border = far_border(faces_.sides[site_of_edge_[shore.edge]], shore.drain, shore.lanes, near);
  // A lane or two at the very tip of a cliff are the handle of that corner's combs, and as long as its face.
  const Coord lane = shore.lanes.first;
  const int corner = shore.lanes.size() < kOverlap ? corner_at(shore, shore.root(lane)) : -1;
  if (corner < 0) return border;
  FarBorder other = far_border_of(corner, shore.drain, shore.lanes, near);
  return sign_of(shore.drain) * (other[0].second.at(lane) - border[0].second.at(lane)) < 0 ? other : border;
}

int CliffDiagram::corner_at(const Shore& shore, Pixel place) const {
  if (shore.edge < 0) return -1;
  const int site = site_of_edge_[shore.edge];
  const auto gap = [&](FinePoint end) { return moves_between(place, {end.x / kFine, end.y / kFine}); };
  const Coord from = gap(sites_[site].from);
  const Coord to = gap(sites_[site].to);
  if (std::min(from, to) > 3 * kOverlap) return -1;
  return faces_.ends[site][from < to ? 0 : 1];
}

FarBorder CliffDiagram::far_border_of(int corner, Heading drain, Range lanes, const Line& near) const {
  return far_border(faces_.corners[corner], drain, lanes, near);
}

}  // namespace windrow
