// What a file says, in its own coordinates, before anything is repaired. Every reader makes one.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "windrow/area.hpp"
#include "windrow/reading.hpp"

namespace windrow::formats {

struct Feature {
  /// What some programs mean by a shape, beyond its role.
  enum class Habit : std::uint8_t {
    none,
    dock,              ///< A garage that may stand off the lawn.
    dock_if_so_named,  ///< The same, but ignored under any other name.
    ends_at_dock,      ///< A path whose last point is that.
    fence,             ///< A polygon stands for its outline, which may run round the lot.
    centre_line,       ///< A line is the middle of a road, and encloses nothing.
  };

  std::string layer;
  std::string name;
  /// What else an option may pick it by: the folders round it, outermost first, and its attributes, each as
  /// its value and as "name=value".
  std::vector<std::string> folders;
  std::vector<std::string> values;
  Habit habit = Habit::none;
  bool is_hidden = false;
  /// It has been taken off the layer of some ground that it overlaps, and cannot be the lot.
  bool is_stray = false;
  /// Where the file states none, the layer decides.
  std::optional<Role> role;
  /// Of a drift.
  int depth = 1;
  /// Of a bank.
  double capacity_m3 = 0;
  /// Of the rows on this ground, in degrees.
  std::optional<double> angle;

  /// As written: a ring may run either way, cross itself, and end with its first point or not.
  std::vector<Polygon> polygons;
  /// Lines that close, alone or together, enclose an area.
  std::vector<Polyline> lines;
  std::vector<Point> points;
  /// What its lines cover, if they are drawn wide. That counts for any role but the lot.
  std::vector<Ring> widths;

  /// Calls `visit` with each ring, each line, and the points.
  template <class Self, class Visit>
  static void for_each_run(Self& feature, const Visit& visit) {
    for (auto& polygon : feature.polygons) {
      visit(polygon.outer);
      for (auto& hole : polygon.holes) visit(hole);
    }
    for (auto& line : feature.lines) visit(line);
    for (auto& ring : feature.widths) visit(ring);
    visit(feature.points);
  }
};

class Drawing {
 public:
  explicit Drawing(std::string format_name) : format(std::move(format_name)) {}

  std::string format;
  /// As PROJ reads it. Empty if the coordinates are plain lengths, of this unit.
  std::string crs;
  double metres_per_unit = 1;
  /// The format has a place for the unit, and the file leaves it empty.
  bool unit_is_guessed = false;
  /// The format wants a ring to end with its first point.
  bool closes_rings = true;
  /// The file names a unit that is not known.
  std::string unknown_unit;
  /// Its layers are mostly markings and notes, and not things.
  bool is_cad = false;
  /// Where pieces of the lot overlap, only what lies in all of them is ground.
  bool keeps_within_all = false;
  /// The coordinates count pixels.
  bool is_grid = false;
  /// The garage is a robot's dock, which may well stand off the lawn.
  bool garage_is_dock = false;
  /// In lower case, with those on which nothing is drawn.
  std::set<std::string> defined_layers;
  /// Switched off in the program that wrote the file.
  std::set<std::string> hidden_layers;
  std::vector<std::string> warnings;

  /// Drops a feature with no points. Refuses one that is past a limit or is not finite.
  void add(Feature feature);
  void require_room_for(size_t vertices) const;
  std::vector<Feature>& features() { return features_; }
  const std::vector<Feature>& features() const { return features_; }

 private:
  std::vector<Feature> features_;
  size_t vertices_ = 0;
};

}  // namespace windrow::formats
