// The drainage map: which way the snow of every place travels to a cliff.
#pragma once

#include <functional>
#include <mutex>
#include <vector>

#include "drainage/face.hpp"
#include "ground/survey.hpp"
#include "windrow/progress.hpp"

namespace windrow {

/// The patches partition the lot. Following the drains from any place ends at a root, without a cycle.
struct Drainage {
  std::vector<Shore> shores;
  std::vector<Face> faces;
  std::vector<Patch> patches;

  const Face& face_of(const Patch& patch) const { return faces[static_cast<std::size_t>(patch.face)]; }
  /// The patches as a plan stores them, in the same order.
  std::vector<Piece> pieces() const;
};

/// Drains a lot that has a shore. With a `bend_cost` of 1 the drains are shortest paths round the walls.
/// With more, a way that bends counts so many times its length, and straight lanes go farther.
Drainage drain(const Lot& lot, std::vector<Shore> shores, const Outline& outline, double bend_cost,
               const Progress& progress);

/// What a planner on the grid is given.
class DrainedSurvey : public Survey {
 public:
  using Survey::Survey;

  /// The shores' shortest drains, which are found once, whichever thread asks first.
  const Drainage& drainage() const;
  /// Of the same map, which is not kept for this alone.
  double sum_over_patches(const std::function<double(const Drainage&, const Patch&)>& term) const;

 private:
  mutable std::mutex draining_;
  mutable std::optional<Drainage> drainage_;
};

/// Gives a new depth to what the region holds of the patches that it applies to.
void set_depth(std::vector<Patch>& patches, const Region& region, int depth,
               const std::function<bool(const Patch&)>& applies);

/// The mean distance of a patch's places.
double mean_distance(const Drainage& drainage, const Patch& patch);

}  // namespace windrow
