// Cuts a lot along its Euclidean Voronoi diagram into parts whose cliffs run one way, so that each part can
// have a grid of its own. docs/internals/free-planner.md, "Catchments", gives the reasons.
//
//     ~~~~~~~~~~~~~~~~~~~~~~~
//     ~ ----------------- . / ~        -  passes along the upper cliff
//     ~ | . ---------- .  / / ~        /  and along the slanted one
//     ~ | | . ------ .  / / ~          .  a border, which no snow need cross
//
// Any cut gives a legal tour, so a flaw in the diagram can only cost length.
#pragma once

#include <map>
#include <vector>

#include "geometry/contours.hpp"

namespace windrow {

/// In pixels.
struct Catchment {
  /// The ground that is nearest to one straight cliff.
  struct Slope {
    Segment cliff;
    /// Along the catchment's outline.
    double cliff_length = 0;
    double area = 0;
    /// The sum over that area of the distance to the cliff.
    double moment = 0;
  };

  struct Border {
    std::vector<Segment> edges;
    /// The moment of the ground behind it, on this side, that has no straight lane to its own cliff.
    double bent_moment = 0;

    double length() const;
  };

  /// They share edges.
  Area faces;
  std::vector<Slope> slopes;
  /// The cliff along which the passes run.
  Segment lead;
  /// By neighbour.
  std::map<int, Border> borders;
};

class Catchments {
 public:
  /// `band` is how many widths of snow one sweep carries. Each cut must save more than it costs, so a lot
  /// whose cliffs are square to one another is not cut at all.
  Catchments(const Outline& outline, double band);

  /// By numbers that never return. There may be none, if a second grid is plainly of no use.
  const std::map<int, Catchment>& all() const { return all_; }
  const Contours& cliffs() const { return cliffs_; }

  /// Joins one that has proved unfit with the neighbour that it has the longest border with.
  void dissolve(int number);

 private:
  struct Lead {
    Segment cliff;
    /// In widths of drive: what the other cliffs lose by the passes along this one.
    double loss = kEndless;
  };

  Catchments(const Outline& outline, double band, const std::vector<FineSegment>& edges);

  void cut(const Area& ground, const std::vector<Segment>& sites);
  void join_where_it_pays();
  Lead lead_of(const std::vector<Catchment::Slope>& slopes) const;
  double saving_of_joining(int one, int other) const;
  /// Returns the number of the two together.
  int join(int one, int other);

  double band_;
  Contours cliffs_;
  std::map<int, Catchment> all_;
  int next_number_ = 0;
};

}  // namespace windrow
