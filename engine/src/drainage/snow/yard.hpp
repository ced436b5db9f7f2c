// A lot under snow with a blower on it: the state that the free planner and the jobs work on.
#pragma once

#include "drainage/snow/ways.hpp"

namespace windrow::snow {

struct Yard {
  /// The map must outlive the yard.
  Yard(const SwathMap& swaths, Cover snow, Point start, Progress watcher = {})
      : map(swaths),
        garage(start),
        cover(std::move(snow)),
        blower(map, cover, start),
        ways(map, cover, blower),
        progress(std::move(watcher)),
        fallen(cover.total()) {}
  Yard(const Yard&) = delete;
  Yard& operator=(const Yard&) = delete;

  void report() const {
    report_progress(progress, "sweeping", std::clamp(1 - cover.total() / (fallen + 1), 0.0, 1.0));
  }

  const SwathMap& map;
  /// Where the blower stood at first.
  Point garage;
  Cover cover;
  Blower blower;
  Ways ways;
  Progress progress;
  /// In pixels: the snow that lay there at first.
  double fallen;
};

}  // namespace windrow::snow
