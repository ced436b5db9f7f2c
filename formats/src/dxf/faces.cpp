#include "dxf/faces.hpp"

#include <algorithm>

#include "limits.hpp"
#include "plane.hpp"

namespace windrow::formats::dxf {
namespace {

Point place_of(const Entity& vertex) { return {vertex.value(code::x), vertex.value(code::y)}; }

Point corner_numbered(double number, const Polyline& corners) {
  if (!(number >= 0 && number < static_cast<double>(corners.size())))
    throw InputError(
        "a face of a mesh has a corner that the mesh lacks; repair the drawing (AUDIT in AutoCAD)");
  return corners[static_cast<size_t>(number)];
}

/// A place on the middle of a strip, with its direction and half its width there.
struct Rib {
  Point at;
  Point way;
  double half = 0;

  Point side(double hand) const { return at + rotated(way, {0, hand * half}); }
};

std::vector<Rib> ribs_of(const Vertex& from, Point to, double tolerance) {
  const double sweep = 4 * std::atan(from.bulge);
  const Segment chord{from.at, to};
  const double radius = std::abs(sweep) < 1e-6 ? 0 : chord.length() / std::abs(2 * std::sin(sweep / 2));
  const double step =
      std::min(0.1, std::sqrt(8 * tolerance / (radius + std::max(from.start_width, from.end_width))));
  const int chords = radius == 0 ? 1 : static_cast<int>(std::min(std::ceil(std::abs(sweep) / step), 2000.0));
  std::vector<Rib> ribs;
  for (int i = 0; i <= chords; ++i) {
    const double share = 1.0 * i / chords;
    ribs.push_back({radius == 0 || i == chords ? chord.at(share) : along_arc(from.at, to, sweep, share),
                    rotated(chord.forward(), towards((share - 0.5) * sweep)),
                    std::lerp(from.start_width, from.end_width, share) / 2});
  }
  return ribs;
}

/// The wedge on the outside of a corner: mitred, unless that would be very long.
Ring joint_of(const Rib& in, const Rib& out) {
  const double hand = cross(in.way, out.way) > 0 ? -1 : 1, cosine = dot(in.way, out.way);
  const Point mitre = in.at + rotated(in.way + out.way, {0, hand * std::max(in.half, out.half)}) *
                                  (1 / std::max(1 + cosine, 0.1));
  // It reaches a little into both pieces, so that no crack is left between them.
  return {in.at + (out.way - in.way) * (std::min(in.half, out.half) / 4), in.side(hand), mitre,
          out.side(hand)};
}

}  // namespace

Ring corners_in(std::span<const Group> groups, bool zigzags) {
  Ring corners;
  for (const int i : {0, 1, 2, 3})
    corners.push_back({value_in(groups, code::x + i, i == 3 ? corners[2].x : 0),
                       value_in(groups, code::y + i, i == 3 ? corners[2].y : 0)});
  if (zigzags) std::swap(corners[2], corners[3]);
  return corners;
}

std::vector<Ring> faces_in(std::span<const Group> groups) {
  constexpr int face_list = 93, number = 90;
  const auto start = std::ranges::find(groups, face_list, &Group::code);
  Polyline corners;
  for (const Vertex& vertex : vertices_in({groups.begin(), start})) corners.push_back(vertex.at);
  // Each face is its number of corners, and then those.
  std::vector<Ring> faces;
  double awaited = 0;
  for (auto group = start; group != groups.end() && ++group != groups.end() && group->code == number;
       --awaited) {
    if (awaited > 0) {
      faces.back().push_back(corner_numbered(group->value, corners));
    } else {
      faces.emplace_back();
      awaited = group->value + 1;
    }
  }
  return faces;
}

std::vector<Ring> faces_of(const Entity& polyline, std::span<const Entity> vertices) {
  constexpr int polyface = 64, is_corner = 64, closed_down = 1, closed_across = 32;
  Polyline corners;
  for (const Entity& vertex : vertices) {
    if (!polyline.has_flag(polyface) || vertex.has_flag(is_corner)) corners.push_back(place_of(vertex));
  }
  std::vector<Ring> faces;
  if (polyline.has_flag(polyface)) {
    for (const Entity& record : vertices) {
      if (record.has_flag(is_corner)) continue;
      Ring& face = faces.emplace_back();
      // They count from 1, and a negative one only hides an edge.
      for (const int group : {71, 72, 73, 74}) {
        if (record.value(group) != 0)
          face.push_back(corner_numbered(std::abs(record.value(group)) - 1, corners));
      }
    }
    return faces;
  }
  const auto across = static_cast<size_t>(std::clamp(polyline.value(72), 1.0, 1e9));
  const size_t down = corners.size() / across;
  const auto at = [&](size_t row, size_t column) { return corners[row % down * across + column % across]; };
  for (size_t row = 0; down > 0 && row + (polyline.has_flag(closed_down) ? 0 : 1) < down; ++row) {
    for (size_t column = 0; column + (polyline.has_flag(closed_across) ? 0 : 1) < across; ++column)
      faces.push_back({at(row, column), at(row, column + 1), at(row + 1, column + 1), at(row + 1, column)});
  }
  return faces;
}

std::vector<Ring> strip_of(const std::vector<Vertex>& vertices, double tolerance) {
  std::vector<Ring> pieces;
  if (std::ranges::none_of(
          vertices, [](const Vertex& vertex) { return vertex.start_width > 0 || vertex.end_width > 0; }))
    return pieces;
  std::optional<Rib> first, last;
  const auto join = [&](const Rib& in, const Rib& out) {
    if (std::min(in.half, out.half) > 0 && std::abs(cross(in.way, out.way)) > 1e-9)
      pieces.push_back(joint_of(in, out));
  };
  size_t corners = 0;
  for (size_t i = 0; i + 1 < vertices.size(); ++i) {
    if (vertices[i].at == vertices[i + 1].at) continue;
    const std::vector<Rib> ribs = ribs_of(vertices[i], vertices[i + 1].at, tolerance);
    limits::require(corners += 2 * ribs.size(), limits::vertices, "vertices");
    if (last) join(*last, ribs.front());
    if (!first) first = ribs.front();
    last = ribs.back();
    if (ribs.front().half + ribs.back().half <= 0) continue;
    Ring& piece = pieces.emplace_back();
    for (const Rib& rib : ribs) piece.push_back(rib.side(-1));
    std::for_each(ribs.rbegin(), ribs.rend(), [&](const Rib& rib) { piece.push_back(rib.side(1)); });
  }
  if (first && last && vertices.front().at == vertices.back().at) join(*last, *first);
  return pieces;
}

}  // namespace windrow::formats::dxf
