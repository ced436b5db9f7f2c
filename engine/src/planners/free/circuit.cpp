#include "planners/free/circuit.hpp"

#include <map>
#include <numeric>
#include <stdexcept>

#include "drainage/motion/room.hpp"
#include "geometry/partition.hpp"

namespace windrow {
namespace {

constexpr std::size_t kNone = -1;

/// A corner of a closed path.
struct Node {
  Point at;
  std::size_t next = kNone;
  /// Whether the way to the next node cuts grass that nothing else cuts. Any other way may be shortened.
  bool cuts = false;
  std::size_t loop = kNone;
};

/// Closed paths are numbered: the laps' rings first, then the circuits of rows.
class Splicer {
 public:
  Splicer(const Lawn& lawn, const Rows& rows)
      : lawn_(lawn), laps_(lawn.laps), rows_(rows), paths_(laps_.rings() + rows.ends.size()) {}

  std::vector<Waypoint> tour(Point garage) {
    join_rows();
    join_rings();
    const std::size_t start = add_node(garage, false);
    nodes_[start].next = start;
    joins_.emplace_back(lap_node(laps_.nearest(garage).value_or(Station{})), start);
    chain_rings();
    for (const auto& [a, b] : joins_) splice(a, b);
    return waypoints_from(start);
  }

 private:
  std::size_t add_node(Point at, bool cuts) {
    nodes_.push_back({at, nodes_.size() + 1, cuts});
    return nodes_.size() - 1;
  }

  std::size_t lap_node(Station station) {
    const auto [place, is_new] = lap_nodes_.try_emplace(station);
    if (is_new) place->second = add_node(laps_.at(station), true);
    return place->second;
  }

  void add_loop(std::size_t node, const RowLoop& loop) {
    nodes_[node].loop = loops_.size();
    loops_.push_back(loop);
  }

  /// The link from a row's end to its mate follows the lap, until it is pulled tight.
  void add_link(const RowEnd& end) {
    const std::size_t from = add_node(end.stop, end.serpentine.has_value());
    if (end.serpentine) return add_loop(from, *end.serpentine);
    Station at = end.station, to = rows_.ends[end.mate].station;
    if (!end.links_forward) std::swap(at, to);
    Polyline way{laps_.at(at)};
    while (at.edge != to.edge || at.part > to.part) {
      at = {laps_.next(at.edge), 0};
      way.push_back(laps_.at(at));
    }
    way.push_back(laps_.at(to));
    if (!end.links_forward) std::ranges::reverse(way);
    for (const Point point : way) add_node(point, false);
  }

  /// Each circuit of rows hangs on the first lap that it meets, and takes in the other laps on its way.
  void join_rows() {
    const std::vector<RowEnd>& ends = rows_.ends;
    std::vector<std::pair<Station, std::size_t>> joins;
    std::vector<bool> driven(ends.size() / 2);
    // A circuit that starts at a west end whose link lies behind it turns the way the racetracks do.
    std::vector<std::size_t> starts(ends.size());
    std::iota(starts.begin(), starts.end(), 0);
    std::stable_partition(starts.begin(), starts.end(),
                          [&](std::size_t end) { return end % 2 == 0 && !ends[end].links_forward; });
    for (const std::size_t start : starts) {
      if (driven[start / 2] || !(ends[start].needed || ends[start].serpentine)) continue;
      const std::size_t path = laps_.rings() + start, first = nodes_.size();
      for (std::size_t end = start; !driven[end / 2]; end = ends[end ^ 1].mate) {
        driven[end / 2] = true;
        const std::size_t node = add_node(ends[end].stop, ends[end].needed);
        add_link(ends[end ^ 1]);
        for (const std::size_t side : {0, 1}) {
          const Station station = ends[end ^ side].station;
          if ((end == start || ends[end].needed) && paths_.join(path, laps_.ring_of(station.edge)))
            joins.emplace_back(station, node + side);
        }
      }
      nodes_.back().next = first;
    }
    for (const auto& [station, node] : joins) joins_.emplace_back(lap_node(station), node);
  }

  /// From its westmost vertex each ring but the outermost sees one that reaches further west.
  void join_rings() {
    struct Sight {
      double length;
      Station from, to;
    };
    std::vector<Sight> sights;
    for (std::size_t ring = 0; ring < laps_.rings(); ++ring) {
      Station from{laps_.first(ring), 0};
      for (std::size_t edge = from.edge; edge < laps_.first(ring + 1); ++edge) {
        if (laps_[edge].a.x < laps_.at(from).x) from.edge = edge;
      }
      const auto other = [&](std::size_t edge) { return laps_.ring_of(edge) != ring; };
      const Point eye = laps_.at(from);
      if (const auto to = laps_.cast(eye, {-1, 0}, kEndless, other))
        sights.push_back({distance(eye, laps_.at(*to)), from, *to});
      if (const auto to = laps_.nearest(eye, other); to && can_drive(lawn_.ground, eye, laps_.at(*to)))
        sights.push_back({distance(eye, laps_.at(*to)), from, *to});
    }
    std::ranges::stable_sort(sights, {}, &Sight::length);
    for (const Sight& sight : sights) {
      if (!paths_.join(laps_.ring_of(sight.from.edge), laps_.ring_of(sight.to.edge))) continue;
      const std::size_t from = lap_node(sight.from);
      joins_.emplace_back(from, lap_node(sight.to));
    }
    for (std::size_t ring = 1; ring < laps_.rings(); ++ring) {
      if (paths_.join(0, ring)) throw std::logic_error("an edge lap is cut off from the others");
    }
  }

  /// Racetracks start from lap nodes: one at their top, and one more wherever a join interrupts them.
  void hang(const Racetracks& tracks) {
    const RowLoop& rows = tracks.rows;
    const double gap = (rows.near.b.y - rows.near.a.y) / static_cast<double>(rows.count - 1);
    const auto lower_row = [&](Coord pair) {
      return crossing(laps_, tracks.edge, rows.near.a.y + gap * static_cast<double>(2 * pair + 1));
    };
    const Coord pairs = rows.count / 2;
    for (Coord done = 0; done < pairs;) {
      const std::size_t node = lap_node(lower_row(done));
      Coord until = pairs;
      const auto after = lap_nodes_.upper_bound(lower_row(done));
      if (after != lap_nodes_.end() && after->first <= lower_row(pairs - 1)) {
        const double row = (laps_.at(after->first).y - rows.near.a.y) / gap;
        until = std::clamp(static_cast<Coord>(std::ceil((row - 1) / 2)), done + 1, pairs);
      }
      add_loop(node, rows.slice(2 * done, 2 * until));
      done = until;
    }
  }

  void chain_rings() {
    for (const Racetracks& tracks : rows_.racetracks) hang(tracks);
    for (std::size_t edge = 0; edge < laps_.size(); ++edge) lap_node({edge, 0});
    for (auto place = lap_nodes_.begin(); place != lap_nodes_.end(); ++place) {
      const auto next = std::next(place);
      const std::size_t edge = place->first.edge;
      const bool same_edge = next != lap_nodes_.end() && next->first.edge == edge;
      nodes_[place->second].next = same_edge ? next->second : lap_nodes_.at({laps_.next(edge), 0});
    }
  }

  /// At `a` the machine crosses to `b`, drives all of that path, and comes back.
  void splice(std::size_t a, std::size_t b) {
    const Node after_a = nodes_[a], after_b = nodes_[b];
    nodes_[a] = {after_a.at, nodes_.size()};
    nodes_.push_back(after_b);
    nodes_[b] = {after_b.at, nodes_.size()};
    nodes_.push_back(after_a);
  }

  std::vector<Waypoint> waypoints_from(std::size_t start) const {
    std::vector<Waypoint> waypoints;
    Polyline link;
    const auto drive_link = [&] {
      const auto passable = [&](Point from, Point to) { return can_drive(lawn_.ground, from, to); };
      for (const Point point : pulled_tight(std::move(link), passable)) add_waypoint(waypoints, point);
      link.clear();
    };
    std::size_t at = start;
    do {
      const Node& node = nodes_[at];
      link.push_back(node.at);
      if (node.cuts) drive_link();
      if (node.loop != kNone) waypoints.back().rows = loops_[node.loop];
      at = node.next;
    } while (at != start);
    link.push_back(nodes_[start].at);
    drive_link();
    return waypoints;
  }

  /// A waypoint that lies straight on from the one before takes its place.
  static void add_waypoint(std::vector<Waypoint>& waypoints, Point to) {
    constexpr double kStraight = 1e-6;
    const std::size_t n = waypoints.size();
    const bool plain = n >= 2 && !waypoints[n - 1].rows && !waypoints[n - 2].rows;
    if (plain && distance(waypoints[n - 1].to, Segment{waypoints[n - 2].to, to}) < kStraight)
      waypoints.pop_back();
    waypoints.push_back({to, {}});
  }

  const Lawn& lawn_;
  const Contours& laps_;
  const Rows& rows_;
  std::vector<Node> nodes_;
  std::vector<RowLoop> loops_;
  std::map<Station, std::size_t> lap_nodes_;
  Partition paths_;
  std::vector<std::pair<std::size_t, std::size_t>> joins_;
};

}  // namespace

std::vector<Waypoint> circuit_of(const Lawn& lawn, const Rows& rows, Point garage) {
  return Splicer(lawn, rows).tour(garage);
}

}  // namespace windrow
