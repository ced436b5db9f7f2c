// A DXF entity as its numbers.
#pragma once

#include <span>
#include <vector>

#include "windrow/area.hpp"

namespace windrow::formats::dxf {

/// A numeric tag. Its value is finite.
struct Group {
  int code = 0;
  double value = 0;
};

/// The group codes that mean the same in most entities.
namespace code {
inline constexpr int x = 10, y = 20, z = 30, elevation = 38, start_width = 40, end_width = 41, bulge = 42,
                     width = 43, flags = 70;
inline constexpr int extrusion_x = 210, extrusion_y = 220, extrusion_z = 230;
}  // namespace code

/// The first value with this code.
double value_in(std::span<const Group> groups, int code, double otherwise = 0);
bool has_bit(double flags, int bit);

/// A corner of a polyline. The bulge is the tangent of a quarter of the arc that starts there.
struct Vertex {
  Point at;
  double bulge = 0;
  /// Of the segment that starts there.
  double start_width = 0;
  double end_width = 0;
};

std::vector<Vertex> vertices_in(std::span<const Group> groups);
std::vector<Vertex> straight(const Polyline& points);

/// An arc as two halves, since one bulge cannot make a whole circle. Angles are radians.
std::vector<Vertex> arc(Point centre, double radius, double start, double sweep);

/// The point at a share of the arc from `from` to `to`. It is measured from an end, since the centre of a
/// nearly straight arc is too far away to compute with.
Point along_arc(Point from, Point to, double sweep, double share);

/// The angle from `start` counter-clockwise to `end`, in radians. From an angle to itself is a whole turn.
double sweep_between(double start, double end);

enum class Type { point, line, arc, circle, ellipse, polyline, spline, hatch, insert, faces };

struct Entity {
  Type type = Type::point;
  /// An index into `Document::layers`. In a block, layer 0 stands for the layer of the insert.
  size_t layer = 0;
  /// For an insert, an index into `Document::blocks`.
  size_t block = 0;
  std::vector<Group> groups;
  /// For a polyline. If it is closed, the last is the first again.
  std::vector<Vertex> vertices;
  /// For a solid, a face or a mesh, as seen from above.
  std::vector<Ring> faces;

  double value(int code, double otherwise = 0) const { return value_in(groups, code, otherwise); }
  bool has_flag(int bit) const { return has_bit(value(code::flags), bit); }
};

}  // namespace windrow::formats::dxf
