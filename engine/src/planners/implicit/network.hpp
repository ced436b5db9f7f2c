// The shores of a lot, and the bridges that join them: the paper's spanning tree. Cliff holes, walls on the
// outline, necks and slanted tips all break the boundary, and a bridge crosses each break the same way.
#pragma once

#include <map>
#include <mutex>

#include "drainage/drainage.hpp"
#include "tour/way.hpp"

namespace windrow {

/// A lane of a shore.
struct Root {
  int shore = -1;
  Coord lane = 0;
};

/// Leads up the drain from one root to a place, and down the drain of its neighbour to another root.
struct Bridge {
  Root from;
  Pixel near;
  Pixel far;
  Root to;

  Bridge reversed() const { return {to, far, near, from}; }
};

class Network {
 public:
  /// The drainage must outlive the network.
  explicit Network(const Drainage& drainage);

  const Shore& shore(int number) const { return drainage_.shores[static_cast<std::size_t>(number)]; }
  /// The lanes from the shore's first tree to its last.
  Range trees(int shore) const { return trees_[static_cast<std::size_t>(shore)]; }
  /// The bridges that start on the shore.
  const std::vector<Bridge>& bridges(int shore) const { return bridges_[static_cast<std::size_t>(shore)]; }

  /// Where the snow of a place goes over the cliff, and the way there.
  Root root_of(Pixel place) const { return outlet(patch_at(place), place).root; }
  Way drain_of(Pixel place) const;

 private:
  struct Outlet {
    Root root;
    Coord distance = 0;
  };

  /// -1 off the lot.
  int patch_at(Pixel place) const;
  /// Follows the drain out of the patch. Returns the next patch, and moves the place into it.
  int leave(int patch, Pixel& place) const;
  Outlet outlet(int patch, Pixel place) const;
  /// Bridges from the wanted shores, with their lengths, looked for in so many more lanes of each patch.
  std::vector<std::pair<Coord, Bridge>> candidates(Coord samples, const std::vector<bool>& wanted) const;

  const Drainage& drainage_;
  BoxIndex index_;
  std::vector<Range> trees_;
  std::vector<std::vector<Bridge>> bridges_;
  /// Of the last places of lanes, by patch and lane, where the way on has many bends.
  mutable std::map<std::pair<int, Coord>, Outlet> outlets_;
  mutable std::mutex remembering_;
};

}  // namespace windrow
