#include "judge/snowfield.hpp"

#include <algorithm>
#include <utility>

#include "geometry/contours.hpp"

namespace windrow {

Snowfield::Snowfield(const Outline& outline, Pixel garage)
    : columns_(outline.columns),
      rows_(outline.rows),
      ground_(rings_of(outline.ground), rows_),
      cells_(columns_ * rows_, kOffGround) {
  lay_ground();
  lay_drifts(outline);
  if (cell(garage) != kOffGround) take(garage, [](const Grain&) { return true; });
}

void Snowfield::lay_ground() {
  static_assert(kPlaces == Scanlines::kPerPixel);
  // Place k of each pixel lies on line k of its row, so a crossing of that line flips bit k from there on.
  std::vector<Mask> flips(columns_ + 1);
  for (Pixel p; p.y < rows_; ++p.y) {
    for (int k = 0; k < kPlaces; ++k) {
      ground_.for_each_crossing(p.y * kPlaces + k, [&](double x) {
        flips[std::clamp<Coord>(static_cast<Coord>(std::ceil(x - place(k).x)), 0, columns_)] ^= Mask{1} << k;
      });
    }
    Mask ground = 0;
    for (p.x = 0; p.x < columns_; ++p.x) {
      ground ^= std::exchange(flips[p.x], 0);
      if (ground == 0 || p.x == 0 || p.y == 0 || p.x == columns_ - 1 || p.y == rows_ - 1) continue;
      (*this)[p] = 1;
      if (ground == kAll) continue;
      roughen(p);
      rough(cell(p)).ground = rough(cell(p)).layer = ground;
    }
  }
}

void Snowfield::lay_drifts(const Outline& outline) {
  std::vector<FineDrift> drifts = outline.drifts;
  std::ranges::stable_sort(drifts, {}, &FineDrift::depth);
  for (const FineDrift& drift : drifts) {
    const std::vector<Ring> rings = rings_of(drift.area);
    Extent box;
    for (const Ring& ring : rings) box.add(extent_of(ring));
    if (box.empty()) continue;
    const Pixel low = pixel_at(box.low), high = pixel_at(box.high);
    const Scanlines area(rings, high.y + 1);
    for (Pixel p = low; p.y <= high.y; ++p.y) {
      for (p.x = low.x; p.x <= high.x; ++p.x) {
        if (cell(p) == kOffGround || !area.holds(corner(p) + Point{0.5, 0.5})) continue;
        if (cell(p) >= 0) (*this)[p] = std::min(drift.depth, kDeepest);
        if (cell(p) < 0) rough(cell(p)).depth = drift.depth;
      }
    }
  }
}

double Snowfield::ground_in(Pixel pixel) const {
  if (cell(pixel) >= kOffGround) return cell(pixel) >= 0 ? 1 : 0;
  return static_cast<double>(std::popcount(rough(cell(pixel)).ground)) / kPlaces;
}

double Snowfield::amount_in(Pixel pixel) const {
  if (cell(pixel) >= kOffGround) return std::max(cell(pixel), 0);
  const Rough& here = rough(cell(pixel));
  double amount = here.depth * std::popcount(here.layer) / kPlaces;
  for (const Loose& grain : here.grains) amount += std::abs(grain.amount);
  return amount;
}

void Snowfield::roughen(Pixel pixel) {
  const Cell depth = cell(pixel);
  if (depth < 0) return;
  if (vacant_.empty()) {
    roughs_.emplace_back();
    vacant_.push_back(kOffGround - static_cast<Cell>(roughs_.size()));
  }
  Rough& here = rough((*this)[pixel] = vacant_.back());
  vacant_.pop_back();
  here.layer = depth > 0 ? kAll : 0;
  here.depth = depth;
}

void Snowfield::smooth(Pixel pixel) { vacant_.push_back(std::exchange((*this)[pixel], 0)); }

bool Snowfield::drop(const Grain& grain) {
  if (grain.place.x < 0 || grain.place.y < 0) return false;
  const Pixel pixel{static_cast<Coord>(grain.place.x), static_cast<Coord>(grain.place.y)};
  if (cell(pixel) == kOffGround) return false;
  roughen(pixel);
  Rough& there = rough(cell(pixel));
  if (there.ground != kAll && !ground_.holds(grain.place)) return false;
  const Point within = (grain.place - corner(pixel)) * 0x1p16;
  there.grains.push_back({static_cast<std::uint16_t>(within.x), static_cast<std::uint16_t>(within.y),
                          static_cast<float>(grain.packed ? -grain.amount : grain.amount)});
  return true;
}

double Snowfield::cover(Pixel pixel, Cell depth) {
  if (cell(pixel) == kOffGround) return depth;
  if (cell(pixel) >= 0 && cell(pixel) < kDeepest) return (*this)[pixel] += depth, 0;
  roughen(pixel);
  Rough& there = rough(cell(pixel));
  if (there.layer != there.ground) {
    for (; there.layer != 0; there.layer &= there.layer - 1)
      drop({corner(pixel) + place(std::countr_zero(there.layer)), there.depth / kPlaces});
    there.layer = there.ground;
    there.depth = 0;
  }
  there.depth += depth;
  return depth * (1 - ground_in(pixel));
}

}  // namespace windrow
