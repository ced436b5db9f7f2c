// Reads from the Voronoi diagram of the cliffs how far each face of the drainage map will reach.
#pragma once

#include "drainage/voronoi.hpp"
#include "ground/shores.hpp"

namespace windrow {

/// A face is claimed this far past its border. The diagram is of the true edges and the claims are of pixels,
/// so the envelope decides just where two faces meet.
inline constexpr Coord kOverlap = 3;

/// Lines over ranges that cover some lanes, in order. It lies at least one place from where they start.
using FarBorder = Few<std::pair<Range, Line>>;

class CliffDiagram {
 public:
  /// The sites are the edges of the ground that have a shore. Walls are no sites, and faces pass through
  /// them.
  CliffDiagram(const std::vector<Shore>& shores, const FineArea& ground);

  /// For the lines of a shore, which start at `near`.
  FarBorder far_border_of(const Shore& shore, const Line& near) const;
  /// The number of an end of the shore's edge, if the place is at that end, or else -1.
  int corner_at(const Shore& shore, Pixel place) const;
  /// For lanes in the face of that end.
  FarBorder far_border_of(int corner, Heading drain, Range lanes, const Line& near) const;

 private:
  std::vector<int> site_of_edge_;
  std::vector<FineSegment> sites_;
  VoronoiFaces faces_;
};

}  // namespace windrow
