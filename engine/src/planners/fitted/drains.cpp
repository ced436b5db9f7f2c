#include "planners/fitted/drains.hpp"

#include <cmath>
#include <queue>

#include "planners/fitted/labelling.hpp"

namespace windrow::pixels {
namespace {

class DrainChooser {
 public:
  DrainChooser(const Board& board, const SweepMap& map, const Variant& variant)
      : board_(board),
        map_(map),
        variant_(variant),
        load_length_(float(map.stride()) * float(board.pixels_in_load())),
        block_columns_((board.columns() + variant.shift_x) / variant.block + 3),
        lengths_(board.size()) {
    for (const Heading aim : kHeadings)
      for_each_upstream(board, aim, [&](Spot spot) { lengths_[spot][slot(aim)] = measure(spot, aim); });
  }

  Drains choose() const { return grow(cheapest_labels(block_costs())); }

 private:
  bool is_drained(Spot spot) const { return map_.distance(spot) < kFar; }
  bool takes_stride(Spot spot, Heading aim) const {
    if (!map_.can_drain(spot, aim) || map_.room(spot, aim) < map_.stride()) return false;
    const Spot landing = spot + map_.stride() * board_.offset(aim);
    return is_drained(landing) && !map_.is_road(landing);
  }
  float length(Spot spot, Heading aim) const { return lengths_[spot][slot(aim)]; }

  /// The way to a cliff for a load that leaves its lane here, weighted as `length` is.
  float length_by_trips(Spot spot) const {
    return variant_.trip_cost * float(map_.distance(spot)) + float(map_.stride()) + 2;
  }

  /// The way to a cliff for snow that sets out towards `aim`: straight on, then by trips if that is cheaper.
  float measure(Spot spot, Heading aim) const {
    if (map_.can_drain(spot, aim) && map_.reaches_cliff(spot, aim)) return float(map_.to_cliff(spot, aim));
    if (!takes_stride(spot, aim)) return length_by_trips(spot) + float(map_.stride()) / 2;
    const Spot next = spot + map_.stride() * board_.offset(aim);
    return float(map_.stride()) + std::min(length(next, aim), length_by_trips(next));
  }

  /// The moves that one more pixel at the far end adds to a lane of this length. Where loads are long, they
  /// come in steps; the slope keeps facing basins of equal size.
  float moves_for(float lane) const {
    const float loads = lane / load_length_;
    return variant_.band > 0 ? loads : std::lerp(loads, std::ceil(loads), kWholeLoads);
  }

  int block_of(Spot spot) const {
    const Pixel pixel = board_.pixel(spot);
    return static_cast<int>(((pixel.y + variant_.shift_y) / variant_.block + 1) * block_columns_ +
                            (pixel.x + variant_.shift_x) / variant_.block + 1);
  }

  LabelCosts block_costs() const {
    LabelCosts costs{block_columns_,
                     std::vector<LabelCosts::Cell>(block_of(board_.size() - 1) + 2 * block_columns_)};
    std::vector<int> blocks(board_.size());
    for (Spot spot = 0; spot < board_.size(); ++spot) blocks[spot] = block_of(spot);
    std::vector<float> upstream(board_.size());
    for (const Heading aim : kHeadings) {
      for_each_upstream(board_, opposite(aim), [&](Spot spot) {
        // How many pixels would drain through this one if each took its own best way.
        const bool best = length(spot, aim) <= std::ranges::min(lengths_[spot]) + float(variant_.block);
        upstream[spot] = best ? upstream[spot - board_.offset(aim)] + 1 : 0;
        if (!is_drained(spot)) return;
        LabelCosts::Cell& cell = costs.cells[blocks[spot]];
        cell.used = true;
        cell.own[slot(aim)] += moves_for(length(spot, aim));

        const float pass_ends = variant_.pass_cost / 2;
        for (const Heading side : {turned(aim, Side::left), turned(aim, Side::right)}) {
          const Spot neighbour = board_.beside(spot, side);
          if (!is_drained(neighbour))
            cell.own[slot(aim)] += pass_ends;
          else if (blocks[neighbour] != blocks[spot])
            cell.change[slot(side)][slot(aim)] += pass_ends;
        }
        // A lane that runs into another basin sends all that is upstream on by trips.
        const Spot next = board_.beside(spot, aim);
        if (is_drained(next) && blocks[next] != blocks[spot] && !map_.reaches_cliff(spot, aim)) {
          const float detour = std::max(0.F, length_by_trips(next) - length(next, aim));
          cell.change[slot(aim)][slot(aim)] += detour * (upstream[spot] / 2 + kLeastUpstream) / load_length_;
        }
      });
    }
    return costs;
  }

  /// Hands out the drains from the cliffs inwards, so that they form no circle. A pixel takes its block's
  /// label if it ever can, and else the shortest way that is open.
  Drains grow(const std::vector<Heading>& labels) const {
    struct Offer {
      Spot spot;
      Drain drain;
      float length;
      bool operator<(const Offer& other) const {
        return std::tie(other.length, other.spot) < std::tie(length, spot);
      }
    };
    Drains drains(board_.size());
    std::vector<Offer> as_labelled;
    // Most of the other offers are void before their turn, so they wait outside the queue.
    std::vector<Offer> waiting;
    std::priority_queue<Offer> otherwise;
    const auto offer = [&](Spot spot, Drain drain, float so_far) {
      if (drains[spot].flight > 0) return;
      const bool labelled = labels[block_of(spot)] == drain.aim && drain.flight == map_.stride() &&
                            (map_.reaches_cliff(spot, drain.aim) || takes_stride(spot, drain.aim));
      (labelled ? as_labelled : waiting).push_back({spot, drain, so_far});
    };
    for (Spot spot = 0; spot < board_.size(); ++spot)
      for (const Heading aim : kHeadings)
        if (map_.can_drain(spot, aim) && map_.reaches_cliff(spot, aim))
          offer(spot, {aim, map_.stride()}, float(map_.to_cliff(spot, aim)));

    while (true) {
      while (!as_labelled.empty()) {
        const Offer taken = as_labelled.back();
        as_labelled.pop_back();
        if (drains[taken.spot].flight > 0) continue;
        drains[taken.spot] = taken.drain;
        map_.for_each_drain_onto(board_, taken.spot, [&](Spot from, Heading aim, int flight) {
          const bool bends = aim != taken.drain.aim || flight != taken.drain.flight;
          offer(from, {aim, flight}, taken.length + float(map_.weight(flight) + (bends ? map_.stride() : 0)));
        });
      }
      for (const Offer& late : waiting)
        if (drains[late.spot].flight == 0) otherwise.push(late);
      waiting.clear();
      if (otherwise.empty()) return drains;
      as_labelled.push_back(otherwise.top());
      otherwise.pop();
    }
  }

  const Board& board_;
  const SweepMap& map_;
  const Variant& variant_;
  /// The length of lane whose fresh snow makes one load for each pixel of a stride.
  float load_length_;
  int block_columns_;
  std::vector<ByHeading> lengths_;
};

}  // namespace

Drains choose_drains(const Board& board, const SweepMap& map, const Variant& variant) {
  return DrainChooser(board, map, variant).choose();
}

}  // namespace windrow::pixels
