// What a whole path does on the true ground. docs/reference/ground.md gives the rules.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "windrow/site.hpp"

namespace windrow {

/// Some snow, as the area that it covered when it fell, and the middle of where it is.
struct SnowMark {
  Point place;
  double m2 = 0;
};

/// Snow that shares a fate.
struct SnowMarks {
  double m2 = 0;
  /// One for each square of `GroundReport::mark_size` that holds any of it, the largest first.
  std::vector<SnowMark> places;
};

/// Where a blower's glide takes its load over 1.15 times the capacity.
struct HeavyLoad {
  /// Counted from 0, and with those that a resumed tour has behind it.
  std::int64_t step = 0;
  /// In widths from the glide's start.
  double along = 0;
};

/// Places are in local metres. For a mower, read grass for snow.
struct GroundReport {
  /// All that lay on the ground. It ends as `gone`, `at_walls` or `left`.
  double snow_m2 = 0;
  /// Where it came down off the ground, or a bin was emptied. What is mulched has no place.
  SnowMarks gone;
  /// Where it met a wall.
  SnowMarks at_walls;
  SnowMarks left;
  /// Two parts of `left`: what the machine could have got to, and what lies behind a neck. The rest is in
  /// corners too tight for it.
  SnowMarks missed;
  SnowMarks cut_off;
  /// Driven over with the tool off.
  SnowMarks packed;
  /// The part of `gone` that came down beyond the surroundings that the plan holds.
  SnowMarks out_of_sight;
  double mark_size = 0;

  /// The most that the machine took in over one width of travel, or held in its bin, over its capacity.
  double peak_load = 0;
  Point peak_place;

  /// The level bound with Euclidean distances, and the whole path over it. A resumed tour has no ratio.
  double yardstick_m = 0;
  std::optional<double> ratio;
  /// Whether all of this is within the limits of a sound tour.
  bool sound = true;

  /// Where it came down in a no-throw zone, as often as it did.
  SnowMarks in_no_throw = {};
  /// What each bank of the outline has been given, in cubic metres as it fell.
  std::vector<double> banks_m3 = {};
  /// The yardstick, or the least-cost transport to the places that may take snow, if that is longer.
  double bound_m = 0;
  /// For a machine with an intake: the largest load of each step of the tour, in depths of fresh snow.
  std::vector<float> loads = {};
  /// In the order of the tour, and at least half a width of travel apart.
  std::vector<HeavyLoad> heavy_loads = {};
};

}  // namespace windrow
