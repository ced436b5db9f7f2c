// From a file to a site. docs/reference/input.md describes the formats, the repairs and the limits.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "windrow/projection.hpp"
#include "windrow/site.hpp"

namespace windrow {

/// What a file leaves unsaid or gets wrong. Lengths are metres; points are in the file's own coordinates.
struct ReadOptions {
  /// The machine's width. Outlines are flattened and thinned to within 0.01 of it, and it is the pixel
  /// of a .grid file. Without it nothing is thinned.
  std::optional<double> width;

  /// Takes the coordinates as plain lengths of this unit, whatever the file says. See `parse_unit`.
  std::optional<double> metres_per_unit;
  /// Takes the coordinates in this system, such as "EPSG:32618", whatever the file says.
  std::string crs;
  /// Where (0, 0) lies on the earth, for a file with no coordinate system.
  std::optional<LonLat> origin;

  /// The layers or named shapes that hold the lot, in any letter case. An empty list leaves it to their
  /// names.
  std::vector<std::string> layers;
  /// Those that hold obstacles and cliffs, besides the ones with a plain name for that, and those to leave
  /// out.
  std::vector<std::string> obstacle_layers;
  std::vector<std::string> cliff_layers;
  std::vector<std::string> ignored_layers;
  /// The widest gap to bridge between the ends of loose lines.
  std::optional<double> join;

  /// The edge of a hole that no obstacle or cliff covers, and the outer edge of the lot.
  Edge holes = Edge::wall;
  Edge outside = Edge::cliff;

  /// Replaces the file's garage.
  std::optional<Point> garage;
  /// Dump sites, besides the file's own.
  std::vector<Point> dumps;
  /// Which of several separate parts to choose, from 1 for the largest. By default the garage's part,
  /// or else the largest.
  std::optional<std::size_t> part;
  /// The caller takes every part, and needs no warning of those that are not chosen.
  bool all_parts = false;
  /// Each part gets the obstacles and cliffs that lie within this of it. By default 100 widths.
  std::optional<double> throw_distance = {};
  /// As `obstacle_layers`, for the places where no snow may land.
  std::vector<std::string> no_throw_layers = {};
  /// The same, for paths.
  std::vector<std::string> path_layers = {};
};

/// What a shape of the file stands for.
enum class Role { lot, obstacle, cliff, drift, garage, ignored, no_throw, bank, path };

/// The word for a role in files and messages.
std::string_view name_of(Role role);

/// The shapes that share a layer and a role. The name is empty in a file without layers.
struct Layer {
  std::string name;
  Role role = Role::ignored;
  std::size_t shapes = 0;
  /// The square metres that the shapes enclose.
  double area = 0;
};

/// A repair that was made, or a doubt about the file.
struct Warning {
  /// Says what and where, in the file's own coordinates.
  std::string message;
  /// The same place in local metres.
  std::optional<Point> place;
  /// Only the notation was at fault, as with a repeated point: the shape is as drawn.
  bool cosmetic = false;
};

/// All that was understood of a file.
struct Reading {
  /// The files that were read: the one named, and those that belong with it.
  std::vector<std::filesystem::path> files;
  /// For people: "DXF", "US survey foot", "NAD83 / Connecticut (ftUS)". The last may be empty.
  std::string format;
  std::string units;
  std::string coordinate_system;

  std::vector<Layer> layers;
  std::vector<Warning> warnings;

  /// The separate parts of the lot, largest first. There is at least one. The chosen one also holds the
  /// paths, and the parts that they join to it, unless the options pick parts.
  std::vector<Site> parts;
  /// The index in `parts` of the one to plan.
  std::size_t chosen = 0;

  const Site& site() const { return parts[chosen]; }
};

/// Reads a file of any supported format, which is told by its content. Nothing is fetched from a network.
/// Throws `InputError`, with a message that begins with the path.
Reading read_lot(const std::filesystem::path& path, const ReadOptions& options = {});

/// The same for the contents of a file, which `name` stands for. The reading has no `files`.
Reading read_lot_from(const std::string& name, std::string bytes, const ReadOptions& options = {});

/// A layer's lines and rings as they are drawn, in local metres.
struct Sketch {
  std::string layer;
  std::vector<std::vector<Point>> lines;
};

/// For a file from which no lot can be chosen. A named shape outside CAD is a layer of its own.
std::vector<Sketch> sketch_layers(const std::filesystem::path& path, const ReadOptions& options = {});

/// The chosen part alone, for callers that do not show warnings.
Site read_site(const std::filesystem::path& path, const ReadOptions& options = {});

}  // namespace windrow
