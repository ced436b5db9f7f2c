#include "drainage/envelope.hpp"

#include <bit>
#include <cmath>
#include <numeric>

#include "lattice/overlay.hpp"

namespace windrow {

LowerEnvelope::LowerEnvelope(Coord size, const std::vector<Plane>& costs)
    : scale_(128.0 * std::bit_ceil(static_cast<std::uint64_t>(size))), costs_(costs) {}

HalfPlane LowerEnvelope::not_negative(const Plane& plane) const {
  const Coord a = std::llround(plane.x * scale_);
  const Coord b = std::llround(plane.y * scale_);
  const auto c = static_cast<Wide>(std::ceil(-plane.constant * scale_));
  const Coord common = std::max<Coord>(std::gcd(a, b), 1);
  return {a / common, b / common, ceil_div(c, common)};
}

Parts LowerEnvelope::claim(int face, const Trapezoid& shape) {
  const auto sides = shape.sides();
  Few<Trapezoid, 16> refused;
  Few<int> beaten;
  for (const int number : index_.meeting<Numbers>(shape.box())) {
    const Patch holder = holdings_[number];
    const Parts both = clip(holder.shape, sides);
    if (both.empty()) continue;
    const HalfPlane cheaper = not_negative(costs_[holder.face].minus(costs_[face]).minus({0, 0, kHeadStart}));
    const auto add_clipped = [](const auto& parts, std::span<const HalfPlane> planes, auto& out) {
      for (const Trapezoid& part : parts) std::ranges::copy(clip(part, planes), std::back_inserter(out));
    };
    if (holder.shape.axis == shape.axis) {
      add_clipped(both, std::array{cheaper.complement()}, refused);
    } else {
      const auto its = holder.shape.sides();
      add_clipped(std::array{shape}, std::array{its[2], its[3], its[0], its[1], cheaper.complement()},
                  refused);
    }
    Parts lost;
    add_clipped(both, std::array{cheaper}, lost);
    if (lost.empty()) continue;
    Parts kept;
    cut_out(holder.shape, lost, kept);
    for (const Trapezoid& part : kept) hold({part, holder.face}, number);
    beaten.push_back(number);
  }
  Parts won;
  dissolve({&shape, 1}, {refused.data(), refused.size()}, won);
  for (const Trapezoid& part : won) hold({part, face}, -1);
  for (const int number : beaten) {
    index_.erase(number);
    holdings_[number].face = -1;
    vacant_.push_back(number);
  }
  return won;
}

std::vector<Patch> LowerEnvelope::release() && {
  index_ = {};
  std::erase_if(holdings_, [](const Patch& holding) { return holding.face < 0; });
  return std::move(holdings_);
}

void LowerEnvelope::hold(const Patch& holding, int within) {
  if (vacant_.empty()) {
    vacant_.push_back(static_cast<int>(holdings_.size()));
    // They are most of a plan's memory, so they do not get twice the room.
    if (holdings_.size() == holdings_.capacity()) holdings_.reserve(holdings_.size() * 5 / 4 + 16);
    holdings_.emplace_back();
  }
  const int number = vacant_.back();
  vacant_.pop_back();
  holdings_[number] = holding;
  const Box box = holding.shape.box();
  within < 0 ? index_.insert(box, number) : index_.insert_beside(within, box, number);
}

}  // namespace windrow
