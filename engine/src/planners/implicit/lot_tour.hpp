// The tour of one connected lot of the carrier's places.
#pragma once

#include "planners/implicit/carrier.hpp"
#include "planners/implicit/circuit.hpp"
#include "planners/implicit/strips.hpp"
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
  /// The calls sweep the places of depth 0, and trips clear the rest. The other arguments must outlive the
  /// tour.
  LotTour(const Carrier& carrier, const Lot& lot, const Drainage& drainage, RootCalls sweeps = {});

  const Lot& lot() const { return lot_; }
  const Drainage& drainage() const { return drainage_; }

  /// The way that the snow of a place takes to its root.
  Way drain_of(Pixel place) const { return network_.drain_of(place); }

  /// Writes the tour from `start`, where the machine stands on the lower left pixel of a clear square, and
  /// returns the place where it ends. It can be written once.
  Pixel write(Pixel start, PlanData& data, Script& script);

 private:
  Pixel write_calls(Pixel start, Script& script);
  void reach_cliff(Pixel start, Script& script) const;

  const Carrier& carrier_;
  const Lot& lot_;
  const Drainage& drainage_;
  RootCalls sweeps_;
  Network network_;
};

}  // namespace windrow
