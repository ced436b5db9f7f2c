// Answers the tour language's questions about the drainage map.
#pragma once

#include <optional>
#include <span>

#include "geometry/fine.hpp"
#include "windrow/plan.hpp"

namespace windrow {

class PieceMap {
 public:
  /// The pieces must outlive the map.
  explicit PieceMap(std::span<const Piece> pieces);

  /// The number of the piece that holds the place.
  std::optional<int> find(Pixel place) const;
  const Piece& operator[](int number) const { return pieces_[static_cast<std::size_t>(number)]; }

  /// How many places in a row, from this one on, lie in its piece.
  Coord span(Pixel from, Heading heading) const;

  /// The steps to the first of `count` places in a row into which a neighbour on the side drains; else
  /// `count`.
  Coord inlet(Pixel from, Heading heading, Coord count) const;

 private:
  std::span<const Piece> pieces_;
  BoxIndex index_;
  mutable int latest_ = 0;  // Questions come in runs about one piece.
};

}  // namespace windrow
