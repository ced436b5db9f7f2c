#include "drainage/stakes.hpp"

#include <algorithm>

namespace windrow {
namespace {

/// The places that the lanes reach from `near` before `far` or the lot's end, in the order of the lanes.
Parts reach_of(const Lot& lot, Heading drain, Range lanes, const Line& near, const Line& far) {
  const auto up_to = [&](const Line& end) {
    return sign_of(drain) < 0 ? Trapezoid{axis_of(drain), lanes, near, end}
                              : Trapezoid{axis_of(drain), lanes, end, near};
  };
  const Region& region = lot.by(axis_of(drain));
  const Trapezoid feet = up_to(near.shifted(0, -sign_of(drain)));
  Parts parts;
  for (const int cell : region.near(feet.box())) {
    const auto sides = region[cell].sides();
    const Parts start = clip(feet, sides);
    if (start.empty()) continue;
    const Range started{start.front().lanes.first, start.back().lanes.last};
    for (const Trapezoid& part : clip(up_to(far).within(started), sides)) parts.push_back(part);
  }
  std::ranges::sort(parts, {}, &Trapezoid::lanes);
  return parts;
}

void find_exposed(std::span<Stake> stakes, Heading drain) {
  for (Coord i = 0; i < std::ssize(stakes); ++i) {
    const Trapezoid& shape = stakes[i].claim.shape;
    for (const Coord side : {-1, 1}) {
      const Coord lane = side < 0 ? shape.lanes.first : shape.lanes.last;
      const Range places = shape.places(lane);
      const Range shared = Range{0, std::ssize(stakes) - 1}.holds(i + side)
                               ? stakes[i + side].claim.shape.section(shape.axis, lane + side) & places
                               : Range{};
      // With no neighbour, `below` is the whole lane. Else only what lies farther from the cliff than the
      // neighbour can be a handle.
      const auto [below, above] = beside(places, shared);
      const Range farther = sign_of(drain) > 0 ? below : above;
      stakes[i].exposed[side > 0] = shared.empty() ? below : farther;
    }
  }
}

}  // namespace

Trapezoid tips_of(const Trapezoid& shape, Heading drain) {
  return sign_of(drain) < 0 ? Trapezoid{shape.axis, shape.lanes, shape.high.shifted(0, -1), shape.high}
                            : Trapezoid{shape.axis, shape.lanes, shape.low, shape.low.shifted(0, 1)};
}

unsigned Stake::openings_in(const Trapezoid& part) const {
  const Trapezoid& shape = claim.shape;
  const auto holds_any = [&](Coord lane, Range places) {
    return !(part.section(part.axis, lane) & places).empty();
  };
  const Trapezoid tips = tips_of(shape, drain);
  const bool has_tips =
      may_grow && !lanes_above(part.high, tips.low, lanes_above(tips.high, part.low, part.lanes)).empty();
  return (holds_any(shape.lanes.first, exposed[0]) ? first_lane : 0) |
         (holds_any(shape.lanes.last, exposed[1]) ? last_lane : 0) | (has_tips ? end : 0);
}

void add_stakes(const Lot& lot, int face, Heading drain, const Line& near, const FarBorder& border,
                std::vector<Stake>& stakes) {
  const std::size_t first = stakes.size();
  const auto far_side = sign_of(drain) < 0 ? &Trapezoid::high : &Trapezoid::low;
  for (const auto& [lanes, far] : border) {
    for (const Trapezoid& shape : reach_of(lot, drain, lanes, near, far)) {
      // Cells are claimed together unless their far side is steep: a lane may then pass a wall that stops the
      // next, and lie beside other ground.
      const Line& end = shape.*far_side;
      if (stakes.size() == first || !goes_on_as(stakes.back().claim.shape, shape) ||
          std::abs(end.rise) > end.run)
        stakes.push_back({{shape, face}, drain, false, {}});
      stakes.back().claim.shape.lanes.last = shape.lanes.last;
      stakes.back().may_grow |= end == far;
    }
  }
  find_exposed(std::span(stakes).subspan(first), drain);
}

}  // namespace windrow
