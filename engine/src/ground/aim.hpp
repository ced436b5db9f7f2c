// Keeps a tour on the grid to throws that are safe on the true ground.
//
// The planners go by the paper's rule, in which a throw stops at the first cliff pixel. Three things make
// that true. They plan with throws a little shorter than the machine's. They see a cliff as a wall unless a
// clean pixel lies within that spare length. And each throw over a cliff is then fitted to land on one.
//
// With no edge laps, or throws too short to clear the fringe, the problem is the paper's and every cliff
// pixel is a target. Its throws are fitted all the same: where none is clean, they come down on that pixel's
// fringe.
#pragma once

#include <optional>

#include "ground/landings.hpp"
#include "windrow/raster.hpp"

namespace windrow {

/// What a planner on a raster may do.
struct SnowRule {
  SnowRule(Machine given) : machine(std::move(given)) {}  // NOLINT(google-explicit-constructor)

  Machine machine;
  /// By pixel, a bit for each heading in which a throw that enters this cliff pixel has nowhere to land.
  /// Empty if there is none.
  std::vector<std::uint8_t> closed;
  /// The depth that stands for fresh snow, on a raster that counts in finer steps.
  int fresh_depth = 1;
  /// Whether what is left will be fetched by other means, so that no pile is worth a long search.
  bool may_leave = false;
};

struct Shore;

class Aim {
 public:
  /// With `laps`, the machine is to go over the fringe afterwards.
  Aim(const Outline& outline, const Machine& machine, bool laps);

  bool fits_throws() const { return landings_.has_value(); }
  /// Whether every throw over a cliff has a clean pixel to land on.
  bool spares_fringe() const { return spares_fringe_; }
  /// Whether a carrier of this footprint would miss them all the same, beside a slanted cliff. A chute on one
  /// side cannot throw from every lane's last pixel, so it needs a throw of four.
  bool piles_on_fringe(int footprint) const;

  /// The machine that the planners are to take.
  const Machine& planned() const { return planned_; }
  /// By how much its throws are shorter than the real one's.
  Coord spare() const { return spare_; }
  /// For a raster whose lower left pixel lies at `origin` on the grid.
  SnowRule rule_for(const Raster& lot, Pixel origin = {}) const;
  /// The lanes in which a shore takes throws from a square of this footprint.
  Ranges open_lanes(const Shore& shore, int footprint) const;

  std::vector<Run> fitted(Pixel start, std::vector<Run> runs) const;

 private:
  /// Whether a cliff within `cliff` pixels has room for a throw just past its fringe.
  bool is_open(Pixel from, Heading aim, Coord cliff) const;
  /// A chute on one side throws the pile of a lane's last pixel along the shore, or else a pass too early,
  /// with one pixel less to spare. Whether both would land on the fringe.
  bool is_awkward(const Landings& landings, Pixel front, Heading drain) const;

  Machine machine_;
  Machine planned_;
  bool spares_fringe_ = false;
  Coord spare_ = 0;
  /// The longest of the shortest throws.
  Coord least_ = 1;
  std::optional<Landings> landings_;
};

}  // namespace windrow
