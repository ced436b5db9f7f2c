// The swaths as stations a step apart, and which station is at hand anywhere on the ground.
#pragma once

#include <span>

#include "drainage/snow/swaths.hpp"
#include "geometry/scanlines.hpp"

namespace windrow::snow {

class SwathMap {
 public:
  struct Node {
    Point at;
    int swath = 0;
    /// The distance from here to the lap along a cliff.
    float height = 0;
  };
  /// What `node_at` gives for ground that no swath covers, and for what is no ground.
  static constexpr int kUncovered = -1;
  static constexpr int kOffGround = -2;

  /// Of the part of the ground that the machine can get to from the garage. The plan needs no tour yet.
  SwathMap(const Plan& plan, const Progress& progress, std::vector<int> tolls = {},
           const Relief* relief = nullptr);

  const Machine& machine() const { return vicinity_.machine; }
  const Chute& chute() const { return vicinity_.chute; }
  const Contours& ground() const { return vicinity_.ground; }
  const Contours& walls() const { return vicinity_.walls; }
  const Contours& room() const { return room_; }
  const Zones& zones() const { return vicinity_.zones; }
  /// By sink, or none.
  const std::vector<int>& tolls() const { return tolls_; }
  bool follows_relief() const { return follows_relief_; }
  /// Of the grid, in pixels.
  Point extent() const { return size_; }
  /// Of all the ground, in pixels, and of what the machine cannot pass over.
  double area() const { return area_; }
  double perimeter() const { return perimeter_; }
  double out_of_reach() const { return out_of_reach_; }

  const std::vector<Swath>& swaths() const { return swaths_; }
  int size() const { return static_cast<int>(nodes_.size()); }
  const Node& operator[](int node) const { return nodes_[node]; }
  bool is_on_wall_lap(int node) const { return swaths_[nodes_[node].swath].is_wall(); }

  /// A swath's steps lead from each of its nodes to the next.
  int steps(int swath) const {
    return first_[swath + 1] - first_[swath] - (swaths_[swath].is_closed() ? 0 : 1);
  }
  /// Round a closed swath, the index may be any number.
  int node(int swath, int index) const {
    const int count = first_[swath + 1] - first_[swath];
    return first_[swath] + (index % count + count) % count;
  }
  int index_of(int node) const { return node - first_[nodes_[node].swath]; }
  /// The direction of its swath.
  Point way_at(int at) const {
    const int swath = nodes_[at].swath, index = std::min(index_of(at), steps(swath) - 1);
    return Segment{nodes_[node(swath, index)].at, nodes_[node(swath, index + 1)].at}.forward();
  }

  /// The nodes that the machine can drive to in one short, straight leg.
  std::span<const int> neighbours(int node) const {
    return {neighbours_.data() + first_neighbour_[node], neighbours_.data() + first_neighbour_[node + 1]};
  }
  Few<int, 16> nodes_near(Point point) const;
  /// The same, whatever lies between.
  Few<int, 16> nodes_round(Point point) const;

  /// No pixel of the grid's rim has, though an edge may touch it.
  bool has_ground(Pixel pixel) const {
    return pixel.x > 0 && pixel.y > 0 && pixel.x + 1 < columns_ && pixel.y + 1 < rows_ &&
           std::ranges::any_of(cells_of(pixel), [&](std::size_t cell) { return cells_[cell] != kOffGround; });
  }
  bool is_even(Pixel pixel) const {
    return has_ground(pixel) &&
           std::ranges::none_of(cells_of(pixel), [&](std::size_t cell) { return is_cut_[cell]; });
  }
  bool is_ground(Point point) const { return node_at(point) != kOffGround; }
  /// It misses what lies in a cell that no edge passes through, which is little if the margin is small.
  bool is_near_edge(Point point, double margin) const {
    return holds(point) && is_cut_[cell_at(point)] && !ground().clear({point, point}, margin);
  }
  int node_at(Point point) const {
    if (!holds(point)) return kOffGround;
    const std::size_t cell = cell_at(point);
    return is_cut_[cell] && !inside_.holds(point) ? kOffGround : cells_[cell];
  }

 private:
  /// Cells to a width.
  static constexpr int kAcross = 2;

  bool holds(Point point) const {
    return point.x >= 0 && point.y >= 0 && point.x < size_.x && point.y < size_.y;
  }
  std::size_t cell_at(Point point) const {
    return static_cast<std::size_t>(point.y * kAcross) * columns_ * kAcross +
           static_cast<std::size_t>(point.x * kAcross);
  }

  std::array<std::size_t, 4> cells_of(Pixel pixel) const {
    const std::size_t south = cell_at(to_pixels(centre(pixel)) - Point{0.25, 0.25}),
                      north = south + columns_ * kAcross;
    return {south, south + 1, north, north + 1};
  }

  template <class Visit>
  void for_each_node_near(Point point, Visit visit) const;
  void lay_ground();
  void sort_nodes();
  void link_nodes();
  void measure_wall_laps();
  void cover_cells();

  Vicinity vicinity_;
  std::vector<int> tolls_;
  bool follows_relief_;
  Scanlines inside_;
  Contours room_{std::vector<Ring>{}};
  double area_ = 0;
  double perimeter_ = 0;
  double out_of_reach_ = 0;
  std::vector<Swath> swaths_;
  Coord columns_;
  Coord rows_;
  Point size_;
  std::vector<Node> nodes_;
  /// By swath, its first node; by node, its first neighbour; by pixel, its first place in `by_pixel_`.
  std::vector<int> first_{0};
  std::vector<int> first_neighbour_{0};
  std::vector<int> first_in_pixel_;
  std::vector<int> neighbours_;
  std::vector<int> by_pixel_;
  /// The nearest node to each cell, and whether an edge passes through it.
  std::vector<int> cells_;
  std::vector<bool> is_cut_;
};

}  // namespace windrow::snow
