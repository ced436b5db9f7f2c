// Where the lanes of a lot end at a cliff.
#pragma once

#include <array>
#include <functional>
#include <vector>

#include "ground/aim.hpp"
#include "ground/lot.hpp"

namespace windrow {

/// Tells cliffs from walls among the pixels round the lot.
class Surroundings {
 public:
  /// Pixels that overlap `keep_off` count as walls.
  Surroundings(const Outline& outline, const FineArea& keep_off);
  /// For a machine that throws nothing, any end of a lane is as good as a cliff.
  Surroundings() = default;

  /// The parts of a shape off the lot that are cliff.
  std::vector<Trapezoid> cliffs_in(const Trapezoid& shape) const;

 private:
  Edge outside_ = Edge::cliff;
  std::array<Region, 2> walls_;
  std::array<Region, 2> cliffs_;
};

/// Neighbouring lanes whose last places, their roots, form one digital line, with no wall beyond them.
struct Shore {
  /// Towards the cliff.
  Heading drain = Heading::south;
  Range lanes;
  /// The place of each root.
  Line roots;
  /// The edge of the ground that it follows, or -1.
  int edge = -1;

  Axis axis() const { return axis_of(drain); }
  Pixel root(Coord lane) const { return pixel_at(axis(), lane, roots.at(lane)); }
};

/// Gives the lanes that it keeps of a shore.
using LaneFilter = std::function<Ranges(const Shore&)>;

/// The ends of the lot's lanes that pass the first filter, and then the second, if there is one. A slanted
/// edge gives shores only for the axis that meets it more squarely: along it, the cliff is nearer.
std::vector<Shore> shores_where(const Lot& lot, const LaneFilter& ends_well, const LaneFilter& is_open = {});

/// Those at cliffs. With an aim, only the lanes in which a throw has room to land count.
std::vector<Shore> shores_of(const Lot& lot, const Surroundings& surroundings, const Aim* aim = nullptr);

}  // namespace windrow
