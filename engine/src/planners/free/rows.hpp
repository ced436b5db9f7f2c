// The rows of a lawn: those at the ends of each block one by one, and the bulk of a large block as a loop.
#pragma once

#include <optional>
#include <vector>

#include "planners/free/blocks.hpp"
#include "tour/script.hpp"

namespace windrow {

/// An even number of evenly spaced rows, driven by one loop of the program.
///
///     serpentine                 racetracks, hung on the lap
///      +-------<                  |
///      +-------+                  | /------<---+
///      >-------+                  |/------->---+
///                                 | /------<---+
///                                 |/------->---+
struct RowLoop {
  enum class Pattern : std::uint8_t { serpentine, racetracks };

  Pattern pattern = Pattern::serpentine;
  Coord count = 0;
  /// The ends of the rows, from the first row to the last. The loop starts and ends on the near side.
  Segment near;
  Segment far;
  /// How far short of the lap the row back to it ends, in a racetrack.
  double trim = 0;

  /// The rows from `from` up to, but without, `to`.
  RowLoop slice(Coord from, Coord to) const;
  RowLoop reversed() const { return {pattern, count, {near.b, near.a}, {far.b, far.a}, trim}; }
  RowLoop shifted(Point by) const { return {pattern, count, near.shifted(by), far.shifted(by), trim}; }
  void write(Script& script) const;
};

/// Ends `2k` and `2k + 1` are the west and east ends of one row.
struct RowEnd {
  /// Where the row's line meets the lap.
  Station station;
  /// Where the row may stop and leave nothing between itself and the lap.
  Point stop;
  /// False if the laps have cut all that the row would.
  bool needed = true;
  /// The end that this one is linked to, and whether that lies further along the lap.
  std::size_t mate = 0;
  bool links_forward = false;
  /// Rows that take the place of the link, in the direction away from this end.
  std::optional<RowLoop> serpentine;
};

struct Racetracks {
  std::size_t edge = 0;
  RowLoop rows;
};

struct Rows {
  std::vector<RowEnd> ends;
  std::vector<Racetracks> racetracks;
};

struct Lawn {
  Contours ground;
  /// All that is driven round. The rings of the innermost lap come first.
  Contours laps;
  std::size_t innermost_rings = 0;
  /// The laps cut all ground that is this near to the outline.
  double lapped_depth = 1;
};

/// As they lie if `east`, a unit vector, is turned to the east.
inline Point turned_back(Point point, Point east) { return rotated(point, {east.x, -east.y}); }
std::vector<Ring> turned_back(std::vector<Ring> rings, Point east);

/// A row from lap to lap, west to east.
Segment chord_of(const Lawn& lawn, const RowLines& lines, const Block& block, Coord row);
/// A row that meets the lap at the angle t has cut its whole strip tan(t/2) / 2 before the lap's line.
double trim_at(const Lawn& lawn, const Flank& flank);
/// Looks for ground in the row's strip that is too deep for the laps, by halving boxes.
bool is_needed(const Lawn& lawn, const Segment& row);

Rows rows_of(const Lawn& lawn, const RowLines& lines);

}  // namespace windrow
