// The ways of a tour of catchments: on the present catchment's grid to its garage, and from there along the
// tour's own trail.
#pragma once

#include "stages/jobs/detours.hpp"

namespace windrow {

class CatchmentDetours {
 public:
  /// The plan must outlive this.
  explicit CatchmentDetours(const Plan& plan) : plan_(plan), trail_{to_pixels(centre(plan.garage))} {}

  /// The next step is this catchment's, or with null the program's own.
  void expect(const Plan* catchment);
  /// That step has ended here.
  void follow(Point end);

  bool may_stop() { return catchment_ == nullptr || inner().may_stop(); }
  bool has_clear_way() { return catchment_ == nullptr || (is_trail_open() && inner().has_clear_way()); }
  std::optional<Detour> way(Point position, bool home_first);

 private:
  DetourFinder& inner();
  /// The trail was clear, but the catchment may have piled snow on it where it overlaps its neighbours.
  bool is_trail_open();
  std::vector<Pixel> pixels_under_trail(const Raster& lot) const;
  /// A way on the catchment's grid, as the plan drives it.
  std::vector<Glide> as_glides(const Script& script, FinePoint start) const;

  const Plan& plan_;
  /// From the garage, without the loops.
  Polyline trail_;
  const Plan* catchment_ = nullptr;
  /// It follows the catchment's steps only when asked, and lags so many behind.
  std::unique_ptr<DetourFinder> inner_;
  Count lag_ = 0;
  std::optional<std::vector<Pixel>> under_trail_;
};

}  // namespace windrow
