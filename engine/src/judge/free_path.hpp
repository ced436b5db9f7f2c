// Judges glides against the true outline. It shares no logic with the planners that make them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "geometry/fine.hpp"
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
  /// The machine must outlive the judge.
  FreePathJudge(const Outline& outline, const Machine& machine);

  /// What is wrong with the glide, if anything. The machine, a disc, must stand on the ground at `from`; it
  /// then stays there for as long as it keeps away from the outline.
  std::optional<std::string> check(FinePoint from, const Glide& glide) const;

  /// Checks the glide and takes it over the pixels: a mulching one does each pixel whose centre it covers,
  /// and no other machine may cross an uncleared one with its tool off. A blower that is off the grid does
  /// each pixel that it touches, and what it leaves or packs is for the true ground to tell. Throws
  /// `IllegalTour`.
  void drive(Raster& lot, FinePoint from, const Glide& glide, bool is_off_grid);

 private:
  class Edges {
   public:
    explicit Edges(const FineArea& area);
    bool come_within(double gap, FinePoint from, FinePoint to) const;
    /// The part of the way at which it first crosses an edge, or infinity.
    double first_crossing(FinePoint from, FinePoint to) const;

   private:
    std::vector<std::pair<FinePoint, FinePoint>> edges_;
    BoxIndex index_;
  };

  /// A throw along the unit vector (x, y).
  std::optional<std::string> check_throw(FinePoint from, double x, double y, Coord distance) const;

  const Machine& machine_;
  Edge outside_;
  Edges ground_;
  Edges obstacles_;
  Edges cliffs_;
  Count glides_ = 0;
};

}  // namespace windrow
