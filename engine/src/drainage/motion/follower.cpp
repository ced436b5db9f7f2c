#include "drainage/motion/follower.hpp"

#include <numbers>
#include <utility>

namespace windrow {
namespace {

/// In radians. A sharper corner may be worth a manoeuvre.
constexpr double kGentlest = 0.7;
/// A bridge passes over at most so many short stretches.
constexpr std::size_t kMostPassedOver = 24;

bool is_closed(const Polyline& line) { return line.size() > 2 && line.front() == line.back(); }

/// At the start of edge `i`, towards the left.
double turn_at(const Polyline& line, std::size_t i) {
  const std::size_t last = line.size() - 1;
  if ((i == 0 || i == last) && !is_closed(line)) return 0;
  return angle_between(Segment{line[i == 0 ? last - 1 : i - 1], line[i]}.forward(),
                       Segment{line[i], line[i == last ? 1 : i + 1]}.forward());
}

/// Moves each corner to the left.
Polyline shifted(const Polyline& line, const std::vector<double>& by) {
  Polyline moved;
  for (std::size_t i = 0; i < line.size(); ++i) {
    const bool is_last = i + 1 == line.size();
    const Point left = Segment{line[is_last ? i - 1 : i], line[is_last ? i : i + 1]}.left();
    const double half = turn_at(line, i) / 2;
    moved.push_back(line[i] +
                    rotated(left, towards(is_last ? half : -half)) * (by[i] / std::max(std::cos(half), 0.4)));
  }
  if (is_closed(line)) moved.back() = moved.front();
  return moved;
}

/// The line of the reference point. Before a body turns away from the edge, it must have drawn off from it.
Polyline for_the_rig(const Guide& guide, const Navigator& navigator) {
  const Rig& rig = navigator.rig();
  if (rig.is_disc()) return guide.line;
  const double inwards = guide.has_edge_on_left ? -1 : 1, overhang = rig.overhang();
  const double outer = navigator.radius() + 0.5,
               swing = std::hypot(outer, overhang) - outer +
                       (navigator.radius() > 0 ? 1.5 * kChordDoubt * overhang : 0);
  // A ramp that fades over this length keeps the corners inside.
  const double fade = std::max(1.5 * overhang, 1.0), ramp = 5 * fade;
  Polyline line;
  for (std::size_t i = 0; i + 1 < guide.line.size(); ++i) {
    const Segment edge{guide.line[i], guide.line[i + 1]};
    line.push_back(edge.a);
    for (double along = fade / 2; swing > guide.spare && along < edge.length() - fade / 3;
         along += fade / 2) {
      if (along > ramp) along = std::max(along, edge.length() - ramp);
      line.push_back(edge.at(along / edge.length()));
    }
  }
  line.push_back(guide.line.back());

  // Each corner adds its share to all within reach of it, going round either way.
  const std::size_t count = line.size();
  std::vector<double> gaps(count);
  for (const bool is_back : {false, true}) {
    double gap = 0;
    std::vector<double> side(count);
    for (std::size_t step = 0; step < (is_closed(line) ? 2 : 1) * count; ++step) {
      const std::size_t i = is_back ? count - 1 - step % count : step % count;
      const std::size_t before = step % count == 0 ? i : is_back ? i + 1 : i - 1;
      const double turn = step % count == 0 && step > 0 ? 0 : std::max(0.0, inwards * turn_at(line, i));
      side[i] = gap =
          std::min(swing, gap * std::exp(-distance(line[before], line[i]) / fade) + 0.8 * overhang * turn);
    }
    for (std::size_t i = 0; i < count; ++i) gaps[i] = std::max(gaps[i], side[i]);
  }
  // A tool on the far side cannot get to the edge.
  const double aside = std::max(-inwards * rig.tool.y, -guide.spare);
  for (double& gap : gaps) gap = inwards * (aside + std::max(0.0, gap - guide.spare - std::abs(rig.tool.y)));
  line = shifted(line, gaps);
  // Rounding would turn a very short edge, and swing the body with it.
  const Point end = line.back();
  line.erase(std::unique(line.begin(), line.end(),
                         [](Point a, Point b) { return distance(a, b) < 4 * kShortestLeg; }),
             line.end());
  line.back() = end;
  return line;
}

/// A part of the line that can be driven as it is, with its place along the line.
struct Stretch {
  Track track;
  double first = 0;
  double last = 0;
};

class Follower {
 public:
  Follower(const Guide& guide, const Navigator& navigator)
      : navigator_(navigator), line_(for_the_rig(guide, navigator)), price_(guide.price), along_{0} {
    for (std::size_t i = 1; i < line_.size(); ++i)
      along_.push_back(along_.back() + distance(line_[i - 1], line_[i]));
  }

  std::vector<Followed> laps() const {
    std::vector<Stretch> rest = stretches();
    if (rest.empty()) return {};
    std::vector<Followed> laps;
    Track done;
    for (std::size_t at = 0; at < rest.size();) {
      const Bridge bridge = best_bridge(std::span(rest).subspan(at));
      extend(done, cut(rest[at].track, 0, length_of(rest[at].track) - bridge.before));
      if (bridge.over == 0) laps.push_back({std::exchange(done, {})});
      extend(done, bridge.track);
      at += std::max<std::size_t>(bridge.over, 1);
      if (bridge.over == 0) continue;
      rest[at].track = cut(rest[at].track, bridge.after, kEndless);
      rest[at].first += bridge.after;
    }
    if (is_closed(line_) && distance(laps.back().track.back().end().at, laps[0].track[0].from.at) < 1e-6) {
      if (laps.size() == 1) return {{laps[0].track, true}};
      extend(laps.back().track, laps[0].track);
      laps.erase(laps.begin());
    }
    for (Followed& lap : laps) lap.track = navigator_.with_room_to_turn(lap.track);
    std::erase_if(laps, [&](const Followed& lap) { return length_of(lap.track) < navigator_.scale(); });
    return laps;
  }

 private:
  struct Bridge {
    Track track;
    /// What it takes off the stretches at its ends, and how many further on it lands; 0 if there is none.
    double before = 0;
    double after = 0;
    std::size_t over = 0;
    double cost = kEndless;
  };

  /// Rounds the corner at the end of the track into `next`, if that fits.
  bool rounds(Track& track, const Curve& next) const {
    Curve& last = track.back();
    const double turn = angle_between(last.from.facing, next.from.facing), radius = navigator_.radius();
    if (distance(last.end().at, next.from.at) > 1e-6) return false;
    if (radius == 0) {
      if (!navigator_.clearance().swings(last.end(), next.from.facing)) return false;
      return track.push_back(next), true;
    }
    const double tangent = radius * std::tan(std::abs(turn) / 2);
    if (std::abs(turn) > kGentlest || tangent > last.length || tangent > next.length) return false;
    const Curve arc{last.after(last.length - tangent), radius * std::abs(turn),
                    std::copysign(1 / radius, turn)};
    if (!navigator_.clearance().fits(arc)) return false;
    last.length -= tangent;
    track.insert(track.end(), {arc, next.between(tangent, next.length)});
    return true;
  }

  /// A closed line is cut in the middle of its longest edge.
  std::vector<Stretch> stretches() const {
    const std::size_t edges = line_.size() - 1;
    std::size_t start = 0;
    for (std::size_t i = 0; is_closed(line_) && i < edges; ++i)
      start = along_[i + 1] - along_[i] > along_[start + 1] - along_[start] ? i : start;
    std::vector<Stretch> found;
    for (std::size_t k = 0; k < edges + (is_closed(line_) ? 1 : 0); ++k) {
      const std::size_t i = (start + k) % edges;
      const Segment whole{line_[i], line_[i + 1]};
      const Segment edge = whole.between(is_closed(line_) && k == 0 ? 0.5 : 0, k == edges ? 0.5 : 1);
      if (edge.length() < 1e-6) continue;
      for (const Curve& part : navigator_.clearance().fitting_parts(straight(edge))) {
        const double first =
            along_[i] + distance(whole.a, part.from.at) + (start + k >= edges ? along_.back() : 0);
        if (found.empty() || !rounds(found.back().track, part)) found.push_back({{part}, first});
        found.back().last = first + part.length;
      }
    }
    std::erase_if(found, [](const Stretch& one) { return length_of(one.track) < 0.25; });
    return found;
  }

  Point point_at(double along) const {
    along = std::fmod(along, along_.back() + 1e-9);
    const auto i = std::clamp<std::size_t>(std::ranges::upper_bound(along_, along) - along_.begin(), 1,
                                           line_.size() - 1);
    return between(line_[i - 1], line_[i],
                   (along - along_[i - 1]) / std::max(along_[i] - along_[i - 1], 1e-9));
  }

  /// In square widths, beside the line between two places along it.
  double missed(double first, double last, const Track& bridge) const {
    std::vector<Segment> cutting{{point_at(first), point_at(first)}, {point_at(last), point_at(last)}};
    for (const Curve& curve : bridge) {
      if (curve.length > 0) curve.for_each_chord([&](const Segment& chord) { cutting.push_back(chord); });
    }
    constexpr int kSamples = 12;
    double sum = 0;
    for (int i = 0; i < kSamples; ++i) {
      const Point place = point_at(std::lerp(first, last, (i + 0.5) / kSamples));
      double gap = 1;
      for (const Segment& chord : cutting) gap = std::min(gap, distance(place, chord));
      sum += gap;
    }
    return sum * (last - first) / kSamples;
  }

  /// From the first stretch to a later one.
  Bridge best_bridge(std::span<const Stretch> rest) const {
    constexpr std::pair<double, double> kGiven[] = {{0, 0},   {0.3, 0.3}, {0.6, 0.6}, {1, 1},     {1.5, 1.5},
                                                    {0, 1.5}, {1.5, 0},   {2.2, 2.2}, {3.2, 3.2}, {1, 3.2},
                                                    {3.2, 1}, {5, 5},     {8, 8}};
    constexpr double kKept = 0.1;
    const Stretch& here = rest[0];
    const double scale = navigator_.scale(), length = length_of(here.track);
    Bridge best;
    for (std::size_t over = 1; over < std::min(rest.size(), kMostPassedOver); ++over) {
      const Stretch& there = rest[over];
      const double other = length_of(there.track);
      int found = 0;
      for (const auto& [one, two] : kGiven) {
        const double before = std::clamp(length - kKept, 0.0, one * scale),
                     after = std::min(other - kKept, two * scale);
        const double passed = there.first + after - here.last + before;
        const auto track =
            navigator_.direct(pose_on(here.track, length - before), pose_on(there.track, after),
                              passed + std::min(best.cost, 9 * scale + 3));
        if (!track) continue;
        // One that ends on a short stretch has more to come.
        const double cost = cost_of(*track) - passed +
                            price_ * missed(here.last - before, there.first + after, *track) +
                            (other - after < scale && over + 1 < rest.size() ? 6 * scale : 0);
        if (cost < best.cost) best = {*track, before, after, over, cost};
        if (++found == 4) break;
      }
      if (other > 3 * scale && (best.over > 0 || other > 12 * scale)) break;
    }
    return best;
  }

  const Navigator& navigator_;
  Polyline line_;
  double price_;
  /// The line's length up to each corner.
  std::vector<double> along_;
};

}  // namespace

std::vector<Followed> follow(const Guide& guide, const Navigator& navigator) {
  // An island that is smaller than the turning circle gets that circle.
  const Point middle = extent_of(guide.line).centre();
  const double radius = navigator.radius(), turning = signed_area(guide.line);
  if (is_closed(guide.line) && (turning < 0) != guide.has_edge_on_left &&
      std::ranges::all_of(guide.line, [&](Point point) { return distance(point, middle) < radius; })) {
    const double hand = std::copysign(1, turning);
    const Curve circle{{middle - Point{0, hand * radius}}, 2 * std::numbers::pi * radius, hand / radius};
    const bool sees_it = navigator.ground().clear(
        {circle.from.at,
         std::ranges::min(guide.line, {}, [&](Point point) { return distance(point, circle.from.at); })},
        0.1);
    if (sees_it && navigator.clearance().fits(circle)) return {{{circle}, true}};
  }
  return guide.line.size() < 2 ? std::vector<Followed>{} : Follower(guide, navigator).laps();
}

Track entered(const Followed& lap, Pose from, const Navigator& navigator) {
  if (!lap.is_closed) return lap.track;
  // The nearest place, and some way on from there, on a curve that is driven forwards and has room to spare.
  double nearest = kEndless, start = 0, length = 0;
  for (const Curve& curve : lap.track) {
    const Segment chord{curve.from.at, curve.end().at};
    if (distance(from.at, chord) < nearest) {
      nearest = distance(from.at, chord);
      start = length + chord.nearest_part(from.at) * std::abs(curve.length);
    }
    length += std::abs(curve.length);
  }
  double least = kEndless, best = start;
  for (const double on : {0.01, 1.0, 2.0, 3.0, 5.0, 8.0, -1.0, -3.0, 13.0, 21.0, -8.0}) {
    const double at = std::fmod(start + on * navigator.scale() + 64 * length, length);
    const Track round = cut(lap.track, at - 2 * kShortestLeg, at + 2 * kShortestLeg);
    if (round.size() != 1 || round[0].length < 0) continue;
    const Pose pose = pose_on(lap.track, at);
    const std::optional<Track> way = navigator.direct(from, pose, least);
    const double cost =
        (way ? cost_of(*way) : 2 * navigator.least_cost(from, pose) + 20 * navigator.scale()) +
        (navigator.can_turn(pose, false) && navigator.can_turn(pose, true) ? 0 : 30 * navigator.scale());
    if (cost < least) least = cost, best = at;
  }
  Track track = cut(lap.track, best, kEndless);
  extend(track, cut(lap.track, 0, best));
  return track;
}

}  // namespace windrow
