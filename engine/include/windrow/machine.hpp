// The machine: what it may do with the snow that it meets, and how a model plans for it.
#pragma once

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "windrow/grid.hpp"

namespace windrow {

/// What happens to the material of a pixel that the machine enters.
enum class Handling : std::uint8_t {
  thrown,   ///< It is thrown at once, and no pixel may hold more than the capacity.
  binned,   ///< It goes into a bin, which is emptied over a neighbouring cliff.
  mulched,  ///< It is gone.
};

/// The distances, in pixels, that a throw to one side may have. By default there are none.
struct ThrowRange {
  Coord least = 1;
  Coord most = 0;

  bool empty() const { return most < least; }
  bool holds(Coord distance) const { return least <= distance && distance <= most; }
  /// Those that are in both.
  ThrowRange within(ThrowRange other) const {
    const ThrowRange both{std::max(least, other.least), std::min(most, other.most)};
    return both.empty() ? ThrowRange{} : both;
  }
  friend bool operator==(const ThrowRange&, const ThrowRange&) = default;
};

/// The throws that a model allows.
struct Rule {
  Handling handling = Handling::thrown;
  /// Indexed by `Side`. A bin is emptied to any side, at distance 1, whatever stands here.
  std::array<ThrowRange, 4> throws;
  friend bool operator==(const Rule&, const Rule&) = default;
};

/// The throws that a model allows, where four ranges cannot say it. windrow/envelope.hpp makes them.
struct Envelope {
  static constexpr std::size_t kMostAngles = 360;
  static constexpr int kMostBearings = 72;
  static constexpr int kMostLoads = 8;
  static constexpr double kMostScatter = 0.5;

  /// Where the chute stops, in tenths of a degree clockwise from the heading. They ascend to at most 1800.
  std::vector<int> angles = {};
  /// So many equal sectors of the throw's bearing, clockwise from north, and equal shares of a full load.
  int bearings = 1;
  int loads = 1;
  /// By angle, then by bearing, then by load.
  std::vector<ThrowRange> ranges = {};
  /// The snow lands evenly in a disc, whose radius is this share of the distance.
  double scatter = 0;
  /// In seconds, for a quarter turn of the chute.
  double chute_time = 0;

  ThrowRange at(std::size_t angle, int bearing, int load) const {
    return ranges[(angle * bearings + bearing) * loads + load];
  }
  friend bool operator==(const Envelope&, const Envelope&) = default;
};

/// How a machine drives. All is in metres, from its reference point, whose path the tour is. By default it is
/// a disc of its width that turns on the spot.
struct Chassis {
  double turning_radius = 0;
  bool reverses = false;
  /// A rectangle of the machine's width, unless both are 0.
  double body_front = 0;
  double body_rear = 0;
  /// Where the middle of the blade or the auger is.
  double tool_ahead = 0;
  double tool_right = 0;
  friend bool operator==(const Chassis&, const Chassis&) = default;
};

/// Whether its sizes are numbers within what a plan may hold, for a machine of that width.
inline bool is_sane(const Chassis& chassis, double width) {
  const auto within = [&](double metres, double least, double most) {
    return metres >= least * width && metres <= most * width;
  };
  return within(chassis.turning_radius, 0, 1000) && within(chassis.body_front, 0, 100) &&
         within(chassis.body_rear, 0, 100) && within(chassis.tool_ahead, -100, 100) &&
         within(chassis.tool_right, -100, 100);
}

/// The most that `plan_tour` takes.
inline constexpr Coord kLargestCapacity = 1'000'000'000;
inline constexpr Coord kLongestReach = 10'000;

/// What is planned for.
struct Machine {
  /// The name of the throw model that gave the rule.
  std::string model;
  Rule rule;
  /// In metres: the side of a pixel.
  double width = 0;
  /// The paper's D, in units of the depth of the fresh snow.
  Coord capacity = 0;
  /// The longest throw, in pixels.
  Coord reach = 1;
  /// With one, the rule's ranges are only the part of it that the grid can use.
  std::optional<Envelope> envelope = {};
  /// In metres, of the fresh snow. It turns the volumes of banks and of the intake into areas.
  double snow_depth = 0.1;
  /// The cubic metres that the machine can move in an hour, or 0 if it need never slow down.
  double intake = 0;
  Chassis chassis = {};

  /// Whether its load lies in front of a blade. That is a bin which is emptied only straight ahead.
  bool pushes() const { return rule.handling == Handling::binned && envelope; }
  double scatter() const { return envelope ? envelope->scatter : 0; }

  /// The throws to one side that both the rule and the reach allow.
  ThrowRange range(Side side) const {
    if (rule.handling != Handling::thrown) return {1, rule.handling == Handling::binned ? 1 : 0};
    const ThrowRange allowed = rule.throws[static_cast<std::size_t>(side)];
    return {allowed.least, std::min(allowed.most, reach)};
  }
  bool allows(Side side, Coord distance) const { return range(side).holds(distance); }
};

/// Plan code that moves material for the implicit planners (docs/reference/strategies.md). It serves every
/// rule that allows its throws, or their mirror image.
struct Strategy {
  /// The model that supplies it, which is blamed if the tour is illegal.
  std::string model;
  Handling handling = Handling::thrown;
  /// The sides that it throws to, at every distance from 1 to the constant REACH of its code.
  std::vector<Side> sides;
  /// It works in a square of this many pixels a side: 1 or 2.
  int footprint = 1;
  /// Its moves for each pixel of distance that a load travels, out and back.
  double trip_cost = 2;
  /// Procedures in the tour language.
  std::string code;
};

}  // namespace windrow
