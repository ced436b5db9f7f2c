#include "windrow/reading.hpp"

#include <cmath>
#include <map>

#include "shaping/placement.hpp"
#include "source.hpp"
#include "text/words.hpp"
#include "understand.hpp"
#include "windrow/error.hpp"

namespace windrow {
namespace {

void check(const ReadOptions& options) {
  const auto is_positive = [](double length) { return std::isnormal(length) && length > 0; };
  if (!is_positive(options.width.value_or(1))) throw InputError("the machine's width must be more than 0");
  if (!is_positive(options.metres_per_unit.value_or(1)))
    throw InputError("the unit must be a length of more than 0");
  if (options.join != 0.0 && !is_positive(options.join.value_or(1)))
    throw InputError("the gap to join must be a length of 0 or more");
  if (options.metres_per_unit && !options.crs.empty()) {
    throw InputError("a coordinate system has its own unit; pass either --crs or --units");
  }
}

/// While a GeoPackage is being edited, SQLite keeps the changes in a log beside it.
bool has_pending_edits(const std::filesystem::path& path) {
  std::error_code absent;
  return std::filesystem::file_size(path.string() + "-wal", absent) > 0 && !absent;
}

}  // namespace

Reading read_lot(const std::filesystem::path& path, const ReadOptions& options) try {
  using namespace formats;
  check(options);
  std::vector<File> files = load_files(path);
  std::vector<std::filesystem::path> paths;
  paths.reserve(files.size());
  for (const File& file : files) paths.emplace_back(file.name);

  Reading reading =
      understand(read_drawing(std::move(files), options), printable(path.stem().string()), options);
  reading.files = std::move(paths);
  if (has_pending_edits(path)) {
    reading.warnings.push_back(
        {"it is open in another program, whose latest edits are not read; close it there", std::nullopt,
         false});
  }
  return reading;
} catch (const InputError& error) {
  throw InputError(path.string() + ": " + error.what());
}

Reading read_lot_from(const std::string& name, std::string bytes, const ReadOptions& options) try {
  using namespace formats;
  check(options);
  std::vector<File> files;
  files.push_back({name, std::move(bytes)});
  return understand(read_drawing(std::move(files), options), printable(name), options);
} catch (const InputError& error) {
  throw InputError(name + ": " + error.what());
}

std::vector<Sketch> sketch_layers(const std::filesystem::path& path, const ReadOptions& options) try {
  using namespace formats;
  check(options);
  Drawing drawing = read_drawing(load_files(path), options);
  const Placement placement = place(drawing, options);
  move_to_local(drawing, placement, Projection(placement.georeference));
  std::map<std::string, Sketch> layers;
  for (Feature& feature : drawing.features()) {
    for (Polygon& polygon : feature.polygons) {
      if (!polygon.outer.empty()) polygon.outer.push_back(polygon.outer.front());
    }
    Feature::for_each_run(feature, [&](Polyline& run) {
      if (run.size() > 1 && &run != &feature.points)
        layers[feature.name.empty() ? feature.layer : feature.name].lines.push_back(std::move(run));
    });
  }
  std::vector<Sketch> sketches;
  sketches.reserve(layers.size());
  for (auto& [name, sketch] : layers) sketches.push_back({printable(name), std::move(sketch.lines)});
  return sketches;
} catch (const InputError& error) {
  throw InputError(path.string() + ": " + error.what());
}

Site read_site(const std::filesystem::path& path, const ReadOptions& options) {
  Reading reading = read_lot(path, options);
  return std::move(reading.parts[reading.chosen]);
}

}  // namespace windrow
