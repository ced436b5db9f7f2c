#include "drainage/motion/strokes.hpp"

#include <numbers>

namespace windrow {
namespace {

constexpr int kBearings = 16;
constexpr double kStep = 0.5;
constexpr int kMostSteps = 200;
/// A stroke goes on over so many steps that gain nothing.
constexpr int kLongestGap = 5;

/// The place, moved off the edges until a disc has that much room.
Point with_room(Point place, double room, const Contours& ground) {
  for (int tries = 0; tries < 6; ++tries) {
    const Point edge = ground.at(ground.nearest(place).value_or(Station{}));
    if (distance(place, edge) > room - 0.005) break;
    place = edge + Segment{edge, place}.forward() * room;
  }
  return place;
}

}  // namespace

std::vector<std::pair<Track, double>> strokes_through(Point place, const Worth& worth, std::size_t count,
                                                      const Navigator& navigator) {
  const Contours& ground = navigator.ground();
  const Rig& rig = navigator.rig();
  const Point along = ground[ground.nearest(place).value_or(Station{}).edge].forward();
  const Point middle = with_room(place, rig.is_disc() ? 0.5 : 0.65, ground);
  std::vector<std::pair<Track, double>> strokes;
  const auto worth_of = [&](const Curve& line) {
    double sum = 0;
    for (int step = 0; step * kStep < line.length - 0.1; ++step)
      sum += worth({line.after(step * kStep)(rig.tool), line.after((step + 1) * kStep)(rig.tool)});
    return sum;
  };
  if (!ground.clear({place, middle}, 1e-6)) return strokes;
  for (int bearing = 0; bearing < kBearings; ++bearing) {
    const Point facing = rotated(along, towards(2 * std::numbers::pi * bearing / kBearings));
    const Curve line{{middle - rotated(rig.tool, facing), facing}};
    const auto gain = [&](double from) {
      return worth({middle + facing * from, middle + facing * (from + kStep)});
    };
    const auto extent = [&](double sense) {
      int last = 0;
      for (int step = 0; step < std::min(last + kLongestGap, kMostSteps); ++step) {
        if (!ground.clear({middle, middle + facing * (sense * step * kStep)}, 0.1)) break;
        if (gain(sense > 0 ? step * kStep : -(step + 1) * kStep) > 0) last = step + 1;
      }
      return sense * std::max(last, 1) * kStep;
    };
    if (!ground.clear({middle, line.from.at}, 1e-6)) continue;
    const std::vector<Curve> parts = navigator.clearance().fitting_parts(line.between(extent(-1), extent(1)));
    if (parts.empty()) continue;
    const Curve& nearest = *std::ranges::min_element(parts, {}, [&](const Curve& part) {
      return distance(line.from.at, Segment{part.from.at, part.end().at});
    });
    strokes.emplace_back(Track{nearest}, worth_of(nearest));
  }
  std::ranges::stable_sort(strokes, {}, [&](const auto& stroke) {
    return -stroke.second / (stroke.first[0].length + 8 * navigator.scale());
  });
  std::size_t kept = 0;
  for (auto& [track, sum] : strokes) {
    track = kept < count && sum > 0 ? navigator.with_room_to_turn(track) : Track{};
    sum = track.empty() ? 0 : worth_of(track[0]);
    kept += sum > 0 ? 1 : 0;
  }
  std::erase_if(strokes, [](const auto& stroke) { return stroke.second <= 0; });
  return strokes;
}

}  // namespace windrow
