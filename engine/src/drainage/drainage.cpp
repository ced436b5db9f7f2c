#include "drainage/drainage.hpp"

#include <stdexcept>

#include "drainage/flood.hpp"
#include "lattice/digitize.hpp"
#include "parallel.hpp"

namespace windrow {
namespace {

void mark_drifts(std::vector<Patch>& patches, const Outline& outline, int footprint) {
  for (const FineDrift& drift : outline.drifts) {
    if (drift.depth <= 1) continue;
    for (const Axis axis : kAxes) {
      set_depth(patches, Region(places_touching(drift.area, footprint, axis)), drift.depth,
                [&](const Patch& patch) { return patch.shape.axis == axis && patch.depth < drift.depth; });
    }
  }
}

}  // namespace

void set_depth(std::vector<Patch>& patches, const Region& region, int depth,
               const std::function<bool(const Patch&)>& applies) {
  patches = joined_in_parallel<Patch>(patches.size(), 1024, [&](std::size_t i, std::vector<Patch>& out) {
    const Patch& patch = patches[i];
    const auto inside = applies(patch) ? dissolve(region.inside(patch.shape)) : std::vector<Trapezoid>{};
    for (const Trapezoid& part : inside) out.push_back({part, patch.face, depth});
    for (const Trapezoid& part : dissolve({&patch.shape, 1}, inside)) {
      out.push_back({part, patch.face, patch.depth});
    }
  });
}

std::vector<Piece> Drainage::pieces() const {
  std::vector<Piece> out;
  out.reserve(patches.size());
  for (const Patch& patch : patches) {
    const auto& [axis, lanes, low, high] = patch.shape;
    out.push_back({face_of(patch).drain, lanes.first, lanes.last, stair_from(low, lanes.first, lanes.last),
                   stair_from(high, lanes.first, lanes.last), patch.depth, patch.face});
  }
  return out;
}

Drainage drain(const Lot& lot, std::vector<Shore> shores, const Outline& outline, double bend_cost,
               const Progress& progress) {
  Drainage drainage = flood(lot, std::move(shores), outline, bend_cost, progress);
  mark_drifts(drainage.patches, outline, lot.footprint);
  const Count drained =
      sum_in_parallel(drainage.patches, [](const Patch& patch) { return count_pixels(patch.shape); });
  if (drained != lot.places) {
    throw std::logic_error("the drainage map holds " + to_string(drained) + " of " + to_string(lot.places) +
                           " places");
  }
  return drainage;
}

const Drainage& DrainedSurvey::drainage() const {
  const std::lock_guard lock(draining_);
  if (!drainage_) undistracted([&] { drainage_ = drain(lot(), shores(), outline(), 1, progress()); });
  return *drainage_;
}

double DrainedSurvey::sum_over_patches(
    const std::function<double(const Drainage&, const Patch&)>& term) const {
  const auto sum = [&](const Drainage& map) {
    return sum_in_parallel(map.patches, [&](const Patch& patch) { return term(map, patch); });
  };
  std::unique_lock lock(draining_);
  const bool is_kept = drainage_.has_value();
  lock.unlock();
  return is_kept ? sum(drainage()) : sum(drain(lot(), shores(), outline(), 1, progress()));
}

double mean_distance(const Drainage& drainage, const Patch& patch) {
  const Trapezoid& shape = patch.shape;
  const auto [first, last] = shape.lanes;
  // By Simpson's rule, which is exact for a trapezoid but for rounding.
  double weighted = 0;
  double weights = 0;
  for (const auto& [lane, weight] :
       {std::pair{first, 1}, {(first + last) / 2, 2}, {(first + last + 1) / 2, 2}, {last, 1}}) {
    const Range places = shape.places(lane);
    for (const Coord end : {places.first, places.last}) {
      weighted +=
          drainage.face_of(patch).distance.at(pixel_at(shape.axis, lane, end)) * weight * places.size();
      weights += static_cast<double>(weight * places.size());
    }
  }
  return weighted / weights;
}

}  // namespace windrow
