// Ways with the tool off, once a tour on the grid is done.
#pragma once

#include "stages/laps/lap_driver.hpp"

namespace windrow::edge_laps {

class ClearedWays {
 public:
  /// The plan must outlive this.
  ClearedWays(const Plan& plan, Lot lot);
  ClearedWays(const ClearedWays&) = delete;
  ClearedWays& operator=(const ClearedWays&) = delete;

  /// In pixels, with both its ends. It keeps off what the tour has left.
  std::optional<Polyline> way(Point from, Point to) { return driver_.way(from, to); }
  bool is_cleared(Point point) const { return cleared_.allows(point); }

 private:
  Lot lot_;
  Contours ground_;
  Contours room_;
  ClearedGround cleared_;
  LapDriver driver_;
};

}  // namespace windrow::edge_laps
