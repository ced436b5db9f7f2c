// Closed rings as numbered edges, and what lies near a point, a segment or a ray.
#pragma once

#include <compare>
#include <functional>
#include <optional>
#include <tuple>
#include <vector>

#include "geometry/fine.hpp"
#include "windrow/plan.hpp"

namespace windrow {

std::vector<Ring> rings_of(const Area& area);
std::vector<Ring> rings_of(const FineArea& area);
std::size_t edges_of(const std::vector<Ring>& rings);
double perimeter_of(const std::vector<Ring>& rings);

/// A place on a contour. Places sort ring by ring, in driving order.
struct Station {
  std::size_t edge = 0;
  double part = 0;
  friend bool operator==(const Station&, const Station&) = default;
  friend auto operator<=>(const Station& a, const Station& b) {
    return std::tie(a.edge, a.part) <=> std::tie(b.edge, b.part);
  }
};

class Contours {
 public:
  explicit Contours(const std::vector<Ring>& rings);

  /// The edges of a ring are numbered in a row, from `first(ring)` up to `first(ring + 1)`.
  std::size_t size() const { return edges_.size(); }
  std::size_t rings() const { return first_.size() - 1; }
  std::size_t first(std::size_t ring) const { return first_[ring]; }
  std::size_t ring_of(std::size_t edge) const { return ring_[edge]; }
  std::size_t next(std::size_t edge) const {
    return edge + 1 == first_[ring_[edge] + 1] ? first_[ring_[edge]] : edge + 1;
  }
  const Segment& operator[](std::size_t edge) const { return edges_[edge]; }
  Point at(Station station) const { return edges_[station.edge].at(station.part); }

  /// The ring keeps its numbers, but no later question finds it.
  void hide(std::size_t ring);

  /// The length of the ring from one station on to another.
  double arc(Station from, Station to) const;

  /// Whether every edge keeps `margin` away from the segment.
  bool clear(const Segment& segment, double margin) const;
  /// The edges that do not.
  Few<std::size_t> near(const Segment& segment, double margin) const;

  using Filter = std::function<bool(std::size_t edge)>;
  /// Nothing only if no edge passes the filter.
  std::optional<Station> nearest(Point point, const Filter& filter = {}) const;
  double distance_to(Point point) const;
  /// Where a ray along the unit vector `way` first meets an edge.
  std::optional<Station> cast(Point from, Point way, double most = kEndless, const Filter& filter = {}) const;

 private:
  /// Whether an edge that may come within `margin` of the segment passes the test.
  bool any_near(const Segment& segment, double margin, const auto& test) const;
  /// `BoxIndex::search`, for edges.
  void search(double limit, const auto& bound, const auto& visit) const;

  std::vector<Segment> edges_;
  std::vector<std::size_t> ring_;
  std::vector<std::size_t> first_{0};
  /// The length of all edges before this one.
  std::vector<double> before_{0};
  std::vector<bool> hidden_;
  /// The index holds bunches, so that an arc costs it no more than an edge. This has the first edge of each.
  std::vector<std::size_t> bunches_;
  BoxIndex index_;
};

using Intervals = Few<std::pair<double, double>>;

/// For each edge that meets the parallelogram `base` + `way` * [0, depth], the part of `base` that it faces.
Intervals shadows(const Contours& edges, const Segment& base, Point way, double depth,
                  const Contours::Filter& filter = {});

}  // namespace windrow
