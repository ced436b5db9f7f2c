// What the library asks of GDAL. It is given bytes and never a path, so it can reach no other file.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "windrow/area.hpp"

namespace windrow::formats {

struct File {
  std::string name;
  std::string bytes;
};

enum class Driver { dxf, kml, gpx, shapefile, geopackage };

/// One feature as GDAL gives it, with curves flattened.
struct Record {
  /// The name and the coordinate system of GDAL's layer. The system is empty if there is none.
  std::string table;
  std::string crs;
  /// By name, in lower case.
  std::map<std::string, std::string, std::less<>> attributes;

  std::vector<Polygon> polygons;
  std::vector<Polyline> lines;
  std::vector<Point> points;
};

class GdalModule {
 public:
  /// Reads the first of `files`; the others lie beside it. Arcs become chords of `arc_step` degrees.
  /// Throws `InputError` if GDAL reports an error, even though it might go on.
  virtual void read(Driver driver, std::span<const File> files, double arc_step,
                    const std::function<void(Record)>& take) const = 0;

  /// The members of a zip archive whose names are `wanted`.
  virtual std::vector<File> unzip(const File& archive,
                                  const std::function<bool(const std::string&)>& wanted) const = 0;

 protected:
  ~GdalModule() = default;
};

/// Loads GDAL if need be.
const GdalModule& gdal();

}  // namespace windrow::formats
