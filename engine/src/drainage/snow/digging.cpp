#include "drainage/snow/digging.hpp"

#include <numbers>

#include "drainage/motion/room.hpp"
#include "drainage/snow/tuning.hpp"
#include "geometry/angles.hpp"

namespace windrow::snow {
namespace {

/// In widths: the longest drive to a stroke, and how finely its end is found.
constexpr double kFarthest = 2;
constexpr double kFinest = 1.0 / 16;
/// No strip reaches farther from its start.
constexpr double kLongestStrip = 1.6;
/// Of the strokes that may gain, so many are guessed at, and so many more weighed once one does.
constexpr int kMostGuessed = 60;
constexpr int kMostWeighed = 8;
/// In a row. Scattered throws may undo what they seem to gain, and passes do a long job better.
constexpr int kMostStrokes = 200;

Cover::Grain heap_in(const Strip& strip, const std::vector<Cover::Grain>& snow) {
  Cover::Grain heap;
  for (const Cover::Grain& lump : snow) {
    if (strip(lump.at()))
      heap = {heap.x + lump.x * lump.amount, heap.y + lump.y * lump.amount, heap.amount + lump.amount};
  }
  return heap.amount > 0 ? Cover::Grain{heap.x / heap.amount, heap.y / heap.amount, heap.amount} : heap;
}

class Digger {
 public:
  Digger(const SwathMap& map, const Cover& cover, Blower& blower)
      : map_(map), cover_(cover), blower_(blower) {}

  bool roll_to(Point place) {
    bool goes = can_drive(map_.ground(), blower_.at(), place);
    for_each_step({blower_.at(), place},
                  [&](Point to) { goes = goes && blower_.step_to(to, Blower::Duty::roll); });
    return goes;
  }

  /// Of the strokes that take some of this snow.
  bool take_best(const std::vector<Cover::Grain>& snow) {
    if (snow.empty()) return false;
    std::vector<Choice> choices;
    for (const Point stand : stands()) add_strokes(stand, snow, choices);
    const Choice* best = best_of(choices);
    if (best == nullptr) return false;
    return roll_to(best->step.a) && blower_.dig_to(best->step.b);
  }

 private:
  struct Choice {
    Segment step;
    Cover::Grain heap;
    /// In widths of drive.
    double cost = 0;
    double gain = 0;
  };

  /// Those that take the most snow are guessed at, and those that seem to gain most are weighed.
  const Choice* best_of(std::vector<Choice>& choices) {
    std::ranges::stable_sort(choices, std::greater{},
                             [](const Choice& one) { return one.heap.amount / one.cost; });
    int hopeful = 0;
    for (Choice& choice : choices) {
      choice.gain = blower_.guess_gain(choice.step, choice.heap);
      if (choice.gain >= kLeastGain && ++hopeful == kMostGuessed) break;
    }
    std::erase_if(choices, [&](const Choice& one) { return one.gain < kLeastGain; });
    std::ranges::stable_sort(choices, std::greater{}, [](const Choice& one) { return one.gain / one.cost; });
    const Choice* best = nullptr;
    int weighed = 0;
    for (Choice& choice : choices) {
      if (best != nullptr &&
          (++weighed > kMostWeighed || choice.gain / choice.cost <= best->gain / best->cost))
        break;
      choice.gain = blower_.gain_of(choice.step, 0).value_or(0);
      if (choice.gain >= kLeastGain &&
          (best == nullptr || choice.gain / choice.cost > best->gain / best->cost))
        best = &choice;
    }
    return best;
  }

  /// Bearings count from the nearest wall, since a throw along it must be true.
  Point bearing_at(Point place) const {
    const std::optional<Station> edge = map_.room().nearest(place);
    return edge ? map_.room()[edge->edge].forward() : Point{1, 0};
  }

  /// As far as it can roll each way, and a little short of that.
  std::vector<Point> stands() const {
    const Point at = blower_.at(), along = bearing_at(at);
    std::vector<Point> found{at};
    const auto add = [&](Point stand) {
      if (std::ranges::none_of(found, [&](Point other) { return distance(other, stand) < 2 * kFinest; }))
        found.push_back(stand);
    };
    for (int bearing = 0; bearing < kDigBearings; ++bearing) {
      const Point way = rotated(along, towards(2 * std::numbers::pi * bearing / kDigBearings));
      double length = 0;
      for (int parts = static_cast<int>(kFarthest / 2 / kFinest); parts > 0; parts /= 2) {
        const Point to = snapped(at + way * (length + parts * kFinest));
        if (can_drive(map_.ground(), at, to) && cover_.amount_under({at + way * length, to}) == 0)
          length += parts * kFinest;
      }
      add(snapped(at + way * length));
      if (length > 2 * kBite) add(snapped(at + way * (length - 1.5 * kBite)));
    }
    return found;
  }

  void add_strokes(Point stand, const std::vector<Cover::Grain>& snow, std::vector<Choice>& choices) const {
    std::vector<Cover::Grain> near;
    std::ranges::copy_if(snow, std::back_inserter(near), [&](const Cover::Grain& lump) {
      return distance(lump.at(), stand) < kLongestStrip;
    });
    if (near.empty()) return;
    const Segment approach{blower_.at(), stand};
    const Point along = bearing_at(stand);
    for (int bearing = 0; bearing < kDigBearings; ++bearing) {
      const Point way = rotated(along, towards(2 * std::numbers::pi * bearing / kDigBearings));
      const double turns = approach.length() == 0
                               ? blower_.turn_to(way)
                               : blower_.turn_to(approach.forward()) + quarter_turns(approach.forward(), way);
      double taken = 0;
      for (const double length : {kBite, 2 * kBite, 1.0}) {
        const Segment step{stand, snapped(stand + way * length)};
        if (!can_drive(map_.ground(), step.a, step.b)) break;
        const Cover::Grain heap = heap_in(Strip(step, 0), near);
        if (heap.amount > taken)
          choices.push_back(
              {step, heap, approach.length() + length + kTurnCost * (turns + kTurnsOfAnyStroke)});
        taken = heap.amount;
      }
    }
  }

  const SwathMap& map_;
  const Cover& cover_;
  Blower& blower_;
};

}  // namespace

void dig(const SwathMap& map, const Cover& cover, Blower& blower) {
  Digger digger(map, cover, blower);
  for (int stroke = 0; stroke < kMostStrokes; ++stroke) {
    if (!digger.take_best(cover.sketch(blower.at(), kFarthest + kLongestStrip))) return;
  }
}

bool dig_through(const SwathMap& map, const Cover& cover, Blower& blower, Point to) {
  const Segment step{blower.at(), to};
  Digger digger(map, cover, blower);
  for (int stroke = 0; stroke < kMostStrokes; ++stroke) {
    blower.want(step);
    std::vector<Cover::Grain> snow = cover.sketch(step.at(0.5), kLongestStrip);
    std::erase_if(snow, [&](const Cover::Grain& lump) { return !blower.is_in_the_way(lump.at()); });
    const bool has_dug = digger.take_best(snow);
    blower.want({});
    if (!has_dug) break;
    if (distance(blower.at(), to) <= 1 && can_drive(map.ground(), blower.at(), to) &&
        blower.step_to(to, Blower::Duty::push))
      return true;
  }
  return digger.roll_to(step.a) && blower.step_to(to, Blower::Duty::push);
}

}  // namespace windrow::snow
