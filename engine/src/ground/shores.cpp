#include "ground/shores.hpp"

#include <algorithm>

#include "lattice/digitize.hpp"
#include "parallel.hpp"

namespace windrow {
namespace {

/// A steep edge this short is taken lane by lane, since it may be all that a wall leaves of a cliff.
constexpr Coord kShortSteep = 4;

/// The lanes in which each pixel just beyond the root's square is a cliff, or on the lot.
Ranges open_lanes(const Shore& shore, int footprint, const Surroundings& surroundings) {
  const Line beyond = shore.roots.shifted(0, sign_of(shore.drain) > 0 ? footprint : -1);
  Ranges open{shore.lanes};
  for (Coord aside = 0; aside < footprint; ++aside) {
    const Trapezoid strip{shore.axis(),
                          {shore.lanes.first + aside, shore.lanes.last + aside},
                          beyond.shifted(aside, 0),
                          beyond.shifted(aside, 1)};
    Ranges lanes;
    for (const Trapezoid& part : surroundings.cliffs_in(strip)) {
      for (const Range range : filled_lanes(part)) lanes.push_back({range.first - aside, range.last - aside});
    }
    open = common(open, joined(std::move(lanes)));
  }
  return open;
}

/// Joins the shores of one drain that continue one another, unless the lot breaks between them.
void chain(std::vector<Shore>& shores, const Lot& lot) {
  std::ranges::sort(shores, {}, [](const Shore& shore) { return std::tie(shore.roots, shore.lanes); });
  const auto continues = [&](const Shore& a, const Shore& b) {
    if (a.roots != b.roots || a.lanes.last + 1 != b.lanes.first) return false;
    const auto places = [&](const Shore& shore, Coord lane) {
      const Region& region = lot.by(shore.axis());
      return region[region.find(shore.root(lane)).value()].places(lane);
    };
    return !(places(a, a.lanes.last) & places(b, b.lanes.first)).empty();
  };
  std::size_t kept = 0;
  for (const Shore& shore : shores) {
    if (kept == 0 || !continues(shores[kept - 1], shore)) {
      shores[kept++] = shore;
      continue;
    }
    Shore& last = shores[kept - 1];
    if (shore.lanes.size() > last.lanes.size()) last.edge = shore.edge;
    last.lanes.last = shore.lanes.last;
  }
  shores.resize(kept);
}

/// Round the rings, so that neighbours on the ground are neighbours in memory.
std::vector<Shore> by_edge(const std::vector<std::vector<Shore>>& lists) {
  std::vector<std::pair<int, const Shore*>> order;
  for (const std::vector<Shore>& list : lists) {
    for (const Shore& shore : list) order.emplace_back(shore.edge, &shore);
  }
  std::ranges::stable_sort(order, {}, &std::pair<int, const Shore*>::first);
  std::vector<Shore> shores;
  shores.reserve(order.size());
  for (const auto& [edge, shore] : order) shores.push_back(*shore);
  return shores;
}

}  // namespace

Surroundings::Surroundings(const Outline& outline, const FineArea& keep_off) : outside_(outline.outside) {
  FineArea walls = outline.obstacles;
  walls.insert(walls.end(), keep_off.begin(), keep_off.end());
  in_parallel(2, 1, [&](std::size_t i) {
    const Axis axis = kAxes[i];
    walls_[i] = Region(places_touching(walls, 1, axis));
    if (outside_ == Edge::cliff) return;
    // The lot's own pixels are no walls either: one may lie beyond a square of four, beside the cliff.
    std::vector<Cell> open = places_touching(outline.cliffs, 1, axis);
    for (const Cell& cell : places_inside(outline.ground, {}, 1, axis)) open.push_back(cell);
    cliffs_[i] = Region(std::move(open));
  });
}

std::vector<Trapezoid> Surroundings::cliffs_in(const Trapezoid& shape) const {
  const auto i = static_cast<std::size_t>(shape.axis);
  if (outside_ == Edge::cliff) return walls_[i].outside(shape);
  std::vector<Trapezoid> parts;
  for (const Trapezoid& open : cliffs_[i].inside(shape)) {
    for (const Trapezoid& part : walls_[i].outside(open)) parts.push_back(part);
  }
  return parts;
}

std::vector<Shore> shores_where(const Lot& lot, const LaneFilter& ends_well, const LaneFilter& is_open) {
  const auto add_shores = [&](std::size_t heading, std::vector<Shore>& shores) {
    const Heading drain = kHeadings[heading];
    shores.reserve(lot.by(axis_of(drain)).cells().size());
    for (const Cell& cell : lot.by(axis_of(drain)).cells()) {
      const bool upper = sign_of(drain) > 0;
      const Shore whole{drain, cell.shape.lanes, upper ? cell.shape.high.shifted(0, -1) : cell.shape.low,
                        upper ? cell.high_tag : cell.low_tag};
      const bool steep = std::abs(whole.roots.rise) > whole.roots.run;
      const auto add = [&](Shore shore) {
        for (const Range lanes : is_open ? is_open(shore) : Ranges{shore.lanes}) {
          shore.lanes = lanes;
          shores.push_back(shore);
        }
      };
      for (const Range lanes : ends_well(whole)) {
        if (!steep) add({drain, lanes, whole.roots, whole.edge});
        if (!steep || lanes.size() > kShortSteep) continue;
        for (Coord lane = lanes.first; lane <= lanes.last; ++lane)
          add({drain, {lane, lane}, Line::level(whole.roots.at(lane)), whole.edge});
      }
    }
    chain(shores, lot);
  };
  return by_edge(shared_out<Shore>(std::size(kHeadings), 1, add_shores));
}

std::vector<Shore> shores_of(const Lot& lot, const Surroundings& surroundings, const Aim* aim) {
  LaneFilter is_open;
  if (aim != nullptr) is_open = [&](const Shore& shore) { return aim->open_lanes(shore, lot.footprint); };
  return shores_where(
      lot, [&](const Shore& shore) { return open_lanes(shore, lot.footprint, surroundings); }, is_open);
}

}  // namespace windrow
