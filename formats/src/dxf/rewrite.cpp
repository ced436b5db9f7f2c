#include "dxf/rewrite.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "dxf/blocks.hpp"
#include "dxf/curves.hpp"
#include "dxf/faces.hpp"
#include "dxf/hatch.hpp"
#include "limits.hpp"
#include "plane.hpp"
#include "text/words.hpp"

namespace windrow::formats::dxf {
namespace {

constexpr double degree = std::numbers::pi / 180;
constexpr double step = arc_step * degree;
/// Below this an arc is straight to a part in ten million, and its far centre would cost more than that.
constexpr double least_bulge = 2e-7;

class Rewriter {
 public:
  Rewriter(const Document& document, double tolerance)
      : document_(document), uses_(uses_of(document)), tolerance_(tolerance) {}

  PlainDxf rewrite() && {
    text_ = "0\nSECTION\n2\nHEADER\n0\nENDSEC\n0\nSECTION\n2\nBLOCKS\n";
    for (size_t block = 1; block < document_.blocks.size(); ++block) {
      if (uses_[block].copies == 0) continue;
      text_ += "0\nBLOCK\n2\nB" + std::to_string(block) + "\n";
      put(code::x, document_.blocks[block].base.x);
      put(code::y, document_.blocks[block].base.y);
      put_entities(block);
      text_ += "0\nENDBLK\n";
    }
    text_ += "0\nENDSEC\n0\nSECTION\n2\nENTITIES\n";
    put_entities(0);
    text_ += "0\nENDSEC\n0\nEOF\n";
    return {std::move(text_), points_};
  }

 private:
  void put_entities(size_t block) {
    use_ = uses_[block];
    for (const Entity& entity : document_.blocks[block].entities) put_entity(entity);
  }

  void put_entity(const Entity& entity) {
    count(1);
    switch (entity.type) {
      case Type::point:
        return begin("POINT", entity, {10, 20});
      case Type::line:
        return begin("LINE", entity, {10, 20, 11, 21});
      case Type::circle:
        return put_arc(entity, 0, 2 * std::numbers::pi);
      case Type::arc:
        return put_arc(entity, std::fmod(entity.value(50), 360) * degree,
                       sweep_between(entity.value(50) * degree, entity.value(51) * degree));
      case Type::ellipse:
        return put_ellipse(entity);
      case Type::polyline:
        for (const Ring& piece : strip_of(entity.vertices, tolerance()))
          put_polyline(entity, straight(closed(piece)), width_mark);
        return put_polyline(entity, entity.vertices);
      case Type::faces:
        for (const Ring& face : entity.faces) {
          if (!face.empty()) put_polyline(entity, straight(closed(face)), face_mark);
        }
        return;
      case Type::spline:
        return put_spline(entity);
      case Type::hatch:
        for (const std::vector<Vertex>& edge : boundary_of(entity, tolerance())) put_polyline(entity, edge);
        return;
      case Type::insert:
        return put_insert(entity);
    }
  }

  void put_arc(const Entity& entity, double start, double sweep) {
    const double radius = entity.value(40);
    if (radius <= 0) return;
    if (is_too_large(radius)) {
      return put_polyline(entity, arc({entity.value(code::x), entity.value(code::y)}, radius, start, sweep));
    }
    count(sweep / step);
    begin("ARC", entity, {10, 20, 30, 40});
    put(50, start / degree);
    put(51, (start + sweep) / degree);
    put_extrusion(entity);
  }

  void put_ellipse(const Entity& entity) {
    const Point major{entity.value(11), entity.value(21)};
    const double radius = std::hypot(major.x, major.y), ratio = entity.value(40, 1);
    if (radius <= 0 || ratio <= 0) return;
    const double start = std::fmod(entity.value(41), 2 * std::numbers::pi),
                 sweep = sweep_between(entity.value(41), entity.value(42));
    if (is_too_large(radius * std::max(1.0, ratio))) {
      const Ellipse ellipse{{entity.value(code::x), entity.value(code::y)},
                            major,
                            std::copysign(ratio, entity.value(code::extrusion_z, 1))};
      return put_polyline(entity, straight(flatten(ellipse, start, sweep, tolerance())));
    }
    count(sweep / step);
    begin("ELLIPSE", entity, {10, 20, 30, 11, 21, 31});
    put(40, ratio);
    put(41, start);
    put(42, start + sweep);
    put_extrusion(entity);
  }

  void put_polyline(const Entity& entity, const std::vector<Vertex>& drawn, std::string_view mark = {}) {
    if (drawn.size() < 2) return;
    std::vector<Vertex> vertices;
    for (size_t i = 0; i + 1 < drawn.size(); ++i) add_segment(drawn[i], drawn[i + 1].at, vertices);
    vertices.push_back({drawn.back().at});

    begin("LWPOLYLINE", entity, {});
    if (!mark.empty()) text_.append("6\n").append(mark).append("\n");
    // In a tilted plane, the height moves what is seen from above.
    if (entity.value(code::extrusion_x) != 0 || entity.value(code::extrusion_y) != 0)
      put(code::elevation, entity.value(code::elevation, entity.value(code::z)));
    text_ += "90\n" + std::to_string(vertices.size()) + "\n";
    for (const Vertex& vertex : vertices) {
      put(code::x, vertex.at.x);
      put(code::y, vertex.at.y);
      if (vertex.bulge != 0) put(code::bulge, vertex.bulge);
    }
    // The points of a spline or an ellipse are in world coordinates, whatever its normal.
    if (entity.type != Type::spline && entity.type != Type::ellipse) put_extrusion(entity);
  }

  /// Adds the segment without its end: as it is, or as chords if it is too large an arc.
  void add_segment(Vertex from, Point to, std::vector<Vertex>& vertices) {
    if (std::abs(from.bulge) < least_bulge || from.at == to) from.bulge = 0;
    const double sweep = 4 * std::atan(from.bulge);
    const double radius = from.bulge == 0 ? 0 : distance(from.at, to) / std::abs(2 * std::sin(sweep / 2));
    const bool split = is_too_large(radius);
    const double chords = std::max(1.0, std::ceil(std::abs(sweep) / (split ? widest_chord(radius) : step)));
    count(chords);
    if (!split) return vertices.push_back(from);
    for (int i = 0; i < chords; ++i) vertices.push_back({along_arc(from.at, to, sweep, i / chords)});
  }

  void put_spline(const Entity& entity) {
    Spline spline = spline_in(entity.groups, 71, 41);
    spline.closed = entity.has_flag(1);
    put_polyline(entity, straight(flatten(spline, tolerance())));
  }

  void put_insert(const Entity& entity) {
    if (document_.blocks[entity.block].entities.empty()) return;
    begin("INSERT", entity, {10, 20, 30, 41, 42, 44, 45, 50});
    text_ += "2\nB" + std::to_string(entity.block) + "\n70\n" + rounded(columns_of(entity), 0) + "\n71\n" +
             rounded(rows_of(entity), 0) + "\n";
    put_extrusion(entity);
  }

  /// In the units of the block being written.
  double tolerance() const { return tolerance_ / use_.scale; }

  /// A chord over the angle t strays at most r t² / 8 from its arc.
  double widest_chord(double radius) const { return std::sqrt(8 * tolerance() / radius); }
  bool is_too_large(double radius) const { return radius > 0 && widest_chord(radius) < step; }

  void count(double points) {
    limits::require(points_ += use_.copies * points, limits::vertices,
                    "vertices once its curves are drawn at this width and unit");
  }

  /// Starts an entity, with those of its groups that have these codes.
  void begin(const char* type, const Entity& entity, std::initializer_list<int> codes) {
    text_ += std::string("0\n") + type + "\n8\n" + std::to_string(entity.layer) + "\n";
    for (const int wanted : codes) {
      const auto group = std::ranges::find(entity.groups, wanted, &Group::code);
      if (group != entity.groups.end()) put(wanted, group->value);
    }
  }

  /// The normal of the entity's plane. Mirroring turns it to point down.
  void put_extrusion(const Entity& entity) {
    const double x = entity.value(code::extrusion_x), y = entity.value(code::extrusion_y),
                 z = entity.value(code::extrusion_z, 1);
    if (x == 0 && y == 0 && z >= 0) return;
    put(code::extrusion_x, x);
    put(code::extrusion_y, y);
    put(code::extrusion_z, z);
  }

  void put(int group_code, double value) { text_ += std::to_string(group_code) + '\n' + exact(value) + '\n'; }

  const Document& document_;
  std::vector<Use> uses_;
  double tolerance_;
  Use use_;  // of the block being written
  std::string text_;
  double points_ = 0;
};

}  // namespace

PlainDxf rewrite(const Document& document, double tolerance) {
  return Rewriter(document, tolerance).rewrite();
}

}  // namespace windrow::formats::dxf
