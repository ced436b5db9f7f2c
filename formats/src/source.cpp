#include "source.hpp"

#include <algorithm>
#include <cerrno>
#include <fstream>

#include "limits.hpp"
#include "readers/fences.hpp"
#include "readers/readers.hpp"
#include "text/encoding.hpp"
#include "text/words.hpp"

namespace windrow::formats {
namespace {

namespace fs = std::filesystem;
using namespace std::string_view_literals;

constexpr std::string_view shapefile_magic = "\0\0\x27\x0A"sv;
constexpr const char* known_formats =
    "use DXF, GeoJSON, WKT, KML, KMZ, GPX, GML, OSM, Shapefile, GeoPackage, CSV, a fence or a .grid file";

std::string extension_of(const fs::path& path) { return fold_case(path.extension().string()); }

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, word) > 0;
}

bool is_shapefile_part(const fs::path& path) {
  return is_one_of(extension_of(path), {".shp", ".shx", ".dbf", ".prj", ".cpg"});
}

File load(const fs::path& path) {
  std::error_code unknown;
  if (fs::is_directory(path, unknown))
    throw InputError("this is a folder; name the file in it that holds the lot");
  std::ifstream stream(path, std::ios::binary);
  if (!stream)
    throw InputError("cannot be opened (" + std::generic_category().message(errno) + "); check the name");
  if (const auto size = fs::file_size(path, unknown); !unknown)
    limits::require(size, limits::file_bytes, "bytes");

  File file{path.string(), {}};
  std::vector<char> block(1 << 16);
  while (stream.read(block.data(), static_cast<std::streamsize>(block.size())).gcount() > 0) {
    // A pipe has no size to check beforehand.
    limits::require(file.bytes.size() + stream.gcount(), limits::file_bytes, "bytes");
    file.bytes.append(block.data(), stream.gcount());
  }
  if (stream.bad()) throw InputError("cannot be read (" + std::generic_category().message(errno) + ")");
  return file;
}

bool is_lot_in_archive(const std::string& name) {
  // Archives from macOS carry a shadow of each file, and KMZ files their pictures.
  if (fs::path(name).filename().string().starts_with("._")) return false;
  return is_shapefile_part(name) ||
         is_one_of(extension_of(name), {".kml", ".gpkg", ".geojson", ".json", ".dxf", ".gpx", ".wkt", ".csv",
                                        ".grid", ".gml", ".osm"}) ||
         is_one_of(fold_case(fs::path(name).filename().string()), {"taskdata.xml", "boundary.txt"});
}

Drawing read_archive(std::string bytes, const ReadOptions& options) {
  std::vector<File> members = gdal().unzip({"archive.zip", std::move(bytes)}, is_lot_in_archive);
  limits::require(members.size(), 1'000, "map files in it");
  if (std::ranges::any_of(members, [](const File& file) { return extension_of(file.name) == ".shp"; }))
    return read_shapefiles(members);

  std::erase_if(members, [](const File& file) { return is_shapefile_part(file.name); });
  // The main document of a KMZ file may only link to the others.
  std::vector<std::string> documents;
  for (File& member : members) {
    if (extension_of(member.name) == ".kml") documents.push_back(decode_xml(narrow(std::move(member.bytes))));
  }
  if (!documents.empty()) return read_kml(std::move(documents));

  if (members.empty()) throw InputError(std::string("the archive holds no map; ") + known_formats);
  if (members.size() > 1) {
    throw InputError("the archive holds several maps, such as " + quote(members[0].name) + " and " +
                     quote(members[1].name) + "; unpack it and name one");
  }
  if (members[0].bytes.starts_with("PK")) throw InputError("the archive holds another archive; unpack it");
  return read_drawing(std::move(members), options);
}

Drawing read_xml(std::string text) {
  const std::string start = fold_case(std::string_view(text).substr(0, 4096));
  if (start.find("<kml") != std::string::npos) return read_kml({std::move(text)});
  if (start.find("<gpx") != std::string::npos) return read_gpx(std::move(text));
  if (start.find("<osm") != std::string::npos) return read_osm(text);
  if (start.find("<iso11783") != std::string::npos)
    throw InputError(
        "this is ISOXML, which is not read; have the terminal or the farm's program export the field as a "
        "Shapefile or KML");
  if (start.find("<svg") != std::string::npos)
    throw InputError(
        "this is SVG, which has no scale and is not read; save it as DXF, as Inkscape can, and pass --units");
  if (Drawing drawing = read_gml(text); !drawing.features().empty()) return drawing;
  throw InputError(std::string("this XML is neither KML nor GPX, and holds no GML; ") + known_formats);
}

Drawing read_text(std::string bytes, const std::string& extension, const ReadOptions& options) {
  bytes = narrow(std::move(bytes));
  if (looks_like_dxf(bytes)) return read_dxf(bytes, options);
  if (bytes.ends_with('\x1A')) bytes.pop_back();  // the end-of-file mark of DOS
  if (trim(bytes).starts_with('<')) return read_xml(decode_xml(std::move(bytes)));

  const std::string text = to_utf8(std::move(bytes));
  const std::string_view content = trim(text);
  if (content.empty()) throw InputError("the file is empty; export the lot again");
  const bool is_text = content.find('\0') == std::string_view::npos;
  if (is_text) {
    if (content.starts_with('{') || content.starts_with('[')) return read_json(text);
    if (std::optional<Drawing> fence = read_fence_file(text, extension)) return std::move(*fence);
    if (fold_case(content.substr(0, 9)) == "$boundary")
      throw InputError(
          "this is a boundary of AgOpenGPS, which is not read; name the Field.kml that lies in the same "
          "folder");
    if (looks_like_wkt(text)) return read_wkt(text);
    if (extension == ".grid" || looks_like_grid(text)) return read_grid(text);
    // The content fits no format, so the reader that the name promises is the best to say why.
    if (extension == ".dxf") return read_dxf(text, options);
    if (is_one_of(extension, {".wkt", ".ewkt"})) return read_wkt(text);
    if (is_one_of(extension, {".json", ".geojson"})) return read_json(text);
    if (is_one_of(extension, {".csv", ".tsv", ".txt", ".xy", ".xyz", ".dat", ""})) return read_csv(text);
  }
  throw InputError(std::string(is_text ? "its format is" : "it holds binary data that is") +
                   " not recognised; " + known_formats);
}

}  // namespace

std::vector<File> load_files(const fs::path& path) {
  std::vector<File> files;
  files.push_back(load(path));
  if (!is_shapefile_part(path)) return files;
  const std::string stem = fold_case(path.stem().string());
  std::error_code unlisted;
  for (const fs::directory_entry& entry :
       fs::directory_iterator(path.has_parent_path() ? path.parent_path() : ".", unlisted)) {
    const fs::path other = path.parent_path() / entry.path().filename();
    if (is_shapefile_part(other) && extension_of(other) != extension_of(path) &&
        fold_case(other.stem().string()) == stem) {
      files.push_back(load(other));
    }
  }
  return files;
}

Drawing read_drawing(std::vector<File> files, const ReadOptions& options) {
  const auto is_shapes = [](const File& file) {
    return extension_of(file.name) == ".shp" && file.bytes.starts_with(shapefile_magic);
  };
  if (std::ranges::any_of(files, is_shapes)) return read_shapefiles(files);

  std::string& bytes = files.front().bytes;
  const std::string extension = extension_of(files.front().name);
  if (is_one_of(extension, {".xlsx", ".xls", ".ods"}))
    throw InputError("this is a spreadsheet; save its sheet of corners as CSV");
  if (bytes.starts_with("PK\3\4")) return read_archive(std::move(bytes), options);
  if (bytes.starts_with("SQLite format 3")) return read_geopackage(std::move(bytes));
  if (bytes.starts_with("AutoCAD Binary DXF")) return read_dxf(bytes, options);
  if (bytes.starts_with("AC10") || (extension == ".dwg" && !looks_like_dxf(bytes))) {
    throw InputError(
        "this is a DWG drawing, which is not read; export it as DXF (in AutoCAD type DXFOUT, "
        "or choose Save As and DXF in any CAD program) and name that file");
  }
  return read_text(std::move(bytes), extension, options);
}

}  // namespace windrow::formats
