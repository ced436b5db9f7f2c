// The tour of one connected lot of the carrier's places.
#pragma once

#include "planners/implicit/basins.hpp"
#include "planners/implicit/network.hpp"
#include "tour/script.hpp"

namespace windrow {

/// The tables that the tours of all the lots add to.
struct PlanData {
  std::vector<Piece> pieces;
  int faces = 0;
  StripTable strips;
};

class LotTour {
 public:
  /// The basins are swept, and the rest is cleared by trips. The other arguments must outlive the tour.
  LotTour(const Carrier& carrier, const Lot& lot, const Drainage& drainage, std::vector<Basin> basins);

  const Lot& lot() const { return lot_; }
  const Drainage& drainage() const { return drainage_; }
  const std::vector<Basin>& basins() const { return basins_; }
  /// The way that the snow of a place takes to its root.
  Way drain_of(Pixel place) const { return network_.drain_of(place); }

  /// Writes the tour from `start`, where the machine stands on the lower left pixel of a clear square, and
  /// returns the place where it ends.
  Pixel write(Pixel start, PlanData& data, Script& script) const;

 private:
  Pixel write_calls(Pixel start, StripTable& strips, Script& script) const;
  void reach_cliff(Pixel start, Script& script) const;

  const Carrier& carrier_;
  const Lot& lot_;
  const Drainage& drainage_;
  std::vector<Basin> basins_;
  Network network_;
};

}  // namespace windrow
