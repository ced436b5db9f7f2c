// The ground that an entity covers without outlining it: solids, faces, meshes, and the width of a polyline.
#pragma once

#include "dxf/entity.hpp"

namespace windrow::formats::dxf {

/// Of a SOLID, a TRACE or a 3DFACE. The first two list their corners in a zigzag.
Ring corners_in(std::span<const Group> groups, bool zigzags);
/// Of a MESH.
std::vector<Ring> faces_in(std::span<const Group> groups);
/// Of the old kind of polyline that is a mesh, from its vertices' records.
std::vector<Ring> faces_of(const Entity& polyline, std::span<const Entity> vertices);

/// Pieces that cover a wide polyline together, to within `tolerance`.
std::vector<Ring> strip_of(const std::vector<Vertex>& vertices, double tolerance);

}  // namespace windrow::formats::dxf
