#include "drainage/tiled_envelope.hpp"

#include <algorithm>
#include <numeric>

#include "memory.hpp"
#include "parallel.hpp"

namespace windrow {
namespace {

constexpr std::size_t kMostCellsInTile = 1024;

struct Half {
  Box bounds;
  std::vector<Box> cells;
};

/// Cuts across one axis, at the median cell.
std::array<Half, 2> halves_of(Half& whole, Coord Box::*low, Coord Box::*high) {
  const auto median = whole.cells.begin() + std::ssize(whole.cells) / 2;
  std::ranges::nth_element(whole.cells, median, {}, [&](const Box& cell) { return cell.*low + cell.*high; });
  const Coord cut = std::midpoint((*median).*low, (*median).*high);
  std::array<Half, 2> halves{{{whole.bounds, {}}, {whole.bounds, {}}}};
  halves[0].bounds.*high = cut - 1;
  halves[1].bounds.*low = cut;
  for (Half& half : halves) {
    for (Box cell : whole.cells) {
      cell.*low = std::max(cell.*low, half.bounds.*low);
      cell.*high = std::min(cell.*high, half.bounds.*high);
      if (cell.*low <= cell.*high) half.cells.push_back(cell);
    }
  }
  return halves;
}

void add_tiles(Half whole, std::vector<Box>& tiles) {
  if (whole.cells.size() <= kMostCellsInTile) return tiles.push_back(whole.bounds);
  const auto load = [](const std::array<Half, 2>& halves) {
    return std::max(halves[0].cells.size(), halves[1].cells.size());
  };
  std::array cuts{halves_of(whole, &Box::x0, &Box::x1), halves_of(whole, &Box::y0, &Box::y1)};
  std::array<Half, 2>& best = *std::ranges::min_element(cuts, {}, load);
  // Long cells make long claims, which would only be cut up, and not shared out.
  if (load(best) > whole.cells.size() * 3 / 4) return tiles.push_back(whole.bounds);
  for (Half& half : best) add_tiles(std::move(half), tiles);
}

std::vector<Box> tiles_for(const Lot& lot, Coord size) {
  Half all{{0, 0, size, size}, {}};
  for (const Region& region : lot.regions) {
    for (const Cell& cell : region.cells()) all.cells.push_back(cell.shape.box());
  }
  std::vector<Box> tiles;
  add_tiles(std::move(all), tiles);
  return tiles;
}

}  // namespace

TiledEnvelope::TiledEnvelope(const Lot& lot, Coord size, const std::vector<Plane>& costs) : costs_(costs) {
  for (const Box& bounds : tiles_for(lot, size)) tiles_.push_back({bounds, LowerEnvelope(size, costs), {}});
  index_ = BoxIndex(tiles_, &Tile::bounds);
}

void TiledEnvelope::claim(std::span<const Patch* const> claims, const Listener& listener) {
  // Most calls bring one claim, and must not look at every tile.
  Few<int> busy;
  for (std::size_t number = 0; number < claims.size(); ++number) {
    for (const int tile : index_.meeting<Numbers>(claims[number]->shape.box())) {
      if (tiles_[tile].waiting.empty()) busy.push_back(tile);
      tiles_[tile].waiting.push_back(number);
    }
  }
  constexpr std::size_t kWorthAThread = 64;
  in_parallel(busy.size(), claims.size() < kWorthAThread ? busy.size() : 1, [&](std::size_t i) {
    auto& [box, envelope, waiting] = tiles_[busy[i]];
    const std::array<HalfPlane, 4> sides{
        {{1, 0, box.x0}, {-1, 0, -box.x1}, {0, 1, box.y0}, {0, -1, -box.y1}}};
    for (const std::size_t number : waiting) {
      for (const Trapezoid& part : clip(claims[number]->shape, sides))
        listener(number, envelope.claim(claims[number]->face, part));
    }
    waiting.clear();
  });
}

std::vector<Patch> TiledEnvelope::dissolved() && {
  std::vector<std::vector<Patch>> holdings;
  holdings.reserve(tiles_.size());
  for (Tile& tile : tiles_) holdings.push_back(std::move(tile.envelope).release());
  const auto for_each_holding = [&](const auto& visit) {
    for (const std::vector<Patch>& its : holdings) std::ranges::for_each(its, visit);
  };
  // A counting sort by face.
  std::vector<std::size_t> starts(costs_.size() + 1);
  for_each_holding([&](const Patch& holding) { ++starts[holding.face]; });
  std::inclusive_scan(starts.begin(), starts.end(), starts.begin());
  return_freed_memory(starts.back());
  std::vector<const Trapezoid*> by_face(starts.back());
  for_each_holding([&](const Patch& holding) { by_face[--starts[holding.face]] = &holding.shape; });

  auto shares = shared_out<Patch>(costs_.size(), 256, [&](int face, std::vector<Patch>& out) {
    Few<Trapezoid, 16> shapes;
    for (std::size_t i = starts[face]; i < starts[face + 1]; ++i) shapes.push_back(*by_face[i]);
    Parts whole;
    dissolve({shapes.data(), shapes.size()}, {}, whole);
    for (const Trapezoid& shape : whole) out.push_back({shape, face});
  });
  holdings = {};
  return_freed_memory(by_face.size());
  return concatenated(std::move(shares));
}

}  // namespace windrow
