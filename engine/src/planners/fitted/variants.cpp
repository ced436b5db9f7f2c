#include "planners/fitted/variants.hpp"

namespace windrow::pixels {
namespace {

/// Bands as deep as a load make blocks as large. Up to this size they follow the basins well enough.
constexpr int kShallowBand = 8;
/// Up to this size they still suit a lot that is nearly a rectangle.
constexpr int kDeepestBand = 64;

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
      static_cast<int>(std::min<std::int64_t>(std::int64_t{map.stride()} * board.capacity(), kFar));
  // Loads that leave their lane go on one at a time if the stride is 1, and else a stride side by side.
  const float trips = map.stride() > 1 ? 2.F : map.one_sided() ? 5.F : 3.F;

  // The choice of passes is greedy, so small changes give tours that differ by several percent.
  std::vector<Variant> variants;
  for (int k = 0; k < (band <= kShallowBand ? 4 : 12); ++k) {
    Variant variant;
    variant.block = std::array{5, 3, 8, 4}[k % 4];
    variant.pass_cost = std::array{3.F, 5.F, 1.5F}[k % 3];
    variant.trip_cost = trips * std::array{1.F, 1.4F, 0.7F, 1.F, 2.F}[k % 5];
    variant.upstream_pull =
        map.stride() == 1 ? 0 : std::array{0.6F, 0.6F, 0.8F, 0.6F, 0.3F, 0.7F, 0.5F}[k % 7];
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
