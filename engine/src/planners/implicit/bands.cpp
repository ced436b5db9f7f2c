#include "planners/implicit/bands.hpp"

#include <algorithm>
#include <array>

#include "tour/builder.hpp"

namespace windrow {
namespace {

constexpr int kSampledLanes = 16;
constexpr int kTriedHeights = 8;
/// The lowest row may be one pixel wide, and a square must fit at the first band's top.
constexpr Coord kThinnestBand = 2;

struct Choice {
  Coord first_band = 0;
  Coord band = 0;
  double moves = kEndless;
};

/// The moves of a basin's sweep, from a sample of its lanes.
class BandModel {
 public:
  BandModel(const Basin& basin, const Carrier& carrier, SweepStyle style)
      : basin_(basin),
        carrier_(carrier),
        drives_(style == SweepStyle::one_handed ? 2 : 1),
        // A sweep in both headings takes the lowest row by itself.
        bottom_(basin.by_rows.front().lanes.first - (style == SweepStyle::one_handed ? 1 : 0)),
        height_(basin.by_rows.back().lanes.last - bottom_),
        weight_(static_cast<double>(lanes_of(basin.by_lanes).size()) / kSampledLanes) {
    for (int i = 0; i < kSampledLanes; ++i) {
      const Coord lane = lanes_of(basin.by_lanes).first + static_cast<Coord>((i + 0.5) * weight_);
      samples_.at(i) = {lane, places_in(basin.by_lanes, lane)};
    }
  }

  Choice best_with(Coord band) const {
    Choice best;
    const auto consider = [&](Coord first) {
      first = std::max(first, std::min(band, kThinnestBand));
      if (const double moves = sweeping(first, band); moves < best.moves) best = {first, band, moves};
    };
    consider(band);
    if (height_ <= band) return best;
    consider((height_ - 1) % band + 1);
    for (int i = 1; i < kTriedHeights; ++i) consider(band * i / kTriedHeights);
    return best;
  }

  /// For what a one-handed sweep leaves under the heads that rise ahead of it. A trip carries one pile, and
  /// takes two moves more for each throw.
  double fetching(Coord band, bool starts_low) const {
    const double rate =
        (2 + 2 / static_cast<double>(carrier_.reach)) / static_cast<double>(carrier_.capacity);
    double moves = 0;
    for (const auto& [lane, rows] : samples_) {
      if (starts_low ? lane >= basin_.peak : lane <= basin_.peak) continue;
      const auto left = static_cast<double>(std::min(band, rows.size()));
      moves += weight_ * left * (kMovesToTake + rate * (static_cast<double>(rows.size()) - left / 2));
    }
    return moves;
  }

  /// A road ends the band where the heads rise by more than a throw, and each such end adds about half a
  /// band.
  double ending_early(bool starts_low) const {
    double ends = 0, area = 0;
    for (std::size_t i = 0; i < basin_.by_lanes.size(); ++i) {
      const Trapezoid& shape = basin_.by_lanes[i];
      const auto is_steep = [&](Coord from, Coord to, Coord lanes) {
        return (starts_low ? to - from : from - to) > lanes * carrier_.reach;
      };
      const Coord first = shape.places(shape.lanes.first).last, last = shape.places(shape.lanes.last).last;
      if (is_steep(first, last, shape.lanes.size() - 1)) ends += static_cast<double>(shape.lanes.size());
      if (i > 0 && is_steep(basin_.by_lanes[i - 1].places(shape.lanes.first - 1).last, first, 1)) ++ends;
    }
    for (const auto& [lane, rows] : samples_) area += weight_ * static_cast<double>(rows.size());
    return ends * area * drives_ / 4;
  }

 private:
  /// The passes over these rows of a lane: from each band's top that lies among them, and from their head.
  double passes_over(Range rows, Coord first, Coord band) const {
    const Coord top = bottom_ + first;
    const auto from = static_cast<double>(std::max<Wide>(0, ceil_div(rows.first - top, band))),
               to = static_cast<double>(std::max<Wide>(0, ceil_div(rows.last - top, band)));
    const double mean =
        static_cast<double>(top - rows.first + 1) + static_cast<double>(band) * (from + to - 1) / 2;
    return (to - from) * mean + static_cast<double>(rows.size());
  }

  double sweeping(Coord first, Coord band) const {
    double moves = (kMovesToTurn + kMovesToOpen) * passes_over({bottom_ + 1, bottom_ + height_}, first, band);
    for (const auto& [lane, rows] : samples_) moves += drives_ * weight_ * passes_over(rows, first, band);
    return moves;
  }

  const Basin& basin_;
  const Carrier& carrier_;
  double drives_;
  /// The row below the first band, and the rows above it.
  Coord bottom_;
  Coord height_;
  double weight_;
  std::array<std::pair<Coord, Range>, kSampledLanes> samples_;
};

}  // namespace

void choose_bands(Basin& basin, const Carrier& carrier, SweepStyle style) {
  const BandModel model(basin, carrier, style);
  const Coord full = full_band(carrier);
  Choice best = model.best_with(full);
  if (style == SweepStyle::one_handed) {
    const bool is_low = starts_low(basin, carrier);
    // The road's snow joins the next lane, so its bands are a throw lower.
    // A strategy that sweeps basins by itself knows of no road.
    const bool has_road = full - carrier.reach >= kThinnestBand &&
                          std::ranges::count(procedures_of(carrier.strategy.code), "sweep_basin") == 0;
    const Choice road = has_road ? model.best_with(full - carrier.reach) : Choice{};
    if (road.moves + model.ending_early(is_low) < best.moves + model.fetching(full, is_low)) {
      best = road;
    } else {
      basin.rows_left = is_low ? full : -full;
    }
  }
  basin.first_band = best.first_band;
  basin.band = best.band;
}

}  // namespace windrow
