#include "stages/laps/chute_view.hpp"

#include "ground/walls.hpp"

namespace windrow::edge_laps {
namespace {

/// Rounding turns a short glide, and its chute with it, by a few degrees. So laps keep no edge shorter than
/// this, and throws keep `kBerth` from the end of a wall.
constexpr double kShortest = 0.02;
constexpr double kBerth = 0.1;
/// A glide takes snow from half a width past its end, and throws that too.
constexpr double kAugerBerth = 0.48;

Intervals merged(Intervals intervals, double gap) {
  std::sort(intervals.begin(), intervals.end());
  Intervals whole;
  for (const auto& [from, to] : intervals) {
    if (whole.empty() || from > whole.back().second + gap) whole.emplace_back(from, to);
    whole.back().second = std::max(whole.back().second, to);
  }
  return whole;
}

/// What the intervals, each widened by `margin`, leave of [0, 1].
Intervals complement(const Intervals& intervals, double margin) {
  Intervals rest;
  double from = 0;
  for (const auto& [start, end] : merged(intervals, 2 * margin)) {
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
    if (kept.empty() || distance(kept.back(), point) >= kShortest) kept.push_back(point);
  }
  while (kept.size() > 1 && distance(kept.back(), kept.front()) < kShortest) kept.pop_back();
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

Intervals ChuteView::open_parts(const Segment& base, Point way, double depth, bool is_lap) const {
  // The berth reaches past both ends, where a wall may begin.
  const double berth = (is_lap && least_throw_ > 0 ? kAugerBerth : kBerth) / base.length();
  const Segment wide = base.between(-berth, 1 + berth);
  Intervals walls = shadows(obstacles_, wide, way, depth + 0.5);
  if (outside_ == Edge::wall) {
    for (const auto& gap : complement(shadows(cliffs_, wide, way, depth + 0.75), 0)) {
      if ((gap.second - gap.first) * wide.length() > kShortest / 10) walls.push_back(gap);
    }
  }
  if (is_lap && least_throw_ > 0) {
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
    for (const auto& [from, to] : open_parts(edge, edge.left() * -1, depth, true)) {
      if (to - from < 1 && (to - from) * edge.length() < kBerth) continue;
      if (from > done) portions.push_back({edge.between(done, from), false});
      portions.push_back({edge.between(from, to), true});
      done = to;
    }
    if (done < 1) portions.push_back({edge.between(done, 1), false});
  }
  return portions;
}

std::optional<Station> ChuteView::edge_ahead(Point from, Point way, double most,
                                             double least_squareness) const {
  const auto hit = ground_.cast(from, way, most);
  if (!hit || std::abs(dot(way, ground_[hit->edge].left())) < least_squareness) return std::nullopt;
  const Segment over{ground_.at(*hit) - way * 0.5, ground_.at(*hit) + way * 0.5};
  const bool is_wall = !obstacles_.clear(over, 1e-5) || (outside_ == Edge::wall && cliffs_.clear(over, 1));
  return is_wall ? std::nullopt : hit;
}

std::optional<Beam> ChuteView::beam(const Segment& base, Point way, double most,
                                    double least_squareness) const {
  const auto squareness = [&](Station station) { return std::abs(dot(way, ground_[station.edge].left())); };
  // Most lines end at a wall, and this is the cheap way to tell.
  const auto first = edge_ahead(base.a, way, most, least_squareness);
  const auto last = first ? edge_ahead(base.b, way, most, least_squareness) : std::nullopt;
  if (!first || !last) return std::nullopt;
  const Beam beam{distance(base.a, ground_.at(*first)), distance(base.b, ground_.at(*last)),
                  std::min(squareness(*first), squareness(*last))};
  const double depth = std::max(beam.first, beam.last);
  // A beam no wider than the machine may end on a curve. A wider one must meet one edge and nothing else.
  const bool narrow = base.length() <= 1 && std::abs(beam.first - beam.last) <= 1;
  if (!narrow && (first->edge != last->edge || shadows(ground_, base, way, depth).size() > 1))
    return std::nullopt;
  // With walls all round, a cliff further on must not vouch for a nearer edge.
  const Segment ends{ground_.at(*first) - way * 0.5, ground_.at(*last) - way * 0.5};
  const Intervals all{{0, 1}};
  if (!shadows(obstacles_, base, way, depth).empty() || open_parts(ends, way, narrow ? 1 : 0.5, false) != all)
    return std::nullopt;
  return beam;
}

}  // namespace windrow::edge_laps
