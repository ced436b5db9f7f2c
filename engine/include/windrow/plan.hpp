// A plan: a tour as a small program with its data. docs/reference/plan.md fixes its meaning.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "windrow/grid.hpp"
#include "windrow/ground.hpp"
#include "windrow/machine.hpp"
#include "windrow/options.hpp"
#include "windrow/site.hpp"

namespace windrow {

/// A closed outline with its inside on the left: holes run clockwise.
using FineRing = std::vector<FinePoint>;
using FineArea = std::vector<FineRing>;

/// A `Drift` on the grid.
struct FineDrift {
  FineArea area;
  int depth = 1;
};

/// A `Bank` on the grid.
struct FineBank {
  FineArea area;
  double capacity_m3 = 0;
};

/// The site on the grid. The ground keeps at least one pixel away from the grid's edges.
struct Outline {
  /// The grid's size in pixels.
  Coord columns = 0;
  Coord rows = 0;
  FineArea ground;
  FineArea obstacles;
  FineArea cliffs;
  Edge outside = Edge::cliff;
  std::vector<FineDrift> drifts;
  /// The obstacles and cliffs are known this many pixels past the grid's edges.
  Coord margin = 0;
  FineArea no_throw = {};
  /// They are among the cliffs too.
  std::vector<FineBank> banks = {};
  /// If the site has paths: they and the ground together.
  FineArea paths = {};
};

/// A digital straight line: `k` lanes past its first, it stands at `start + floor((rise * k + phase) / run)`.
struct Stair {
  Coord start = 0;
  Coord rise = 0;
  Coord phase = 0;
  Coord run = 1;

  Coord at(Coord k) const;
};

/// A piece of the drainage map: a trapezoid of parallel lanes whose snow all travels one way. Lanes are
/// columns if the drain is vertical, else rows. Lane `first + k` holds the places from `low.at(k)` up to,
/// but without, `high.at(k)`.
struct Piece {
  Heading drain = Heading::south;
  Coord first = 0;
  Coord last = 0;
  Stair low;
  Stair high;
  /// No pixel of the piece starts deeper.
  int depth = 1;
  /// Pieces of one Voronoi face, an edge's lines or a corner's comb, share this number.
  int face = 0;
};

/// Pixels that the tour leaves, near one another and for one reason.
struct Leftover {
  Pixel low;   ///< The lower left pixel of the box round them.
  Pixel high;  ///< The upper right one.
  Count pixels = 0;
  std::string reason;
};

/// No tour has fewer moves than any of these. docs/internals/paper.md defines them.
struct LowerBounds {
  Count snow = 0;
  double distance = 0;
  Count level = 0;
  /// False for a lot too large to rasterise, whose distance and level bounds come from the drainage map.
  bool exact = true;
};

/// What a tour costs.
struct Tally {
  /// Moves from pixel to pixel, and those of them that are made with the tool on.
  Count moves = 0;
  Count working_moves = 0;
  /// Quarter turns between moves; a U-turn is two.
  Count turns = 0;
  /// How often the side or the distance of the throw changes.
  Count chute_changes = 0;
  /// Runs and glides.
  Count steps = 0;
  /// The free path: its length in pixels, the part with the tool on, and its turning in quarter turns.
  double glide_length = 0;
  double working_glide_length = 0;
  double glide_turns = 0;
};

/// What the planner says of its tour.
struct Report {
  /// The planner that made the tour.
  std::string planner;
  Tally tally;
  /// False if the tally is a closed form. Then `moves` is off by at most `moves_error`, and turns, chute
  /// changes and steps are rough.
  bool exact = true;
  Count moves_error = 0;
  Count pixels = 0;
  LowerBounds bounds;
  /// The most moves that the paper allows its tour of this lot, where it gives a bound.
  std::optional<double> guarantee;
  Count pixels_left = 0;
  std::vector<Leftover> leftovers;
  /// Ground that neither the pixel tour nor the free path passes over.
  double unreached_m2 = 0;
  /// Whether planning ended with a replay of the whole tour.
  bool replayed = false;
  std::vector<std::string> warnings;
  /// From the replay on the true ground, if that was quick. A plan file does not hold it.
  std::optional<GroundReport> ground = {};
};

/// The place in the program's tour that comes after this many moves, and then this many glides.
struct Stop {
  Count moves = 0;
  Count glides = 0;
  /// A program of its own, which starts where the machine stands and ends at that place.
  std::string way;
};

/// Which part of the program's tour is driven, and in what trips (jobs.hpp). By default all of it, in one.
struct Job {
  /// What lies before this stop is already done. The tour begins with the stop's way.
  std::optional<Stop> start;
  /// In order. At each, the machine drives the stop's way: to the garage and back.
  std::vector<Stop> returns;
};

/// The file that a site was read from, without its folder.
struct Source {
  std::string file;
  Count bytes = 0;
};

/// A tour with all that it takes to expand, judge and draw it.
struct Plan {
  std::string name;
  /// Lets a program that exports the plan keep from overwriting that file.
  std::optional<Source> source;
  Georeference georeference;
  Frame frame;
  Outline outline;
  Machine machine;
  Pixel garage;
  /// The drainage map, as the program sees it: place (x, y) stands for the square of `footprint` pixels
  /// a side whose lower left pixel is (x, y).
  std::vector<Piece> pieces;
  int footprint = 1;
  /// In the tour language.
  std::string program;
  Job job;
  Report report;
  /// The machine profile and the options of plugins. They do not change the tour.
  Settings settings;
  /// Whether the program leaves it to the interpreter how far a throw over a cliff goes.
  bool fits_throws = false;
  /// Whether snow is cleared by glides alone. The pixels' rule then has no say in where it lies.
  bool is_off_grid = false;
  /// Where the tour ends, if not at the garage.
  std::optional<FinePoint> finish = {};
  /// Plans of parts of the lot, each on a grid of its own. They are driven in this order, as glides, each as
  /// soon as the program brings the machine to its garage.
  std::vector<Plan> catchments = {};
};

}  // namespace windrow
