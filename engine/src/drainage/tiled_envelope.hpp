// An envelope in tiles. Each stays in the processor's cache, and takes its claims on a thread of its own.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "drainage/envelope.hpp"
#include "ground/lot.hpp"

namespace windrow {

class TiledEnvelope {
 public:
  /// The tiles are small where the lot is intricate. The other arguments are those of `LowerEnvelope`.
  TiledEnvelope(const Lot& lot, Coord size, const std::vector<Plane>& costs);

  /// Is told what a claim has won in one tile, if only nothing. It is called on any thread, and may throw.
  using Listener = std::function<void(std::size_t claim, const Parts& won)>;
  /// Makes the claims in their order.
  void claim(std::span<const Patch* const> claims, const Listener& listener);

  /// Calls `visit(holding)` for those whose boxes meet the box.
  template <class Visit>
  void for_each_near(const Box& box, const Visit& visit) const {
    index_.any_meeting(box, [&](int tile) {
      tiles_[tile].envelope.for_each_near(box, visit);
      return false;
    });
  }

  /// The holdings by face, without the borders within a face. Nothing is left of the envelope.
  std::vector<Patch> dissolved() &&;

 private:
  struct Tile {
    Box bounds;
    LowerEnvelope envelope;
    /// During `claim`: the numbers of those that meet it.
    std::vector<std::size_t> waiting;
  };

  const std::vector<Plane>& costs_;
  std::vector<Tile> tiles_;
  BoxIndex index_;
};

}  // namespace windrow
