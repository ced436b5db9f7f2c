#include "planners/fitted/variants.hpp"

namespace windrow::pixels {
namespace {

/// Blocks that start at the lot's lowest column and row, so that a straight edge there is met by whole bands.
Variant aligned(const Board& board, Variant variant, int offset) {
  Pixel low{kFar, kFar};
  for (Spot spot = 0; spot < board.size(); ++spot)
    if (board.is_lot(spot) && !board.is_lot(spot - 1))
      low = {std::min(low.x, board.pixel(spot).x), std::min(low.y, board.pixel(spot).y)};
  variant.shift_x = static_cast<int>(variant.block - (low.x + offset) % variant.block);
  variant.shift_y = static_cast<int>(variant.block - (low.y + offset) % variant.block);
  return variant;
}

}  // namespace

std::vector<Variant> variants_for(const Board& board, const SweepMap& map) {
  const int band =
      static_cast<int>(std::min<std::int64_t>(std::int64_t{map.stride()} * board.pixels_in_load(), kFar));
  const float trips = map.stride() > 1 ? kTripsSideBySide : map.one_sided() ? kTripsOneSided : kTripsSingly;
  std::vector<Variant> variants;
  for (int k = 0; k < (band <= kShallowBand ? kBandedVariants : kVariants); ++k) {
    const auto in_turn = [k](const auto& values) { return values[k % std::size(values)]; };
    Variant variant{.block = in_turn(kBlocks),
                    .pass_cost = in_turn(kPassCosts),
                    .trip_cost = trips * in_turn(kTripFactors),
                    .upstream_pull = map.stride() == 1 ? 0 : in_turn(kUpstreamPulls)};
    if (band <= kShallowBand) {
      variant.band = band;
      variant.block = (band + 2) / band * band;
    }
    variants.push_back(aligned(board, variant, k));
  }
  if (band > kShallowBand && band <= kDeepestBand) {
    const Variant banded{.block = band, .band = band, .trip_cost = trips};
    variants.insert(variants.begin() + 1, aligned(board, banded, 0));
  }
  return variants;
}

}  // namespace windrow::pixels
