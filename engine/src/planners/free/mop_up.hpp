// Fetches the heaps that passes have left behind, in straight strokes at any angle.
#pragma once

#include "drainage/snow/yard.hpp"

namespace windrow::snow {

/// Takes only snow on ground that the blower has passed, since a pass will come for the rest.
class Mop {
 public:
  /// A heap is so much snow in a square width. The yard must outlive the mop.
  Mop(Yard& yard, double least_depth);

  /// Returns false if no heap is left to try, of those that a way for the price of `most` leads to.
  bool take_nearest(double most = kEndless);

  /// For a careful blower: other heaps, and how hard it tries to get to them. Those that have beaten it are
  /// not tried again until their snow changes.
  void go_on_with(double least_depth, Blower::Duty duty);

 private:
  struct Candidate {
    Point start;
    Point way;
    double score = 0;
    double gain = 0;
  };

  /// Tries a stroke, then digging at the heap, then digging a way to it.
  bool take_carefully(double most);
  /// Takes the work back unless it lowers the snow's price by enough for its length. So mopping comes to an
  /// end.
  bool do_if_it_pays(const std::function<void()>& work);
  static bool is_worth(const Candidate& stroke, double way);

  /// A step ahead, or as much of one as the room allows.
  std::optional<Segment> step_from(Point from, Point way) const;
  bool has_heap(int node) const;
  bool is_behind(Point place) const;
  bool is_snowy(const Segment& step) const;
  /// The gain for each width of drive, turns and the way there included.
  Candidate weigh(Point through, Point way, Point coming_from) const;
  Candidate best_stroke(int node, Point coming_from) const;
  void drive(Point way);

  Yard& yard_;
  const SwathMap& map_;
  double least_depth_;
  std::vector<std::uint8_t> visits_;
  /// By node, for a careful blower: the depth at which its heap was given up, or -1.
  std::vector<double> failed_at_;
  Blower::Duty duty_ = Blower::Duty::travel;
  /// Whether the last heap was not worth a stroke.
  bool was_in_vain_ = false;
};

/// Takes the heap at one place out of the way, and leaves all other snow alone.
void clear_spot(Yard& yard, Point place);

/// Fetches all the heaps, and then ever smaller crumbs, until only `may_leave` is left.
void mop_up(Yard& yard, double may_leave);

}  // namespace windrow::snow
