// The shores of a lot, and the bridges that join them: the paper's spanning tree. Cliff holes, walls on the
// outline, necks and slanted tips all break the boundary, and a bridge crosses each break the same way.
#pragma once

#include "planners/implicit/outlets.hpp"

namespace windrow {

/// Leads up the drain from one root to a place, and down the drain of its neighbour to another root.
struct Bridge {
  Root from;
  Pixel near;
  Pixel far;
  Root to;

  Bridge reversed() const { return {to, far, near, from}; }
};

class Network : public Outlets {
 public:
  /// The drainage must outlive the network.
  explicit Network(const Drainage& drainage);

  /// The lanes from the shore's first tree to its last.
  Range trees(int shore) const { return trees_[static_cast<std::size_t>(shore)]; }
  /// The bridges that start on the shore.
  const std::vector<Bridge>& bridges(int shore) const { return bridges_[static_cast<std::size_t>(shore)]; }

 private:
  /// Bridges from the wanted shores, with their lengths, looked for in so many more lanes of each patch.
  std::vector<std::pair<Coord, Bridge>> candidates(Coord samples, const std::vector<bool>& wanted) const;

  std::vector<Range> trees_;
  std::vector<std::vector<Bridge>> bridges_;
};

}  // namespace windrow
