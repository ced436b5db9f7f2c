#include "planners/free/steered_rows.hpp"

#include <map>
#include <numbers>
#include <set>

#include "drainage/motion/order.hpp"
#include "planners/free/rows.hpp"
#include "windrow/error.hpp"

namespace windrow {
namespace {

/// A set of rows is a loop if that would have so many turns. The order of fewer is better left free.
constexpr Coord kLeastRepeats = 12;
constexpr std::size_t kMostRows = 20'000;
/// The arcs of neighbouring turns cut nearly what the rows would have, so a row ends this share of the radius
/// early, but at most that share of a width. Against 0.4, it saves the fields 0.7% and leaves 0.04% more.
constexpr double kRunOn = 0.7;
/// The order is made again so many times, with the true cost of the turns that did not fit.
constexpr int kReorderings = 8;
/// The length of more rows than this hardly depends on where the first lies.
constexpr Coord kMostRowsSummed = 300;

/// A row or a loop of rows, as it is driven from each of its ends.
using Both = std::array<Pass, 2>;

Coord skip_for(double spacing, const Navigator& navigator) {
  return std::max<Coord>(1, static_cast<Coord>(std::ceil(2 * navigator.radius() / spacing - 1e-6)));
}

/// A field as it lies if its rows run east.
struct Turned {
  Turned(const RowField& field, const Contours& edges) {
    std::vector<Ring> laps = turned_back(rings_of(field.area), field.east), ground(edges.rings());
    for (std::size_t edge = 0; edge < edges.size(); ++edge)
      ground[edges.ring_of(edge)].push_back(edges[edge].a);
    lines = {kEndless, field.spacing};
    for (const Ring& ring : laps)
      lines.first = std::min(lines.first, extent_of(ring).low.y + field.phase * field.spacing);
    nudge_off_rows(laps, lines);
    lawn = {Contours(turned_back(ground, field.east)), Contours(laps), laps.size(), field.lapped_depth};
    blocks = linked_blocks(lawn.laps, laps.size(), lines);
  }

  RowLines lines;
  Lawn lawn{Contours({}), Contours({})};
  std::vector<Block> blocks;
};

class RowCutter {
 public:
  RowCutter(const RowField& field, const Navigator& navigator, std::vector<Both>& passes,
            std::vector<Segment>& missed)
      : field_(field),
        navigator_(navigator),
        skip_(skip_for(field.spacing, navigator)),
        turned_(field, navigator.ground()),
        passes_(passes),
        missed_(missed) {}

  void cut() {
    for (const Block& block : turned_.blocks) add(block);
  }

 private:
  /// What the tool's centre must drive, from west to east.
  Segment line_of(const Block& block, Coord row) const {
    const Segment line = chord_of(turned_.lawn, turned_.lines, block, row);
    const double most = std::max(0.0, line.b.x - line.a.x) / 2;
    return {rotated(line.a + Point{std::min(trim_at(turned_.lawn, block.west), most), 0}, field_.east),
            rotated(line.b - Point{std::min(trim_at(turned_.lawn, block.east), most), 0}, field_.east)};
  }

  Curve curve_of(const Segment& line, bool eastwards, double given = 0) const {
    const Point facing = field_.east * (eastwards ? 1 : -1);
    const double early = std::min(kRunOn * std::min(navigator_.radius(), 1.0) + given, line.length() / 3);
    const Curve whole{{(eastwards ? line.a : line.b) - rotated(navigator_.rig().tool, facing), facing},
                      std::max(line.length(), 15 * kShortestLeg)};
    return whole.between(early, whole.length - early);
  }

  void add_row(const Block& block, Coord row) {
    if (!is_needed(turned_.lawn, chord_of(turned_.lawn, turned_.lines, block, row))) return;
    if (passes_.size() > kMostRows)
      throw InputError("the lot has too many rows that must be written one by one; plan it in parts");
    const Segment line = line_of(block, row);
    Both both;
    for (const bool eastwards : {true, false}) {
      const Curve wanted = curve_of(line, eastwards);
      const std::vector<Curve> parts = navigator_.clearance().fitting_parts(wanted);
      Track& track = both[eastwards ? 0 : 1].track;
      if (!parts.empty()) track = navigator_.with_room_to_turn({std::ranges::max(parts, {}, &Curve::length)});
      if (track.empty()) return missed_.push_back(line);
      const Point tool = rotated(navigator_.rig().tool, wanted.from.facing);
      for (const Segment& lost :
           {Segment{wanted.from.at, track[0].from.at}, Segment{track[0].end().at, wanted.end().at}}) {
        if (lost.length() > 0.1) missed_.push_back(lost.shifted(tool));
      }
    }
    passes_.push_back(std::move(both));
  }

  /// The rows `first`, `first + step` and so on, 2 × (repeats + 2) of them, from the west.
  std::optional<Pass> loop_of(const Block& block, Coord first, Coord step, Coord repeats,
                              double given) const {
    const auto row = [&](Coord number) {
      return curve_of(line_of(block, first + number * step), number % 2 == 0, given);
    };
    const Curve out = row(0), back = row(1), last = row(2 * repeats), very_last = row(2 * repeats + 3);
    const Point west = last.from.at - out.from.at, east = last.end().at - out.end().at;
    const auto far = navigator_.direct(out.end(), back.from),
               near = navigator_.direct(back.end(), row(2).from);
    const double beyond = 1 + 1 / static_cast<double>(repeats);
    const Clearance& clearance = navigator_.clearance();
    if (!far || !near || std::min(out.length, very_last.length) < 2 + 2 * given || !clearance.fits(out) ||
        !clearance.fits(very_last) || !clearance.sweeps(*far, east * beyond) ||
        !clearance.sweeps(*near, west))
      return std::nullopt;
    Pass pass{{}, true, repeats};
    for (const auto& [line, turn, shift] : {std::tuple{out, *far, east}, {back, *near, west}}) {
      pass.track.push_back(line);
      pass.rest = pass.track.size();
      extend(pass.track, in_legs(turn));
      pass.shifts.resize(pass.track.size(), shift);
    }
    return pass;
  }

  /// Returns the rows that it takes, of one set.
  Coord add_loop(const Block& block, Coord first, Coord last) {
    const Coord repeats = ((last - first) / skip_ + 1) / 2 - 2, count = 2 * (repeats + 2);
    if (!field_.may_loop || repeats < kLeastRepeats) return 0;
    for (const double given : {0.0, 0.3, 0.7, 1.2, 2.0, 4.0}) {
      const auto up = loop_of(block, first, skip_, repeats, given * navigator_.scale());
      const auto down =
          up ? loop_of(block, first + (count - 1) * skip_, -skip_, repeats, given * navigator_.scale()) : up;
      if (up && down) return passes_.push_back({*up, *down}), count;
    }
    return 0;
  }

  /// Where a block tapers, its rows are too short to turn between, so more of them stay out of the loops.
  void add(const Block& block) {
    Coord low = block.low + 2 * skip_, high = block.high - 2 * skip_;
    const double least = 6 + 8 * navigator_.scale();
    const auto is_short = [&](Coord row) { return line_of(block, row).length() < least; };
    for (Coord count = 0; count < 2000 && low < high && is_short(low); ++count) ++low;
    for (Coord count = 0; count < 2000 && low < high && is_short(high); ++count) --high;
    for (Coord row = block.low; row < std::min(low, block.high + 1); ++row) add_row(block, row);
    for (Coord first = low; first < low + skip_; ++first) {
      for (Coord row = first + skip_ * add_loop(block, first, high); row <= block.high; row += skip_)
        add_row(block, row);
    }
  }

  const RowField& field_;
  const Navigator& navigator_;
  Coord skip_;
  Turned turned_;
  std::vector<Both>& passes_;
  std::vector<Segment>& missed_;
};

std::vector<std::size_t> order_of(const std::vector<Both>& passes, Point from, Point to, Coord skip,
                                  Navigator& navigator) {
  Ports ends{.places = {}, .cost = {}, .neighbours = static_cast<std::size_t>(4 * skip + 8)};
  for (const Both& both : passes)
    ends.places.insert(ends.places.end(), {both[0].start().at, both[1].start().at});
  ends.places.insert(ends.places.end(), {from, to});
  const auto entry = [&](std::size_t end) { return passes[end / 2][end % 2].start(); };
  const auto exit = [&](std::size_t end) { return passes[end / 2][1 - end % 2].end(); };

  // A turn is taken to be on open ground until an order has used it.
  std::map<std::pair<std::size_t, std::size_t>, double> costs;
  std::set<std::pair<std::size_t, std::size_t>> tried;
  ends.cost = [&](std::size_t a, std::size_t b) {
    const auto [known, is_new] = costs.try_emplace({a, b}, distance(ends.places[a], ends.places[b]));
    if (is_new && b / 2 < passes.size())
      known->second = std::max(known->second, navigator.least_cost(exit(a), entry(b)));
    return known->second;
  };
  std::vector<std::size_t> order = shortest_order(ends);
  for (int round = 0; round < kReorderings; ++round) {
    double surprise = 0;
    for (std::size_t i = 2; i + 2 < order.size(); i += 2) {
      const auto [a, b] = std::minmax(order[i], order[i + 1]);
      if (!tried.emplace(a, b).second) continue;
      const double hoped = ends.cost(a, b);
      const std::optional<Track> turn = navigator.direct(exit(order[i]), entry(order[i + 1]));
      const std::optional<Polyline> way =
          turn ? std::nullopt : navigator.way_of_a_disc(exit(a).at, entry(b).at);
      const double cost =
          turn ? cost_of(*turn) : std::max(hoped, way ? length_of(*way) : 2 * hoped) + 5 * navigator.radius();
      surprise += (costs[{a, b}] = std::max(cost, hoped)) - hoped;
    }
    if (surprise < 4 * navigator.scale()) break;
    order = shortest_order(ends, order);
  }
  return order;
}

}  // namespace

std::vector<Segment> drive_rows(std::span<const RowField> fields, Point towards, Navigator& navigator,
                                Route& route) {
  std::vector<Both> passes;
  std::vector<Segment> missed;
  for (const RowField& field : fields) {
    if (!field.area.empty()) RowCutter(field, navigator, passes, missed).cut();
  }
  if (passes.empty()) return missed;
  const std::vector<std::size_t> order =
      order_of(passes, route.pose().at, towards, skip_for(fields[0].spacing, navigator), navigator);
  for (std::size_t i = 1; i + 1 < order.size(); i += 2) {
    Both& both = passes[order[i] / 2];
    if (!route.add(std::move(both[order[i] % 2]))) route.add(std::move(both[1 - order[i] % 2]));
  }
  return missed;
}

double length_of_rows(const RowField& field, const Navigator& navigator) {
  const double spacing = field.spacing, skip = static_cast<double>(skip_for(spacing, navigator)) * spacing;
  const double turn = skip + (std::numbers::pi - 2 - 2 * kRunOn) * navigator.radius();
  double length = area_of(field.area) / spacing;
  if (extent_of(field.area[0].outer).size() < kMostRowsSummed * spacing) {
    const Turned turned(field, navigator.ground());
    length = 0;
    for (const Block& block : turned.blocks) {
      for (Coord row = block.low; row <= block.high; ++row)
        length += chord_of(turned.lawn, turned.lines, block, row).length();
    }
  }
  for (const Ring& ring : turned_back(rings_of(field.area), field.east)) {
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Point edge = ring[(i + 1) % ring.size()] - ring[i];
      // Each turn also runs along the edge, as far as the ends of its rows lie apart.
      const double turns = std::abs(edge.y) / spacing / 2;
      length += turns * turn + std::min(turns, skip / 2) * (norm(edge) - std::abs(edge.y));
    }
  }
  return length;
}

}  // namespace windrow
