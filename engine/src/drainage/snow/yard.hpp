// A lot under snow with a blower on it: the state that the free planner and the jobs work on.
#pragma once

#include <memory>

#include "drainage/snow/ways.hpp"

namespace windrow::snow {

struct Yard {
  Yard(std::shared_ptr<const SwathMap> swaths, Cover snow, Point start, Progress watcher = {})
      : owner(std::move(swaths)),
        map(*owner),
        garage(start),
        cover(std::move(snow)),
        blower(map, cover, start),
        ways(map, cover, blower),
        progress(std::move(watcher)),
        fallen(cover.total()) {
    cover.move_to(map);
  }
  /// Goes on from another, whose snow it takes, with other swaths.
  Yard(std::shared_ptr<const SwathMap> swaths, Yard& before)
      : Yard(std::move(swaths), std::move(before.cover), before.garage, before.progress) {
    blower.take_over(before.blower);
    fallen = before.fallen;
  }
  Yard(const Yard&) = delete;
  Yard& operator=(const Yard&) = delete;

  void report() const {
    report_progress(progress, "sweeping", std::clamp(1 - cover.total() / (fallen + 1), 0.0, 1.0));
  }

  std::shared_ptr<const SwathMap> owner;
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
