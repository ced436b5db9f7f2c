// The surface whose level curves the swaths follow where the distance to the cliffs will not do.
//
// One sweep carries at most a band of snow across each width of swath. The way to the nearest cliff brings
// more than that to a reflex corner, and to the middle of a long side. So the snow is routed as traffic is:
// ground gets dearer as it fills, and all snow takes its cheapest way. The relief is the price of that way.
// Where it is steep, the swaths lie closer and bulge, and their throws fan out.
//
// This is Beckmann's problem: the least cost of a flow whose divergence is the snow. It is solved on a coarse
// grid by the primal-dual method of Chambolle and Pock. Throws are straight and long where the flow bends, so
// they are then tried out, and ground on which they pile up is made dearer still.
#pragma once

#include <array>
#include <vector>

#include "windrow/site.hpp"

namespace windrow::snow {

class SwathMap;

class Relief {
 public:
  /// The map has evenly spaced swaths, and must outlive this.
  explicit Relief(const SwathMap& even);

  struct Sample {
    /// The snow that crosses a width of swath, in bands.
    double flow = 0;
    /// In widths. It is the distance to the cliffs if no ground on the way is dear.
    double height = 0;
    Point slope;
  };
  /// Of a point on the ground. All is 0 in the moats, and where the grid is too coarse to find a cliff.
  Sample at(Point point) const;

  /// The share of the ground on which the throws would still make deep piles.
  double overfull() const { return overfull_; }

 private:
  enum class Kind : std::uint8_t {
    off,
    open,
    outlet,  ///< Beside a cliff, where the height is known.
  };
  struct Cell {
    Kind kind = Kind::off;
    bool leads_east = false;
    bool leads_north = false;
    /// For an outlet, in cells.
    float to_cliff = 0;
  };

  Point middle_of(std::size_t cell) const;
  /// The cell and its neighbours: west, east, south and north. It stands in for those that it does not lead
  /// to.
  std::array<std::size_t, 5> round_about(std::size_t cell) const;
  /// Visits the four cells round a point, with their bilinear weights.
  template <class Visit>
  void for_each_corner(Point point, Visit visit) const;

  void lay_cells();
  void settle(int rounds);
  void read_off();
  /// In capacities, by cell: how deep the snow lies when the sweep comes to it.
  std::vector<double> try_throws() const;
  void charge_for(const std::vector<double>& piles);

  const SwathMap& even_;
  /// In widths.
  double pitch_;
  std::size_t columns_;
  std::vector<Cell> cells_;
  /// The cells from which a way leads to an outlet.
  std::vector<std::size_t> used_;
  /// By cell, and with cells for lengths: the price of crossing it when it is empty, and the two unknowns.
  std::vector<float> fares_;
  std::vector<float> heights_;
  std::vector<float> from_east_;
  std::vector<float> from_north_;
  std::vector<Sample> samples_;
  double overfull_ = 0;
};

}  // namespace windrow::snow
