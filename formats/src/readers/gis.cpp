// The formats that GDAL reads for us: KML, GPX, Shapefile and GeoPackage.
#include <algorithm>
#include <filesystem>

#include "modules/proj_module.hpp"
#include "plane.hpp"
#include "readers/kml_notes.hpp"
#include "readers/readers.hpp"
#include "roles.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"
#include "windrow/error.hpp"

namespace windrow::formats {
namespace {

/// For the arcs that a GeoPackage may hold. A chord strays 1 mm from one with a radius of 400 m.
constexpr double arc_step = 0.25;

Feature feature_of(Record record, std::string layer) {
  for (auto& [name, value] : record.attributes) value = to_utf8(std::move(value));
  Feature feature = feature_with(record.attributes, to_utf8(std::move(layer)));
  feature.polygons = std::move(record.polygons);
  feature.lines = std::move(record.lines);
  feature.points = std::move(record.points);
  return feature;
}

/// Gathers GDAL's layers in one drawing, in the coordinate system of the first.
class Gatherer {
 public:
  explicit Gatherer(std::string format) : drawing_(std::move(format)) {}

  void add(Record record, std::string layer) {
    const std::string crs = record.crs;
    if (drawing_.crs.empty()) drawing_.crs = crs;
    if (crs.empty()) unplaced_.insert(to_utf8(layer));
    const auto name = record.attributes.find("name");
    KmlNotes::Note note = name == record.attributes.end() ? KmlNotes::Note{} : notes.take_from(name->second);
    Feature feature = feature_of(std::move(record), std::move(layer));
    feature.folders = std::move(note.folders);
    feature.is_hidden = note.is_hidden;
    if (!crs.empty() && !drawing_.crs.empty() && crs != drawing_.crs) {
      Feature::for_each_run(feature, [&](Polyline& run) {
        system(crs).to_lon_lat(run);
        system(drawing_.crs).from_lon_lat(run);
      });
    }
    drawing_.add(std::move(feature));
  }

  /// Reads a file whose tables or folders are the layers.
  void add_all(Driver driver, const File& file) {
    gdal().read(driver, {&file, 1}, arc_step, [&](Record record) {
      std::string table = record.table;
      add(std::move(record), std::move(table));
    });
  }

  Drawing drawing() && {
    drawing_.unit_is_guessed = drawing_.crs.empty();
    for (const std::string& layer : drawing_.crs.empty() ? std::set<std::string>{} : unplaced_) {
      drawing_.warnings.push_back(
          "the layer " + quote(layer) +
          " has no coordinate system, such as a .prj file gives, and is taken to have that of the others");
    }
    return std::move(drawing_);
  }

  KmlNotes notes;

 private:
  CoordinateSystem& system(const std::string& crs) {
    std::unique_ptr<CoordinateSystem>& known = systems_[crs];
    if (!known) known = open_on_earth(crs);
    return *known;
  }

  Drawing drawing_;
  std::set<std::string> unplaced_;
  std::map<std::string, std::unique_ptr<CoordinateSystem>> systems_;
};

/// The text is UTF-8 by now, whatever its declaration says.
std::string plain_xml(std::string text) {
  if (text.find("<!ENTITY") != std::string::npos) {
    throw InputError("it defines XML entities, which are not read; save it again from a map program");
  }
  size_t start = text.find('<');
  if (start != std::string::npos && fold_case(text.substr(start, 5)) == "<?xml")
    start = text.find('<', start + 1);
  // Its line breaks stay, so that the lines in GDAL's messages are the file's.
  const size_t end = std::min(start, text.size());
  return text.replace(0, end, std::count(text.begin(), text.begin() + end, '\n'), '\n');
}

/// A walk ends near its start but never on it. A wider gap than this share of its length is left open.
constexpr double widest_walk_gap = 0.25;

void close_walk(Feature& track) {
  Polyline walk;
  for (Polyline& segment : track.lines) append(walk, std::move(segment));  // a pause starts a new segment
  track.lines.clear();
  if (walk.size() >= 3 && distance(walk.front(), walk.back()) <= widest_walk_gap * length_of(walk)) {
    track.polygons.push_back({std::move(walk), {}});
  } else {
    track.lines.push_back(std::move(walk));
  }
}

}  // namespace

Drawing read_kml(std::vector<std::string> documents) {
  Gatherer gatherer("KML");
  for (std::string& text : documents)
    gatherer.add_all(Driver::kml, {"map.kml", gatherer.notes.annotated(plain_xml(std::move(text)))});
  return std::move(gatherer).drawing();
}

Drawing read_gpx(std::string text) {
  Drawing drawing("GPX");
  drawing.crs = wgs84;
  drawing.closes_rings = false;
  const File file{"walk.gpx", plain_xml(std::move(text))};
  Ring waypoints;
  bool has_walk = false;
  gdal().read(Driver::gpx, {&file, 1}, arc_step, [&](Record record) {
    Feature feature = feature_of(std::move(record), "");
    if (!feature.lines.empty()) {
      has_walk = true;
      close_walk(feature);
    } else if (feature.layer.empty()) {
      return append(waypoints, std::move(feature.points));
    }
    drawing.add(std::move(feature));
  });
  if (!has_walk) {
    Feature corners;
    corners.polygons.push_back({std::move(waypoints), {}});
    drawing.add(std::move(corners));
  }
  return drawing;
}

Drawing read_geopackage(std::string bytes) {
  // These two bytes of SQLite's header ask for a write-ahead log, which a copy in memory cannot have.
  constexpr size_t journal_mode = 18;
  if (bytes.size() >= journal_mode + 2) bytes.replace(journal_mode, 2, "\1\1");
  Gatherer gatherer("GeoPackage");
  gatherer.add_all(Driver::geopackage, {"map.gpkg", std::move(bytes)});
  return std::move(gatherer).drawing();
}

Drawing read_shapefiles(const std::vector<File>& files) {
  using std::filesystem::path;
  const auto stem_of = [](const File& file) {
    return fold_case(path(file.name).replace_extension().string());
  };
  const auto extension_of = [](const File& file) { return fold_case(path(file.name).extension().string()); };

  Gatherer gatherer("Shapefile");
  for (const File& shapes : files) {
    if (extension_of(shapes) != ".shp") continue;
    std::vector<File> set = {{"map.shp", shapes.bytes}};
    for (const File& other : files) {
      if (extension_of(other) != ".shp" && stem_of(other) == stem_of(shapes))
        set.push_back({"map" + extension_of(other), other.bytes});
    }
    const path name = path(shapes.name).filename();
    if (std::ranges::count(set, "map.shx", &File::name) == 0) {
      throw InputError(quote(path(name).replace_extension(".shx").string()) +
                       " is missing; a Shapefile needs its .shx, .dbf and .prj files beside it");
    }
    gdal().read(Driver::shapefile, set, arc_step,
                [&](Record record) { gatherer.add(std::move(record), name.stem().string()); });
  }
  return std::move(gatherer).drawing();
}

}  // namespace windrow::formats
