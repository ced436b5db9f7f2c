#include "tour/language/piece_map.hpp"

#include <algorithm>

#include "lattice/arithmetic.hpp"

namespace windrow {
namespace {

/// Steps from `least` to `most`, both included.
struct Steps {
  Wide least;
  Wide most;

  /// Keeps the steps k with rate * k + offset >= 0.
  void keep(Coord rate, Wide offset) {
    if (rate > 0) least = std::max(least, ceil_div(-offset, rate));
    if (rate < 0) most = std::min(most, floor_div(offset, -rate));
    if (rate == 0 && offset < 0) most = least - 1;
  }
};

/// Not negative exactly when the place is at or above the stair, `k` lanes past its first.
Wide clearance(const Stair& stair, Coord k, Coord place) {
  return Wide{stair.run} * (Wide{place} - stair.start + 1) - Wide{stair.rise} * k - stair.phase - 1;
}

/// Which of the first `count` places from `from` on lie in the piece. A piece is convex, so they are a range.
Steps steps_inside(const Piece& piece, Pixel from, Heading heading, Coord count) {
  Pixel unit = step({}, heading);
  if (!is_vertical(piece.drain)) {
    std::swap(from.x, from.y);
    std::swap(unit.x, unit.y);
  }
  const Coord lane = from.x - piece.first;
  Steps steps{0, count - 1};
  steps.keep(unit.x, lane);
  steps.keep(-unit.x, piece.last - from.x);
  const auto rate = [&](const Stair& s) { return s.run * unit.y - s.rise * unit.x; };
  steps.keep(rate(piece.low), clearance(piece.low, lane, from.y));
  steps.keep(-rate(piece.high), -clearance(piece.high, lane, from.y) - 1);
  return steps;
}

bool holds(const Piece& piece, Pixel place) {
  if (!is_vertical(piece.drain)) std::swap(place.x, place.y);
  if (place.x < piece.first || place.x > piece.last) return false;
  return clearance(piece.low, place.x - piece.first, place.y) >= 0 &&
         clearance(piece.high, place.x - piece.first, place.y) < 0;
}

Box box_of(const Piece& piece) {
  const Coord lanes = piece.last - piece.first;
  const Coord low = std::min(piece.low.at(0), piece.low.at(lanes));
  const Coord high = std::max({low, piece.high.at(0), piece.high.at(lanes)});
  return is_vertical(piece.drain) ? Box{piece.first, low, piece.last, high}
                                  : Box{low, piece.first, high, piece.last};
}

}  // namespace

PieceMap::PieceMap(std::span<const Piece> pieces) : pieces_(pieces), index_(pieces, box_of) {}

std::optional<int> PieceMap::find(Pixel place) const {
  if (!pieces_.empty() && holds((*this)[latest_], place)) return latest_;
  const std::optional<int> found =
      index_.find_meeting(box_round(place, place), [&](int number) { return holds((*this)[number], place); });
  latest_ = found.value_or(latest_);
  return found;
}

Coord PieceMap::span(Pixel from, Heading heading) const {
  const auto number = find(from);
  if (!number) return 0;
  return static_cast<Coord>(steps_inside((*this)[*number], from, heading, 4 * kMaxGridSize).most) + 1;
}

Coord PieceMap::inlet(Pixel from, Heading heading, Coord count) const {
  if (count <= 0) return count;
  for (const int number : index_.meeting<Numbers>(box_round(from, step(from, heading, count - 1), 1))) {
    const Piece& piece = (*this)[number];
    if (is_vertical(piece.drain) == is_vertical(heading)) continue;
    const Steps steps = steps_inside(piece, step(from, piece.drain, -1), heading, count);
    if (steps.least <= steps.most) count = static_cast<Coord>(steps.least);
  }
  return count;
}

}  // namespace windrow
