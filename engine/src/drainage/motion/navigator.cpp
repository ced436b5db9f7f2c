#include "drainage/motion/navigator.hpp"

#include <numbers>
#include <queue>
#include <unordered_set>

namespace windrow {
namespace {

constexpr double kHalfTurn = std::numbers::pi;
constexpr int kHeadingsTried = 16;
/// A search gives up after so many poses, and some more for each turn's length of a long way.
constexpr double kMostPoses = 2500;
constexpr double kPosesForEachTurn = 20;
/// The way that remains is stretched by this, which keeps the search narrow.
constexpr double kGreed = 1.6;

/// Rounding turns the chords of a very small arc by more than the arc allows, so that is made a little wider.
double laid_radius(double least) {
  return least == 0 ? 0
                    : std::ceil(kFine * std::max({least, std::min(0.75, 1.15 * least), 0.5}) - 1e-6) / kFine;
}

}  // namespace

class Navigator::Search {
 public:
  Search(const Navigator& navigator, Polyline guide, std::span<const Pose> goals)
      : navigator_(navigator),
        guide_(std::move(guide)),
        goals_(goals),
        step_(std::max(0.5 * navigator.radius_, 0.45)),
        rest_(guide_.size()) {
    for (std::size_t i = guide_.size() - 1; i-- > 0;)
      rest_[i] = rest_[i + 1] + distance(guide_[i], guide_[i + 1]);
  }

  std::optional<Track> from(std::span<const Pose> starts) {
    for (const Pose start : starts) add({{start}, 0, nodes_.size()});
    const double most = kMostPoses + kPosesForEachTurn * std::min(rest_[0] / step_, 1e4);
    for (int count = 0; !open_.empty() && count < most; ++count) {
      const std::size_t number = open_.top().second;
      open_.pop();
      if (std::optional<Track> last = shot(nodes_[number].curve.end())) {
        Track track;
        for (std::size_t at = number; nodes_[at].before != at; at = nodes_[at].before)
          track.push_back(nodes_[at].curve);
        std::ranges::reverse(track);
        extend(track, *last);
        return track;
      }
      expand(number);
    }
    return std::nullopt;
  }

 private:
  struct Node {
    Curve curve;
    double cost = 0;
    std::size_t before = 0;
  };

  bool sees(Point from, Point to) const { return navigator_.ground_.clear({from, to}, 0.2); }

  /// By way of the guide's last corner that is in sight.
  double remaining(Point from) const {
    double hidden = kEndless;
    for (std::size_t i = guide_.size(); i-- > 0;) {
      if (sees(from, guide_[i])) return distance(from, guide_[i]) + rest_[i];
      hidden = std::min(hidden, 3 * distance(from, guide_[i]) + rest_[i]);
    }
    return hidden;
  }

  std::uint64_t cell_of(Pose pose) const {
    const double sectors = navigator_.rig().is_disc() ? 24 : 60;
    const Point place = (pose.at - guide_.front()) * (2 / step_);
    const double sector = std::atan2(pose.facing.y, pose.facing.x) / (2 * kHalfTurn) * sectors;
    const auto bits = [](double value) { return static_cast<std::uint64_t>(std::llround(value)); };
    return (bits(place.x) * 0x9E37'79B1 + bits(place.y)) * 64 + bits(sector);
  }

  void add(const Node& node) {
    const Pose pose = node.curve.end();
    const double rest = remaining(pose.at);
    const double turning =
        rest < 6 * navigator_.scale() && goals_.size() == 1 ? navigator_.least_cost(pose, goals_[0]) : 0;
    open_.emplace(node.cost + kGreed * std::max(rest, turning), nodes_.size());
    nodes_.push_back(node);
  }

  void try_curve(std::size_t number, const Curve& curve) {
    const Pose from = nodes_[number].curve.end(), to = curve.end();
    if (seen_.contains(cell_of(to)) || !navigator_.is_open(from, {curve}, to)) return;
    seen_.insert(cell_of(to));
    const bool is_cusp = (nodes_[number].curve.length < 0) != (curve.length < 0);
    add({curve,
         nodes_[number].cost + std::max(curve.length, -kReverseCost * curve.length) +
             (is_cusp ? kCuspCost : 0) + kPivotCost * std::abs(angle_between(from.facing, to.facing)),
         number});
  }

  void expand(std::size_t number) {
    const Pose pose = nodes_[number].curve.end();
    const double radius = navigator_.radius_;
    for (const double length : {step_, -step_}) {
      try_curve(number, {pose, length});
      // A body gets away from an edge only by a gentle turn.
      for (const double share : {1.0, -1.0, 0.3, -0.3, 0.03, -0.03}) {
        if (std::abs(share) < 0.1 && navigator_.rig().is_disc()) break;
        const Pose swung{pose.at, rotated(pose.facing, towards(share * std::abs(share) * 1.2 + share * 0.4))};
        try_curve(number, radius > 0 ? Curve{pose, length * (std::abs(share) < 0.1 ? 3 : 1), share / radius}
                                     : Curve{swung, length});
      }
      if (!navigator_.rig().reverses) break;
    }
    // Long drives cross open ground, and run down a narrow way.
    const std::optional<Station> ahead = navigator_.ground_.cast(pose.at, pose.facing);
    const double free = ahead ? distance(pose.at, navigator_.ground_.at(*ahead)) : 0;
    for (const double share : {0.2, 0.6}) {
      if (share * free > 3 * step_) try_curve(number, {pose, share * free});
    }
  }

  std::optional<Track> shot(Pose pose) const {
    const Point goal = guide_.back();
    const double gap = distance(pose.at, goal);
    if (gap > 4 * navigator_.scale() && !sees(pose.at, goal)) return std::nullopt;
    std::vector<Pose> goals(goals_.begin(), goals_.end());
    std::ranges::sort(goals, {}, [&](Pose one) { return dot(one.facing, pose.at - goal); });
    for (const Pose one : std::span(goals).first(std::min<std::size_t>(goals.size(), 3))) {
      if (auto track = navigator_.direct(pose, one, gap + 8 * navigator_.scale())) return track;
    }
    return std::nullopt;
  }

  const Navigator& navigator_;
  Polyline guide_;
  std::span<const Pose> goals_;
  double step_;
  /// The guide's length from each corner on.
  std::vector<double> rest_;
  std::vector<Node> nodes_;
  std::priority_queue<std::pair<double, std::size_t>, std::vector<std::pair<double, std::size_t>>,
                      std::greater<>>
      open_;
  std::unordered_set<std::uint64_t> seen_;
};

Navigator::Navigator(const Area& ground, const Area& room, const Rig& rig)
    : ground_(rings_of(ground)),
      room_(rings_of(room)),
      roads_(ground_, room_),
      clearance_(ground_, rig),
      radius_(laid_radius(rig.radius)) {}

bool Navigator::is_open(Pose from, const Track& track, Pose to) const {
  // Most tracks that fail have a joint or a straight over an edge, which is seen at once.
  const auto may_fit = [&](const Curve& curve) {
    return ground_.clear({curve.from.at, curve.from.at}, 0.47) &&
           (curve.bend != 0 || ground_.clear({curve.from.at, curve.end().at}, 0.47));
  };
  return (track.size() < 2 || std::ranges::all_of(track, may_fit)) && clearance_.fits(from, track, to) &&
         (!allows_ || std::ranges::all_of(track, allows_));
}

double Navigator::least_cost(Pose from, Pose to) const {
  if (radius_ == 0) return distance(from.at, to.at);
  const Few<Manoeuvre, 48> all = manoeuvres(from, to, radius_, rig().reverses);
  return all.empty() ? distance(from.at, to.at) + 2 * kHalfTurn * radius_ : all.front().cost;
}

std::optional<Track> Navigator::direct(Pose from, Pose to, double most) const {
  const Segment line{from.at, to.at};
  if (line.length() > most) return std::nullopt;
  if (radius_ > 0) {
    for (const Manoeuvre& one : manoeuvres(from, to, radius_, rig().reverses)) {
      if (one.cost > most) break;
      if (Track track = one.from(from); is_open(from, track, to)) return track;
    }
    return std::nullopt;
  }
  // A body must not swing by what rounding makes of a very short leg.
  if (line.length() < (rig().is_disc() ? 1e-6 : 5 * kShortestLeg))
    return line.length() < 1e-6 && is_open(from, {}, to) ? std::optional(Track{}) : std::nullopt;
  for (const Curve& curve : {straight(line), Curve{{line.a, line.forward() * -1}, -line.length()}}) {
    if ((curve.length > 0 || rig().reverses) && is_open(from, {curve}, to)) return Track{curve};
  }
  return std::nullopt;
}

std::optional<Track> Navigator::way(std::span<const Pose> from, std::span<const Pose> to) {
  if (from.empty() || to.empty()) return std::nullopt;
  std::optional<Track> best;
  for (const Pose start : from) {
    for (const Pose goal : to) {
      if (auto track = direct(start, goal, best ? cost_of(*best) - 1e-6 : kEndless)) best = std::move(track);
    }
  }
  if (best) return best;
  const std::optional<Polyline> guide = roads_.way(from[0].at, to[0].at);
  if (!guide) return std::nullopt;
  if (radius_ == 0 && rig().is_disc()) {
    Track track;
    for (std::size_t i = 1; i < guide->size(); ++i) track.push_back(straight({(*guide)[i - 1], (*guide)[i]}));
    return track;
  }
  best = Search(*this, guide->size() > 2 ? simplify(*guide, 0.15) : *guide, to).from(from);
  return best && !best->empty() ? tightened(*best) : best;
}

Track Navigator::tightened(const Track& track) const {
  // The first and the last curve keep their headings, since the machine may have swung to them.
  Track tight{track.front()};
  for (std::size_t at = 1; at < track.size();) {
    std::size_t next = track.size() - (radius_ == 0 ? 1 : 0);
    std::optional<Track> shorter;
    for (; next > at + 1; next = at + (next - at) * 3 / 4) {
      const Track old(track.begin() + static_cast<std::ptrdiff_t>(at),
                      track.begin() + static_cast<std::ptrdiff_t>(next));
      shorter = direct(tight.back().end(), next < track.size() ? track[next].from : old.back().end(),
                       cost_of(old) + 0.1);
      if (shorter && !shorter->empty()) break;
      shorter.reset();
    }
    extend(tight, shorter.value_or(Track{track[at]}));
    at = shorter ? next : at + 1;
  }
  return tight;
}

std::vector<Pose> Navigator::poses_at(Point place) const {
  if (radius_ == 0 && rig().is_disc()) return {Pose{place}};
  const auto is_long = [&](std::size_t edge) { return ground_[edge].length() > 0.5; };
  const Point along = ground_[ground_.nearest(place, is_long).value_or(Station{}).edge].forward();
  std::vector<Pose> poses;
  for (int i = 0; i < kHeadingsTried; ++i) {
    const Pose pose{place, rotated(along, towards(2 * kHalfTurn * i / kHeadingsTried))};
    if (clearance_.fits(pose)) poses.push_back(pose);
  }
  return poses;
}

bool Navigator::can_turn(Pose pose, bool is_start) const {
  const double sense = is_start ? -1 : 1;
  return std::ranges::any_of(std::array{1.0, -1.0}, [&](double hand) {
    if (radius_ == 0) return clearance_.swings(pose, rotated(pose.facing, {0, hand}));
    if (!rig().reverses) return clearance_.fits(Curve{pose, sense * kHalfTurn * radius_, hand / radius_});
    return clearance_.fits(Curve{pose, radius_, hand / radius_}) ||
           clearance_.fits(Curve{pose, -radius_, hand / radius_});
  });
}

Track Navigator::with_room_to_turn(const Track& track) const {
  const double length = length_of(track);
  // A machine that reverses can always back out, so it gives up only a little for an easier turn.
  const double most = rig().reverses ? std::min(length, 1.5 * scale()) : length;
  const auto retreat = [&](bool is_start) {
    for (double given = 0; given < most; given += std::max(0.2 * scale(), 0.2 * given)) {
      if (can_turn(pose_on(track, is_start ? given : length - given), is_start)) return given;
    }
    return rig().reverses ? 0 : length;
  };
  const double first = retreat(true), last = length - retreat(false);
  return last - first < 5 * kShortestLeg ? Track{} : cut(track, first, last);
}

}  // namespace windrow
