// Takes the machine from one piece of an edge lap to the next, over cleared ground, and home again.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "drainage/motion/roadmap.hpp"
#include "stages/laps/cleared_ground.hpp"
#include "tour/script.hpp"
#include "windrow/progress.hpp"

namespace windrow::edge_laps {

class LapDriver {
 public:
  /// All three must outlive the driver.
  LapDriver(const Contours& ground, const Contours& room, const ClearedGround& cleared, Point garage);

  Script& script() { return script_; }
  Point position() const { return trail_.back(); }

  /// A way that keeps off the fringe where there is room to.
  std::optional<Polyline> way(Point from, Point to);
  /// A way from here, which first backs up along the machine's own track if it has to.
  std::optional<Polyline> way_out(Point to);

  /// Drives with the tool off.
  void travel(const Polyline& way);
  void work(Point to, const Tool& tool);
  /// Notes work along the lap that the script has already been given.
  void worked_to(Point to);
  /// Each as its two ends.
  const std::vector<Ring>& worked() const { return worked_; }

  /// Visits the rings, always the nearest next. Each is entered anywhere, and may be a single point.
  /// `drive` is called on arrival with the ring's number and the edge, counted from its first, that it is
  /// entered on.
  void visit(const std::vector<Ring>& rings, const std::function<void(std::size_t, std::size_t)>& drive,
             const Progress& progress);

 private:
  Polyline off_the_fringe(const Polyline& tight) const;

  const Contours& ground_;
  const ClearedGround& cleared_;
  Roadmap roadmap_;
  Script script_;
  Polyline trail_;
  std::vector<Ring> worked_;
};

}  // namespace windrow::edge_laps
