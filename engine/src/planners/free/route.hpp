// A mower's passes in the order that they are driven, with the ways between them.
#pragma once

#include "drainage/motion/navigator.hpp"

namespace windrow {

struct Pass {
  Track track;
  bool working = true;
  /// A loop drives the track again so many times. By the last time, the end of each curve has moved by its
  /// shift. Then it drives the first `rest` curves once more, another step on.
  Coord repeats = 0;
  std::vector<Point> shifts = {};
  std::size_t rest = 0;

  /// As it lies at one turn of the loop.
  Track at_turn(Coord turn) const;
  Pose start() const { return track.front().from; }
  Pose end() const { return repeats == 0 ? track.back().end() : at_turn(repeats + 1)[rest - 1].end(); }
  double length() const;
};

class Route {
 public:
  /// The navigator is for all the ground and the paths. Between plots it drives with the tool off, if there
  /// are paths.
  Route(Navigator& all, Point start, Point finish, bool has_paths);

  /// The ways to passes now stay within that navigator's ground.
  void enter(Navigator& plot);
  /// Returns false if the machine finds no way there. A pass that proves to be a trap is taken back.
  bool add(Pass pass);
  bool has_entered() const { return passes_.size() > first_of_plot_; }
  /// Whether it is no use to try more of this plot.
  bool is_shut_out() const;
  Pose pose() const { return passes_.empty() ? start_.front() : passes_.back().end(); }
  /// Those of this plot, and the passes that it has had to leave out.
  std::span<const Pass> passes() const {
    return std::span(passes_).subspan(std::min(first_of_plot_, passes_.size()));
  }
  const std::vector<Pass>& left_out() const { return left_out_; }

  /// A side trip from a straight of this plot, and back to the same pose.
  struct Visit {
    std::size_t pass = 0;
    std::size_t curve = 0;
    double along = 0;
    Track track;
  };
  /// The cheapest through the stroke, if that costs less than `most`.
  std::optional<Visit> visit_to(const Track& stroke, double most) const;
  void add(Visit visit) { visits_.push_back(std::move(visit)); }

  /// Drives to the finish. Returns false if nothing is left of the tour by then.
  bool close(bool working);
  double cost() const;
  Script script() const;

 private:
  std::optional<Track> way_home() const;
  void take_back();

  Navigator* all_;
  Navigator* plot_;
  std::vector<Pose> start_;
  std::vector<Pose> finish_;
  bool has_paths_;
  /// A way and a pass by turns. A way may be empty, and then holds a curve of no length.
  std::vector<Pass> passes_;
  std::vector<Pass> left_out_;
  std::vector<Visit> visits_;
  std::size_t first_of_plot_ = 0;
  /// From so many passes, the way home is known to be open.
  std::size_t safe_ = 0;
  int failures_ = 0;
};

}  // namespace windrow
