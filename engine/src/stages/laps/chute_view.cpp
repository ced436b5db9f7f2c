#include "stages/laps/chute_view.hpp"

#include "ground/walls.hpp"
#include "stages/laps/tuning.hpp"

namespace windrow::edge_laps {
namespace {

/// What the intervals, each widened by `margin`, leave of [0, 1].
Intervals complement(Intervals intervals, double margin) {
  std::sort(intervals.begin(), intervals.end());
  Intervals rest;
  double from = 0;
  for (const auto& [start, end] : intervals) {
    if (start - margin > from) rest.emplace_back(from, std::min(1.0, start - margin));
    from = std::max(from, end + margin);
    if (from >= 1) return rest;
  }
  rest.emplace_back(from, 1);
  return rest;
}

Ring without_short_edges(const Ring& ring) {
  Ring kept;
  for (const Point point : ring) {
    if (kept.empty() || distance(kept.back(), point) >= kNoLength) kept.push_back(point);
  }
  while (kept.size() > 1 && distance(kept.back(), kept.front()) < kNoLength) kept.pop_back();
  return kept;
}

}  // namespace

ChuteView::ChuteView(const Outline& outline, const Contours& ground, const Machine& machine)
    : ground_(ground),
      obstacles_(rings_of(outline.obstacles)),
      cliffs_(rings_of(outline.cliffs)),
      walls_(rings_of(machine.rule.handling == Handling::thrown ? walls_of(outline) : FineArea{})),
      outside_(outline.outside) {
  if (machine.rule.handling != Handling::thrown) return;
  const bool throws_right = machine.range(Side::right).least <= machine.range(Side::right).most;
  least_throw_ = static_cast<double>(machine.range(throws_right ? Side::right : Side::left).least);
}

Intervals ChuteView::spoilt_parts(const Segment& base, Point way, double depth) const {
  // A cliff just as wide as the machine takes its throw.
  constexpr double kRounding = 0.01;
  Intervals spoilt = shadows(walls_, base, way, depth - kRounding);
  const auto is_far_side = [&](std::size_t edge) { return dot(ground_[edge].left(), way) > kRounding; };
  for (const auto& part : shadows(ground_, base, way, depth - kRounding, is_far_side)) spoilt.push_back(part);
  return spoilt;
}

bool ChuteView::has_room(const Segment& path, Point way, double distance) const {
  return spoilt_parts(path, way, distance + 0.5).empty();
}

Intervals ChuteView::open_parts(const Segment& edge, double depth) const {
  const Point way = edge.left() * -1;
  // The berth reaches past both ends, where a wall may begin.
  const double berth = (least_throw_ > 0 ? kAuger : kBerth) / edge.length();
  const Segment wide = edge.between(-berth, 1 + berth);
  Intervals walls = shadows(obstacles_, wide, way, depth + 0.5);
  if (outside_ == Edge::wall) {
    for (const auto& gap : complement(shadows(cliffs_, wide, way, depth + 0.75), 0)) {
      if ((gap.second - gap.first) * wide.length() > kNoLength / 10) walls.push_back(gap);
    }
  }
  if (least_throw_ > 0) {
    for (const auto& part : spoilt_parts(wide, way, std::max(depth + 0.5, least_throw_) + 0.5))
      walls.push_back(part);
  }
  for (auto& [from, to] : walls)
    std::tie(from, to) = std::pair{from * (1 + 2 * berth) - berth, to * (1 + 2 * berth) - berth};
  return complement(walls, berth);
}

std::vector<Portion> ChuteView::portions(const Ring& lap, double depth) const {
  const Ring ring = without_short_edges(lap);
  std::vector<Portion> portions;
  for (std::size_t i = 0; i < ring.size() && ring.size() > 1; ++i) {
    const Segment edge{ring[i], ring[(i + 1) % ring.size()]};
    double done = 0;
    for (const auto& [from, to] : open_parts(edge, depth)) {
      if (to - from < 1 && (to - from) * edge.length() < kBerth) continue;
      if (from > done) portions.push_back({edge.between(done, from), false});
      portions.push_back({edge.between(from, to), true});
      done = to;
    }
    if (done < 1) portions.push_back({edge.between(done, 1), false});
  }
  return portions;
}

std::optional<EdgeAhead> ChuteView::edge_ahead(const Segment& base, Point way, double most) const {
  const auto first = ground_.cast(base.a, way, most);
  const auto last = first ? ground_.cast(base.b, way, most) : std::nullopt;
  if (!first || !last) return std::nullopt;
  const auto [nearest, farthest] =
      std::minmax({distance(base.a, ground_.at(*first)), distance(base.b, ground_.at(*last))});
  // Between the outer lines the ground may reach farther, or have an edge that they miss.
  const auto is_aslant = [&](std::size_t edge) { return -dot(ground_[edge].left(), way) < kLeastSquareness; };
  const Segment beyond = base.shifted(way * (farthest + kBerth));
  if (!ground_.clear(beyond, kNoLength) || !shadows(ground_, base, way, farthest + kBerth, is_aslant).empty())
    return std::nullopt;
  return EdgeAhead{nearest, farthest};
}

}  // namespace windrow::edge_laps
