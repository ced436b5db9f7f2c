// What a place does with the snow that comes down on it: nothing may land in a no-throw zone, and a bank
// holds only so much.
#pragma once

#include "geometry/contours.hpp"
#include "geometry/scanlines.hpp"

namespace windrow {

/// A *sink* takes snow for good. The first is all cliff that is no bank, and the banks follow in their order.
inline constexpr int kOpenCliff = 0;

class Zones {
 public:
  explicit Zones(const Plan& plan);

  bool empty() const { return !no_throw_ && banks_.empty(); }
  bool forbids(Point point) const { return no_throw_ && no_throw_->holds(point); }
  /// Whether no no-throw zone comes within `gap` of the segment.
  bool are_clear_of(const Segment& segment, double gap) const {
    return !no_throw_ || (!forbids(segment.a) && no_throw_edges_.clear(segment, gap));
  }

  /// For a point that is off the ground.
  int sink_at(Point point) const;
  /// By sink, in pixels of fresh snow.
  const std::vector<double>& capacities() const { return capacities_; }

 private:
  class Zone {
   public:
    explicit Zone(const FineArea& area);
    bool holds(Point point) const { return box_.holds({point, point}) && lines_.holds(point - box_.low); }

   private:
    Extent box_;
    Scanlines lines_;
  };

  std::optional<Zone> no_throw_;
  Contours no_throw_edges_;
  std::vector<Zone> banks_;
  std::vector<double> capacities_{kEndless};
};

/// The cubic metres in a pixel of fresh snow.
inline double pixel_volume(const Machine& machine) {
  return machine.width * machine.width * machine.snow_depth;
}

}  // namespace windrow
