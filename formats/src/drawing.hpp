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
  std::string layer;
  std::string name;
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

  /// Calls `visit` with each ring, each line, and the points.
  template <class Self, class Visit>
  static void for_each_run(Self& feature, const Visit& visit) {
    for (auto& polygon : feature.polygons) {
      visit(polygon.outer);
      for (auto& hole : polygon.holes) visit(hole);
    }
    for (auto& line : feature.lines) visit(line);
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
  std::vector<Feature>& features() { return features_; }
  const std::vector<Feature>& features() const { return features_; }

 private:
  std::vector<Feature> features_;
  size_t vertices_ = 0;
};

}  // namespace windrow::formats
