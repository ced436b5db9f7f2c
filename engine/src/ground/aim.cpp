#include "ground/aim.hpp"

#include "geometry/fine.hpp"
#include "ground/shores.hpp"
#include "ground/sides.hpp"
#include "ground/walls.hpp"

namespace windrow {
namespace {

/// So many lanes of a slanted shore are looked at one by one. More would break it into crumbs, so they are
/// closed together if another edge is near.
constexpr Coord kFewLanes = 8;

bool has_fringe(const Outline& outline) {
  bool found = false;
  for_each_edge(outline.ground, [&](FinePoint a, FinePoint b) {
    found = found || !((a.x == b.x && a.x % kFine == 0) || (a.y == b.y && a.y % kFine == 0));
  });
  return found;
}

/// The lanes of a shore in which a throw may meet something else than the shore's own edge.
Ranges doubtful_lanes(const Landings& landings, const Shore& shore, int footprint, Coord depth) {
  const Coord first = shore.lanes.first, last = shore.lanes.last;
  if (shore.lanes.size() <= kFewLanes) return {shore.lanes};
  // In lanes and in places past the roots, with a place to spare for their rounding.
  const Point origin = to_pixels(centre(shore.root(first)));
  const double slope = static_cast<double>(shore.roots.rise) / static_cast<double>(shore.roots.run);
  const auto seen = [&](FinePoint point) {
    Point p = to_pixels(point) - origin;
    if (shore.axis() == Axis::rows) std::swap(p.x, p.y);
    return Point{p.x, (p.y - slope * p.x) * static_cast<double>(sign_of(shore.drain))};
  };
  const Extent strip{
      {-0.5, -1},
      {static_cast<double>(last - first + footprint), static_cast<double>(depth + 2 * Coord{footprint})}};
  Ranges doubtful{{first, first + 1}, {last - 1, last}};
  const Box box = box_round(shore.root(first), shore.root(last), depth + 2 * Coord{footprint});
  landings.for_each_edge_near(box, [&](int number, FinePoint a, FinePoint b) {
    const Segment edge{seen(a), seen(b)};
    const double in = edge.ray().entry(strip), out = Segment{edge.b, edge.a}.ray().entry(strip);
    if (number == shore.edge || in == kEndless || out == kEndless) return;
    const auto [from, to] = std::minmax({edge.at(in).x, edge.at(1 - out).x});
    doubtful.push_back({first + static_cast<Coord>(std::floor(from)) - footprint,
                        first + static_cast<Coord>(std::ceil(to))});
  });
  return joined(std::move(doubtful));
}

}  // namespace

Aim::Aim(const Outline& outline, const Machine& machine, bool laps) : machine_(machine), planned_(machine) {
  if (machine.rule.handling != Handling::thrown || machine.reach == 1) return;
  landings_.emplace(outline);
  spares_fringe_ = laps;
  for (const Side side : kSides) {
    const ThrowRange range = machine.range(side);
    if (range.least > range.most) continue;
    least_ = std::max(least_, range.least);
    spares_fringe_ = spares_fringe_ && range.most >= kClearingReach;
  }
  if (!spares_fringe_ || !has_fringe(outline)) return;
  spare_ = kClearingReach - 1;
  for (const Side side : kSides) {
    const auto [least, most] = machine.range(side);
    if (least <= most)
      planned_.rule.throws[static_cast<std::size_t>(side)].most = std::max(least, most - spare_);
  }
}

bool Aim::is_open(Pixel from, Heading aim, Coord cliff) const {
  if (!landings_) return true;
  const Outlook seen = landings_->outlook(from, aim, cliff - 1 + std::max(kClearingReach, least_));
  return seen.cliff <= cliff && !seen.clean.empty() &&
         seen.clean.front().first < seen.cliff + kClearingReach && seen.clean.front().last >= least_;
}

bool Aim::is_awkward(const Landings& landings, Pixel front, Heading drain) const {
  const Outlook ahead = landings.outlook(front, drain, 1 + kClearingReach);
  if (!ahead.clean.empty() && ahead.clean.front().first <= ahead.cliff + 1) return false;
  const Side side = throwing_side(machine_);
  const Outlook aside =
      landings.outlook(step(front, drain, ahead.cliff - 1), turned(drain, side), machine_.range(side).most);
  return aside.cliff == 1 && aside.clean.empty();
}

bool Aim::piles_on_fringe(int footprint) const {
  return footprint == 2 && spare_ > 0 && is_one_sided(machine_) &&
         machine_.range(throwing_side(machine_)).most == kClearingReach;
}

SnowRule Aim::rule_for(const Raster& lot, Pixel origin) const {
  SnowRule rule(planned_);
  if (!spares_fringe_) return rule;
  rule.closed.resize(lot.cells.size());
  for (Pixel p{0, 1}; p.y + 1 < lot.rows; ++p.y) {
    for (p.x = 1; p.x + 1 < lot.columns; ++p.x) {
      if (lot[p] < 0) continue;
      for (const Heading aim : kHeadings) {
        if (lot[step(p, aim)] == Raster::kCliff && !is_open({origin.x + p.x, origin.y + p.y}, aim, 1))
          rule.closed[lot.index(step(p, aim))] |= 1U << static_cast<unsigned>(aim);
      }
    }
  }
  return rule;
}

Ranges Aim::open_lanes(const Shore& shore, int footprint) const {
  Ranges lanes{shore.lanes};
  if (!landings_ || !spares_fringe_) return lanes;
  const Heading across = along(windrow::across(shore.axis()), 1);
  const Coord depth = footprint - 1 + std::max(kClearingReach, least_);
  const auto front_of = [&](Coord lane, Coord aside) {
    return step(step(shore.root(lane), across, aside), shore.drain,
                sign_of(shore.drain) > 0 ? footprint - 1 : 0);
  };
  const bool throws_along = footprint == 2 && spare_ > 0 && is_one_sided(machine_);
  Ranges closed;
  for (const Range range : common(lanes, doubtful_lanes(*landings_, shore, footprint, depth))) {
    // Along a straight shore a throw crosses at most three pixels of fringe, so only these lanes can be
    // awkward.
    for (const Coord end : {range.first, range.last}) {
      const Range near = Range{end - kFewLanes / 2, end + kFewLanes / 2} & shore.lanes;
      for (Coord lane = near.first; throws_along && lane <= near.last; ++lane) {
        if (is_awkward(*landings_, front_of(lane, 0), shore.drain) ||
            is_awkward(*landings_, front_of(lane, 1), shore.drain))
          closed.push_back({lane, lane});
      }
    }
    if (range.size() > kFewLanes && shore.roots.rise != 0) {
      closed.push_back(range);
      continue;
    }
    for (Coord aside = 0; aside < footprint; ++aside) {
      for (Coord lane = range.first, count = 1; lane <= range.last; lane += count) {
        const Pixel front = front_of(lane, aside);
        if (shore.roots.rise == 0)
          count = landings_->alike(front, shore.drain, depth, across, range.last - lane + 1);
        // Beside a slanted edge, one lane of a square may have a pixel more.
        if (!is_open(front, shore.drain, footprint)) closed.push_back({lane, lane + count - 1});
      }
    }
  }
  return without(lanes, joined(std::move(closed)));
}

std::vector<Run> Aim::fitted(Pixel start, std::vector<Run> runs) const {
  if (!landings_) return runs;
  std::vector<Run> all;
  all.reserve(runs.size());
  for (Run& rest : runs) {
    while (rest.count > 0) {
      const Run& run = all.emplace_back(landings_->fit(start, rest, machine_));
      start = step(start, run.heading, run.count);
      rest.count -= run.count;
    }
  }
  return all;
}

}  // namespace windrow
