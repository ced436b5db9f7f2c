// Cuts the lanes of a face off where they leave the lot.
#pragma once

#include <array>
#include <vector>

#include "drainage/face.hpp"
#include "drainage/face_borders.hpp"

namespace windrow {

/// A part of a face that is to be claimed, and what may follow from that.
struct Stake {
  Patch claim;
  Heading drain = Heading::south;
  /// Whether any lane ends at the face's border, and not at the lot's.
  bool may_grow = false;
  /// Of its first and its last lane, the places that no neighbouring stake lies beside.
  std::array<Range, 2> exposed;

  /// Which ways to go on a part of it offers.
  enum Opening : std::uint8_t { first_lane = 1, last_lane = 2, end = 4 };
  unsigned openings_in(const Trapezoid& part) const;
};

/// The last place of each lane, away from the cliff.
Trapezoid tips_of(const Trapezoid& shape, Heading drain);

/// Appends, in their order, the lanes that drain as given to the line `near`, as far as the border.
void add_stakes(const Lot& lot, int face, Heading drain, const Line& near, const FarBorder& border,
                std::vector<Stake>& stakes);

}  // namespace windrow
