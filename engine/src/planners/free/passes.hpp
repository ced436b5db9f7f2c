// The passes of one swath: which stretches hold snow, how they are entered, and driving them.
#pragma once

#include "drainage/snow/yard.hpp"
#include "planners/free/arms.hpp"

namespace windrow::snow {

/// The steps of a swath from the node `first` to the node `last`. Round a closed one they may pass its end.
struct Pass {
  int swath = 0;
  int first = 0;
  int last = 0;
  /// How often the snow has stopped the blower on its way here.
  int stops = 0;
};

/// Where a pass is begun. The swath's own direction is 1.
struct Entry {
  int index = 0;
  int direction = 1;
};

class PassDriver {
 public:
  /// For the whole lot, or for one arm. Snow that is not fresh is only thrown where that improves it.
  PassDriver(Yard& yard, bool is_fresh, const Arm* arm);

  bool is_ours(int node) const { return is_ours_[node]; }
  bool is_ring(const Pass& pass) const;
  bool may_drive(int swath, int direction) const;

  /// The stretches that are worth driving.
  std::vector<Pass> passes_within(const Pass& whole) const;

  /// A ring is entered where that takes the least turning, which also ends `line` there.
  Entry entry_to_ring(int swath, int nearest, Polyline& line) const;
  /// A deep windrow can only be begun along its length, so the way is made to end with such a step.
  void merge_into(int swath, Entry entry, Polyline& line) const;
  /// Returns what is left of the pass, if it runs out of snow or of safe throws.
  std::vector<Pass> drive(const Pass& pass, Entry entry);

 private:
  Point point(int swath, int index) const;
  Side downhill(int swath, int direction) const;
  /// What a step adds to the one before it. Through fresh snow the grains need not be counted.
  double amount_on(const Segment& step) const;
  /// The same, or 0 if that does not call for a pass.
  double snow_on(int swath, int from, int direction) const;

  Yard& yard_;
  const SwathMap& map_;
  double least_load_;
  Blower::Duty duty_;
  std::vector<bool> is_ours_;
};

}  // namespace windrow::snow
