// Plans the convoys of convoys.tour, which sweep the combs as the windrows sweep the basins.
#pragma once

#include "planners/implicit/basins.hpp"
#include "planners/implicit/gauge.hpp"

namespace windrow {

class Convoys {
 public:
  /// The convoys' square keeps off the drifts, and off `piles`.
  Convoys(const Survey& survey, const Carrier& carrier, const Gauge& gauge, const FineArea& piles);

  /// Gives the lot's basins the convoys that cost less than trips. The places that they clear get depth 0.
  void take(const Lot& lot, Drainage& drainage, std::vector<Basin>& basins, StripTable& strips);

  /// Declares what their calls need, if there are any.
  void declare(Script& script) const;
  const SweepCost& cost() const { return cost_; }

 private:
  const Survey& survey_;
  const Carrier& carrier_;
  Gauge gauge_;
  std::vector<Lot> lots_;
  SweepCost cost_;
  std::size_t most_legs_ = 0;
};

}  // namespace windrow
