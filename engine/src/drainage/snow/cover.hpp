// The snow as the planner follows it: grains that are lifted from a strip and dropped elsewhere. The judge
// has its own, so that the two check each other.
#pragma once

#include <map>
#include <random>

#include "drainage/snow/swath_map.hpp"

namespace windrow::snow {

/// These keep the snow and the swaths within a gigabyte.
inline constexpr Count kMostPixels = 2'000'000;
inline constexpr Count kLargestGrid = 12'000'000;

inline bool fits_a_cover(const Outline& outline, Count pixels) {
  return pixels <= kMostPixels && Count{outline.columns} * outline.rows <= kLargestGrid;
}

class Cover {
 public:
  struct Grain {
    /// Negated once it has been packed, since a flag would take a third more memory.
    float x = 0;
    float y = 0;
    /// In pixels of fresh snow.
    float amount = 0;

    Point at() const { return {std::abs(x), y}; }
    bool is_packed() const { return x < 0; }
  };

  /// The map must outlive the cover. Each seed lays the grains in other places. A careful blower gets more
  /// of them, and keeps farther off.
  Cover(const SwathMap& map, const Outline& outline, Pixel garage, unsigned seed = 1,
        bool is_careful = false);

  /// Another map of the same plan.
  void move_to(const SwathMap& map) { map_ = &map; }

  double total() const { return total_; }
  /// What has come down so little past an edge that it may as well lie on the ground.
  double on_the_brink() const { return on_the_brink_; }
  /// What a sink will still take.
  double room_in(int sink) const { return rooms_[sink]; }
  /// What a square of one width round the point holds, to within the blur of half a width.
  double depth_at(Point point) const;

  /// In the step's `Strip`.
  double amount_in(const Segment& step, double from = 0) const;
  void lift(const Segment& step, double from, std::vector<Grain>& grains);
  /// They scatter as the machine's throws do. What does not come down on the ground is gone.
  void drop(std::span<const Grain> grains, Point flight);
  /// What the machine would pack on this step with its tool off.
  double amount_under(const Segment& step) const;
  /// Marks that snow, so that it counts no more.
  void pack(const Segment& step);
  /// Of the whole lot.
  double amount_on(const std::function<bool(Point)>& is_counted) const;
  /// The snow within `radius` of the point, with the grains that lie close together made one.
  std::vector<Grain> sketch(Point point, double radius) const;
  /// The middle of the snow within a width of the point.
  Point middle_near(Point point) const;

  /// Moves the snow as a leg of a finished tour does.
  void follow(const Segment& leg, Point flight);
  /// Starts a trial: changes that `take_back` undoes, or `keep` does not. Trials do not nest.
  void begin_trial();
  void take_back();
  void keep();

 private:
  /// A random number from 0 to 1.
  double share() { return static_cast<double>(random_()) / std::minstd_rand::max(); }
  void lay(const Grain& grain);
  void note_change(std::vector<Grain>& cell);
  template <class Cells, class Visit>
  static void for_each_cell(Cells& self, const Extent& box, Visit visit);
  template <class Test>
  double amount_where(const Extent& box, Test test) const;
  void count(const Grain& grain, float sign);

  const SwathMap* map_;
  Coord columns_;
  Coord rows_;
  /// By pixel, and by quarter of one.
  std::vector<std::vector<Grain>> grains_;
  std::vector<float> amounts_;
  double total_ = 0;
  double on_the_brink_ = 0;
  std::vector<double> rooms_;
  double tread_;
  std::minstd_rand random_;
  bool is_on_trial_ = false;
  std::vector<double> rooms_before_trial_;
  /// The pixels that the trial has changed, as they were.
  std::map<std::vector<Grain>*, std::vector<Grain>> before_trial_;
};

}  // namespace windrow::snow
