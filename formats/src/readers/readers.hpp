// The readers of single formats. Text is UTF-8. Each throws `InputError`, to which the caller adds the path.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "drawing.hpp"
#include "modules/gdal_module.hpp"

namespace windrow::formats {

/// WKT and EWKT.
Drawing read_wkt(std::string_view text);
bool looks_like_wkt(std::string_view text);
/// Adds the geometries of `text` to a feature. Gives the coordinate system, if the text names one.
std::string add_wkt(std::string_view text, Feature& feature);

/// GeoJSON, and the maps of robots and of QGroundControl.
Drawing read_json(std::string_view text);

/// Rows of pixels.
Drawing read_grid(std::string_view text);
bool looks_like_grid(std::string_view text);

/// A table of corners, or of WKT geometries.
Drawing read_csv(std::string_view text);

/// ASCII or binary, in any code page. Of the options, the width and the unit set how finely curves are drawn.
Drawing read_dxf(std::string_view bytes, const ReadOptions& options);
bool looks_like_dxf(std::string_view bytes);

/// One document, or those of a KMZ file.
Drawing read_kml(std::vector<std::string> documents);
Drawing read_gpx(std::string text);
Drawing read_gml(std::string_view text);
Drawing read_osm(std::string_view text);
Drawing read_geopackage(std::string bytes);
/// One or more .shp files, each a layer, and the files that go with them.
Drawing read_shapefiles(const std::vector<File>& files);

}  // namespace windrow::formats
