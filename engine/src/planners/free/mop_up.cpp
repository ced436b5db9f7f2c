#include "planners/free/mop_up.hpp"

#include <numbers>

#include "drainage/motion/room.hpp"
#include "drainage/snow/tuning.hpp"

namespace windrow::snow {
namespace {

/// So much in a square width is always fetched.
constexpr double kLeastHeap = 0.6;
constexpr int kBearings = 12;
/// A stroke is weighed over so many steps to each side of the heap, and driven for as long as it pays.
constexpr int kLookAlong = 5;
/// A place is given up after so many strokes, since throws that only seem to pay could go on for ever.
constexpr int kMostVisits = 4;

/// In widths: what the way to a stroke may cost beyond the way to its heap.
constexpr double kLongestDetour = 40;

Point snapped(Point point) { return to_pixels(to_fine(point)); }

struct Candidate {
  Point start;
  Point way;
  double score = 0;
  double gain = 0;
};

class Mop {
 public:
  Mop(Yard& yard, double least_depth)
      : yard_(yard), map_(yard.map), least_depth_(least_depth), visits_(map_.size()) {}

  /// Returns false if no heap is left to try.
  bool take_nearest() {
    const auto way = yard_.ways.nearest([&](int node) {
      return visits_[node] < kMostVisits && yard_.cover.depth_at(map_[node].at) >= least_depth_;
    });
    if (!way) return false;
    ++visits_[way->node];
    const Candidate best = best_stroke(way->node, way->line);
    if (best.score == 0 || best.gain * kCostOfLeaving < length_of(way->line)) {
      visits_[way->node] = kMostVisits;
    } else if (yard_.ways.go_to(best.start, Blower::Duty::travel, way->price + kLongestDetour)) {
      drive(best.way);
    } else {
      for (const int node : map_.nodes_near(map_[way->node].at))
        visits_[node] += visits_[node] < kMostVisits ? 1 : 0;
    }
    return true;
  }

 private:
  /// A step ahead, or as much of one as the room allows.
  std::optional<Segment> step_from(Point from, Point way) const {
    for (const double length : {1.0, 0.5, 0.25}) {
      if (can_drive(map_.ground(), from, from + way * length)) return Segment{from, from + way * length};
    }
    return std::nullopt;
  }

  bool is_snowy(const Segment& step) const { return yard_.cover.amount_in(step, 0.5) >= least_depth_ / 3; }

  /// The gain for each width of drive, turns and the way there included.
  Candidate weigh(Point through, Point way, Point coming_from) const {
    Candidate stroke{through, way};
    int behind = 0;
    for (auto back = step_from(through, way * -1); back && behind < kLookAlong;
         back = step_from(back->b, way * -1)) {
      stroke.start = back->b;
      ++behind;
      if (!is_snowy(back->shifted(way * 0.25))) break;
    }
    stroke.start = snapped(stroke.start);
    const Segment approach{coming_from, stroke.start};
    const double turns =
        (coming_from == yard_.blower.at() ? yard_.blower.turn_to(approach.forward()) : 0) +
        std::acos(std::clamp(dot(approach.forward(), way), -1.0, 1.0)) * 2 / std::numbers::pi;
    // Some way and some turning come with any stroke.
    double gain = 0, length = approach.length() + kTurnCost * (turns + 4);
    auto step = step_from(stroke.start, way);
    for (int count = 0; step && count < behind + kLookAlong; ++count, step = step_from(step->b, way)) {
      if (count > behind && !is_snowy(*step)) break;
      const std::optional<double> more = yard_.blower.gain_of(*step, count == 0 ? 0 : 0.5);
      if (!more || *more < -0.02) break;
      gain += *more;
      length += step->length();
      stroke.gain = std::max(stroke.gain, gain);
      if (gain > 0.03 * least_depth_) stroke.score = std::max(stroke.score, gain / length);
    }
    return stroke;
  }

  Candidate best_stroke(int node, const Polyline& way_there) const {
    const Point at = map_[node].at, middle = yard_.cover.middle_near(at);
    const int swath = map_[node].swath, index = std::min(map_.index_of(node), map_.steps(swath) - 1);
    const Point along =
        Segment{map_[map_.node(swath, index)].at, map_[map_.node(swath, index + 1)].at}.forward();
    Candidate best;
    const auto weigh_all = [&](Point through, double aside) {
      for (int bearing = 0; bearing < kBearings; ++bearing) {
        const Point way = rotated(along, towards(2 * std::numbers::pi * bearing / kBearings));
        const Point shifted = through + rotated(way, {0, aside});
        const bool fits = can_drive(map_.ground(), at, shifted);
        const Candidate stroke = weigh(fits ? shifted : at, way, way_there.rbegin()[1]);
        if (stroke.score > best.score) best = stroke;
      }
    };
    // A heap that is too deep, or lies in a corner, is nibbled from its side.
    for (const double aside : {0.0, 0.5, -0.5}) {
      if (best.score == 0) weigh_all(middle, aside);
    }
    return best;
  }

  void drive(Point way) {
    Blower& blower = yard_.blower;
    for (int bare = 0; bare < 2;) {
      const std::optional<Segment> step = step_from(blower.at(), way);
      if (!step) return;
      if (!is_snowy(*step) && yard_.cover.amount_in(*step) < least_depth_ / 3) {
        const std::optional<Segment> next = step_from(step->b, way);
        if (!next || !is_snowy(*next)) return;
        ++bare;
      }
      if (!blower.step_to(step->b, Blower::Duty::improve)) return;
    }
  }

  Yard& yard_;
  const SwathMap& map_;
  double least_depth_;
  std::vector<std::uint8_t> visits_;
};

}  // namespace

void mop_up(Yard& yard, double may_leave) {
  // A blower that shuts itself in among the heaps drives out over them.
  const auto does_more_good_than_harm = [&] {
    return yard.blower.packed() / (kMayPack * yard.fallen + 1) <=
           std::max(1.0, yard.cover.total() / (may_leave + 1));
  };
  yard.blower.set_all_passed(true);
  for (const double depth : {kLeastHeap, 0.35, 0.2, 0.1, 0.05}) {
    yard.ways.forget_stops();
    Mop mop(yard, depth);
    while ((depth == kLeastHeap || yard.cover.total() > may_leave) && does_more_good_than_harm() &&
           mop.take_nearest())
      yard.report();
  }
}

}  // namespace windrow::snow
