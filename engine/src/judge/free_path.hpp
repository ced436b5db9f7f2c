// Judges glides against the true outline. It shares no logic with the planners that make them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/edge_index.hpp"
#include "ground/chute.hpp"
#include "judge/steering.hpp"
#include "windrow/error.hpp"
#include "windrow/raster.hpp"
#include "windrow/tour.hpp"

namespace windrow {

class IllegalGlide : public IllegalTour {
 public:
  using IllegalTour::IllegalTour;
};

class FreePathJudge {
 public:
  /// The machine must outlive the judge. The frame says where north is.
  FreePathJudge(const Outline& outline, const Machine& machine, bool is_off_grid = false,
                const Frame& frame = {});

  /// What is wrong with the glide, if anything. The machine, a disc, must stand on the ground at `from`; it
  /// then stays there for as long as it keeps away from the outline.
  std::optional<std::string> check(FinePoint from, const Glide& glide) const;

  /// Checks the glide and takes it over the pixels: a mulching one does each pixel whose centre it covers,
  /// and no other machine may cross an uncleared one with its tool off. A blower that is off the grid does
  /// each pixel that it touches, and what it leaves or packs is for the true ground to tell. Throws
  /// `IllegalTour`.
  void drive(Raster& lot, FinePoint from, const Glide& glide);

 private:
  /// A throw along the unit vector `aim`.
  std::optional<std::string> check_throw(FinePoint from, Point aim, Coord distance) const;

  const Machine& machine_;
  Chute chute_;
  bool is_off_grid_;
  Edge outside_;
  EdgeIndex ground_;
  EdgeIndex obstacles_;
  EdgeIndex cliffs_;
  /// Only if the site has paths.
  std::optional<EdgeIndex> paths_;
  Area lawns_;
  SteeringJudge steering_;
  Count glides_ = 0;
};

}  // namespace windrow
