// Where a throw along the grid really comes down.
//
//     M . . / / ~ ~ #       . lot    / part ground: the fringe    ~ no ground    # touches a wall
//           ^   ^^^
//       cliff   clean
//
// The paper's throw stops at the first cliff pixel. A real one flies as far as it is told, and is gone only
// if it lands on a clean pixel: one that holds no ground, with no wall before it. All questions are answered
// from the edges, so the lot may have any size.
#pragma once

#include <vector>

#include "geometry/edge_index.hpp"
#include "lattice/range.hpp"
#include "windrow/tour.hpp"

namespace windrow {

/// The pixels in a line from a lot pixel, by their distances from it.
struct Outlook {  // NOLINT(bugprone-exception-escape): moving a `Few` allocates nothing.
  /// The first that is off the lot. It is past those that were looked at if there is none.
  Coord cliff = 0;
  /// The last of the fringe that begins there, short of any wall. It is less than `cliff` if there is none.
  Coord fringe = 0;
  Ranges clean;
};

class Landings {
 public:
  explicit Landings(const Outline& outline);

  Outlook outlook(Pixel from, Heading aim, Coord most) const;
  /// How many of the `count` pixels from `from` on, across the aim, plainly have its outlook. At least 1.
  Coord alike(Pixel from, Heading aim, Coord most, Heading across, Coord count) const;

  /// As many of the run's first moves as share a fitted distance, with that distance. The machine stands on
  /// `from` before the run. docs/reference/plan.md, "Fitted throws", defines the distance.
  Run fit(Pixel from, const Run& run, const Machine& machine) const;

  /// Calls `visit(number, from, to)` for the edges whose boxes meet a box of pixels. The ground's edges are
  /// numbered first, through all its rings.
  template <class Visit>
  void for_each_edge_near(const Box& pixels, Visit visit) const {
    edges_.for_each_near(fine(pixels),
                         [&](int number, const FineSegment& edge) { visit(number, edge.from, edge.to); });
  }

 private:
  static Box fine(const Box& pixels) {
    return {pixels.x0 * kFine, pixels.y0 * kFine, (pixels.x1 + 1) * kFine, (pixels.y1 + 1) * kFine};
  }

  Run fit_across(Pixel first, Run run, Range allowed) const;
  Run fit_along(Pixel first, Run run, Range allowed) const;

  EdgeIndex edges_;
  int ground_edges_ = 0;
};

}  // namespace windrow
