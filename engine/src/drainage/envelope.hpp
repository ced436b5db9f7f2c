// Gives each pixel to the cheapest of the faces that claim it.
#pragma once

#include <vector>

#include "drainage/face.hpp"
#include "geometry/fine.hpp"

namespace windrow {

/// The lower envelope of linear costs, each defined on some trapezoids. The holdings are exactly disjoint
/// and cover exactly what was claimed; only the choice between near-equal costs is approximate. No pixel
/// costs more than `kHeadStart`, and rounding, above the cheapest claim on it.
class LowerEnvelope {
 public:
  /// A holder keeps a pixel unless the claim is cheaper by this. So a tie leaves a whole region with one
  /// face.
  static constexpr double kHeadStart = 0.25;

  /// `size` bounds the coordinates. The costs, by face, must outlive the envelope, and may be added to.
  LowerEnvelope(Coord size, const std::vector<Plane>& costs);

  /// Returns what the face won of the shape.
  Parts claim(int face, const Trapezoid& shape);

  /// Gives up its holdings, and keeps nothing.
  std::vector<Patch> release() &&;

  /// Calls `visit(holding)` for those whose boxes meet the box.
  template <class Visit>
  void for_each_near(const Box& box, const Visit& visit) const {
    index_.any_meeting(box, [&](int number) {
      visit(holdings_[number]);
      return false;
    });
  }

 private:
  /// The pixels at which the plane is, to within a hundredth, at least zero.
  HalfPlane not_negative(const Plane& plane) const;
  /// `within` is the holding that it is a part of, or -1.
  void hold(const Patch& holding, int within);

  double scale_;
  const std::vector<Plane>& costs_;
  /// A vacant one has the face -1.
  std::vector<Patch> holdings_;
  std::vector<int> vacant_;
  BoxIndex index_;
};

}  // namespace windrow
