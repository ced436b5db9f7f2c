// The curves that a blower drives: the level curves of the distance to the cliffs, round the walls.
//
//     ##############        a  a lap along a wall. It comes first, and throws inwards
//     ~ |aaaaaaaa| ~        0  the lap along the cliffs
//     ~ |0 1 r 1 0| ~       1  one width farther in, and so on
//     ~ |0 1 r 1 0| ~       r  a ridge, where two swaths leave less than a width between them
//
// Each level is the offset of the one before within the machine's room, so it bends round a wall's corner.
#pragma once

#include <vector>

#include "drainage/snow/relief.hpp"
#include "geometry/contours.hpp"
#include "ground/chute.hpp"
#include "ground/sides.hpp"
#include "ground/zones.hpp"
#include "windrow/area.hpp"
#include "windrow/machine.hpp"
#include "windrow/progress.hpp"

namespace windrow::snow {

struct Swath {
  enum class Kind : std::uint8_t {
    level,  ///< The cliff is to its right.
    wall,   ///< The wall is to its right.
    ridge,  ///< There is a cliff to either side.
  };

  static constexpr int kNoSink = -1;

  Kind kind = Kind::level;
  int level = 0;
  /// A closed one ends with its first point.
  Polyline line;
  /// What a lap along a cliff throws at.
  int sink = kNoSink;

  bool is_wall() const { return kind == Kind::wall; }
  bool is_closed() const { return line.size() > 2 && line.front() == line.back(); }
};

/// How far from a cliff one sweep can fetch snow.
inline double band_of(const Machine& machine) {
  return static_cast<double>(machine.capacity) *
         static_cast<double>(machine.range(throwing_side(machine)).most);
}

/// What a throw from the lot may meet.
struct Vicinity {
  explicit Vicinity(const Plan& plan);

  /// In its `typical` form.
  Machine machine;
  Chute chute;
  Contours ground;
  Contours walls;
  Zones zones;
};

/// In place of a toll, for a sink that takes no more.
inline constexpr int kClosed = -1;

/// In the order of their levels. None if no cliff has room for a throw. The lap along a sink lies on the
/// level of its toll, which is 0 if none are given. With a relief they follow that, and end at a *moat* of
/// laps round each wall.
std::vector<Swath> lay_swaths(const Polygon& room, const Vicinity& vicinity, std::span<const int> tolls,
                              const Relief* relief, const Progress& progress);

/// What a step takes: from `from` widths along it to half a width past its end.
class Strip {
 public:
  Strip(const Segment& step, double from)
      : start_(step.a), way_(step.forward()), from_(from), to_(step.length() + 0.5) {}

  Extent box() const {
    const Point aside{std::abs(way_.y) / 2, std::abs(way_.x) / 2};
    const Extent middle = extent_of(start_ + way_ * from_, start_ + way_ * to_);
    return {middle.low - aside, middle.high + aside};
  }
  bool operator()(Point point) const {
    const double along = dot(point - start_, way_);
    return along >= from_ && along < to_ && std::abs(cross(way_, point - start_)) <= 0.5;
  }

 private:
  Point start_;
  Point way_;
  double from_;
  double to_;
};

/// Where a plan can hold it.
inline Point snapped(Point point) { return to_pixels(to_fine(point)); }

/// The points that cut a segment into equal steps of at most one width, without its first.
template <class Visit>
void for_each_step(const Segment& segment, Visit visit) {
  const auto steps = static_cast<int>(std::ceil(segment.length() - 1e-6));
  for (int i = 1; i <= steps; ++i) visit(i == steps ? segment.b : segment.at(static_cast<double>(i) / steps));
}

}  // namespace windrow::snow
