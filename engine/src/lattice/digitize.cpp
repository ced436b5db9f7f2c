#include "lattice/digitize.hpp"

#include <algorithm>

#include "geometry/fine.hpp"

namespace windrow {
namespace {

/// Outweighs any winding number.
constexpr Coord kHeavy = Coord{1} << 30;

struct Weights {
  /// Of a place whose lower left pixel has its centre in the area, and of one whose square an edge cuts.
  Coord inside;
  Coord cut;
  /// An edge that runs along a grid line cuts the pixels on this side of it.
  Side cuts_on;
};

/// The squares that overlap the open interval from `low` to `high`, or that lie beside it if it is a point
/// on a grid line: above it if `lean` is positive.
Range squares_over(Wide low, Wide high, Coord scale, int footprint, int lean) {
  Range pixels{static_cast<Coord>(floor_div(low, scale)), static_cast<Coord>(ceil_div(high, scale)) - 1};
  if (pixels.empty()) lean > 0 ? ++pixels.last : --pixels.first;
  return {pixels.first - footprint + 1, pixels.last};
}

/// Adds the borders of the band of places that one edge cuts. x counts lanes here, and y places.
void add_edge(FinePoint a, FinePoint b, int tag, int footprint, const Weights& weights,
              std::vector<Border>& out) {
  if (a == b) return;
  const int lean = weights.cuts_on == Side::left ? 1 : -1;
  const int lane_lean = b.y > a.y ? -lean : lean;
  const int place_lean = b.x > a.x ? lean : -lean;
  const Coord entering = b.x > a.x ? weights.inside : -weights.inside;
  if (b.x < a.x) std::swap(a, b);
  const Coord run = b.x - a.x;
  const Coord rise = b.y - a.y;
  const auto height = [&](Coord x) { return Wide{a.y} * run + Wide{rise} * (x - a.x); };
  const Range lanes = squares_over(a.x, b.x, kFine, footprint, lane_lean);
  const Range spanned{static_cast<Coord>(ceil_div(a.x, kFine)),
                      static_cast<Coord>(floor_div(b.x, kFine)) - footprint};
  // The places that the edge cuts in one lane, from the part of it that is there.
  const auto band_in = [&](Coord lane) {
    const Wide left = run == 0 ? a.y : height(std::max(a.x, lane * kFine));
    const Wide right = run == 0 ? b.y : height(std::min(b.x, (lane + footprint) * kFine));
    return squares_over(std::min(left, right), std::max(left, right), std::max<Coord>(run, 1) * kFine,
                        footprint, place_lean);
  };
  // The edge crosses the middle of a lane within the band, so either border may carry the change of winding.
  // It goes on the one away from the inside, which leaves the other free to be long.
  const auto weight_in = [&](Coord lane, bool upper) {
    const bool crosses = a.x <= lane * kFine + kFine / 2 && lane * kFine + kFine / 2 < b.x;
    return (upper ? -weights.cut : weights.cut) + (crosses && upper != (place_lean < 0) ? entering : 0);
  };

  for (const bool upper : {false, true}) {
    const auto level = [&](Coord lane) {
      return Line::level(upper ? band_in(lane).last + 1 : band_in(lane).first);
    };
    Line line = level(lanes.first);
    if (rise != 0 && run != 0) {
      const Wide scale = Wide{run} * kFine;
      const auto [lower, higher] = std::minmax({height(0), height(footprint * kFine)});
      line = Line::reduced(Wide{rise} * kFine, scale,
                           upper ? higher + scale - 1 : lower - (footprint - 1) * scale);
    }
    // A lane that the edge ends in keeps the edge's line if that is right for it. Fewer lines make fewer
    // faces.
    const std::size_t first_border = out.size();
    for (Coord lane = lanes.first; lane <= lanes.last; lane = out.back().lanes.last + 1) {
      const bool on_line = spanned.holds(lane) || (!spanned.empty() && line.at(lane) == level(lane).at(lane));
      const Border border{spanned.holds(lane) ? spanned : Range{lane, lane}, on_line ? line : level(lane),
                          weight_in(lane, upper), tag};
      if (out.size() == first_border || out.back().line != border.line || out.back().weight != border.weight)
        out.push_back(border);
      out.back().lanes.last = border.lanes.last;
    }
  }
}

void add_area(const FineArea& area, int footprint, Axis axis, const Weights& weights,
              std::vector<Border>& out) {
  int tag = 0;
  std::size_t edges = 0;
  for (const FineRing& ring : area) edges += ring.size();
  out.reserve(out.size() + 6 * edges);
  for_each_edge(area, [&](FinePoint a, FinePoint b) {
    // Exchanging x and y mirrors the plane, so the edge is reversed to keep the inside on its left.
    if (axis == Axis::rows) std::tie(a, b) = std::pair{FinePoint{b.y, b.x}, FinePoint{a.y, a.x}};
    add_edge(a, b, tag++, footprint, weights, out);
  });
}

}  // namespace

std::vector<Cell> places_inside(const FineArea& area, const FineArea& keep_off, int footprint, Axis axis) {
  std::vector<Border> borders;
  add_area(keep_off, footprint, axis, {-kHeavy / 2, -kHeavy, Side::left}, borders);
  for (Border& border : borders) border.tag = -1;
  add_area(area, footprint, axis, {1, -kHeavy, Side::right}, borders);
  return overlay(axis, borders);
}

std::vector<Cell> places_touching(const FineArea& area, int footprint, Axis axis) {
  std::vector<Border> borders;
  add_area(area, footprint, axis, {1, kHeavy, Side::left}, borders);
  return overlay(axis, borders);
}

}  // namespace windrow
