// Vector files by GDAL, with five of its drivers, from copies in memory.
#include <cpl_http.h>
#include <ogrsf_frmts.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <deque>

#include "limits.hpp"
#include "modules/gdal_module.hpp"

namespace windrow::formats {
namespace {

/// Shows files to GDAL under a folder of their own, for as long as it lives.
class MemoryFolder {
 public:
  explicit MemoryFolder(std::span<const File> files) {
    static std::atomic<unsigned> folders;
    folder_ = "/vsimem/windrow-" + std::to_string(folders++);
    for (const File& file : files) {
      // GDAL wants a mutable buffer, but writes nothing to a file that it opens for reading.
      auto* bytes = reinterpret_cast<GByte*>(const_cast<char*>(file.bytes.data()));
      VSIFCloseL(VSIFileFromMemBuffer(path_of(file).c_str(), bytes, file.bytes.size(), FALSE));
    }
  }
  MemoryFolder(const MemoryFolder&) = delete;
  MemoryFolder& operator=(const MemoryFolder&) = delete;
  ~MemoryFolder() { VSIRmdirRecursive(folder_.c_str()); }

  std::string path_of(const File& file) const { return folder_ + "/" + file.name; }

  /// GDAL's messages name files by their path here, which means nothing to the user.
  std::string without_folder(std::string message) const {
    for (size_t at = 0; (at = message.find(folder_ + "/")) != std::string::npos;)
      message.erase(at, folder_.size() + 1);
    return message;
  }

 private:
  std::string folder_;
};

/// While it lives, on this thread, GDAL prints nothing and fetches nothing, and its first error is kept.
class Supervision {
 public:
  Supervision() {
    CPLPushErrorHandlerEx(keep_first_error, &error_);
    CPLHTTPPushFetchCallback(refuse_fetch, nullptr);
  }
  Supervision(const Supervision&) = delete;
  Supervision& operator=(const Supervision&) = delete;
  ~Supervision() {
    CPLHTTPPopFetchCallback();
    CPLPopErrorHandler();
  }

  void set(const char* option, const std::string& value) {
    options_.emplace_back(option, value.c_str(), false);
  }

  void require(bool success, const MemoryFolder& folder) const {
    if (success && error_.empty()) return;
    std::string reason = folder.without_folder(error_).substr(0, 200);
    std::ranges::replace_if(
        reason, [](char c) { return c < ' ' || c > '~'; }, ' ');
    throw InputError("it is damaged or cut off" + (reason.empty() ? "" : " (" + reason + ")") +
                     "; export or copy it again");
  }

 private:
  static void keep_first_error(CPLErr level, CPLErrorNum, const char* message) {
    auto& error = *static_cast<std::string*>(CPLGetErrorHandlerUserData());
    if (level >= CE_Failure && error.empty()) error = message;
  }

  static CPLHTTPResult* refuse_fetch(const char*, CSLConstList, GDALProgressFunc, void*,
                                     CPLHTTPFetchWriteFunc, void*, void*) {
    auto* result = static_cast<CPLHTTPResult*>(CPLCalloc(1, sizeof(CPLHTTPResult)));
    result->nStatus = 1;
    return result;
  }

  std::string error_;
  std::deque<CPLConfigOptionSetter> options_;
};

Polyline points_of(const OGRSimpleCurve& curve) {
  Polyline points(curve.getNumPoints());
  for (int i = 0; i < curve.getNumPoints(); ++i) points[i] = {curve.getX(i), curve.getY(i)};
  return points;
}

bool is_upright(const OGRPolygon& face) {
  OGREnvelope3D box;
  face.getEnvelope(&box);
  return box.MaxZ > box.MinZ;
}

void add_geometry(const OGRGeometry& geometry, double arc_step, Record& record) {
  if (geometry.IsEmpty()) return;
  const OGRwkbGeometryType type = wkbFlatten(geometry.getGeometryType());
  if (type == wkbPoint) {
    record.points.push_back({geometry.toPoint()->getX(), geometry.toPoint()->getY()});
  } else if (type == wkbLineString) {
    record.lines.push_back(points_of(*geometry.toLineString()));
  } else if (type == wkbPolygon || type == wkbTriangle) {
    const OGRPolygon& source = *geometry.toPolygon();
    Polygon& polygon = record.polygons.emplace_back();
    polygon.outer = points_of(*source.getExteriorRing());
    for (int i = 0; i < source.getNumInteriorRings(); ++i)
      polygon.holes.push_back(points_of(*source.getInteriorRing(i)));
    // An upright face of a building is seen from above as a line.
    if (source.Is3D() != 0 &&
        source.get_Area() <= 1e-9 * std::pow(source.getExteriorRing()->get_Length(), 2) &&
        is_upright(source)) {
      record.lines.push_back(std::move(polygon.outer));
      record.polygons.pop_back();
    }
  } else if (OGR_GT_IsSubClassOf(type, wkbGeometryCollection)) {
    for (const OGRGeometry* part : *geometry.toGeometryCollection()) add_geometry(*part, arc_step, record);
  } else if (OGR_GT_IsSubClassOf(type, wkbPolyhedralSurface)) {
    for (const OGRPolygon* face : *geometry.toPolyhedralSurface()) add_geometry(*face, arc_step, record);
  } else if (geometry.hasCurveGeometry()) {
    if (const OGRGeometryUniquePtr flat{geometry.getLinearGeometry(arc_step)})
      add_geometry(*flat, arc_step, record);
  }
}

/// An authority's code where there is one, since it is short enough to read in a plan.
std::string definition_of(const OGRSpatialReference* system) {
  // A GeoPackage says that it has no system by naming one "Undefined".
  if (system == nullptr || system->GetName() == nullptr || STARTS_WITH_CI(system->GetName(), "Undefined"))
    return {};
  const char* authority = system->GetAuthorityName(nullptr);
  const char* code = system->GetAuthorityCode(nullptr);
  if (authority != nullptr && code != nullptr && EQUAL(authority, "EPSG")) return std::string("EPSG:") + code;
  char* text = nullptr;
  const std::array<const char*, 2> options = {"FORMAT=WKT2_2019", nullptr};
  system->exportToWkt(&text, options.data());
  const std::unique_ptr<char, decltype(&VSIFree)> owned(text, VSIFree);
  return text != nullptr ? text : "";
}

Record record_of(const OGRFeature& feature, double arc_step) {
  Record record;
  for (int i = 0; i < feature.GetFieldCount(); ++i) {
    if (!feature.IsFieldSetAndNotNull(i)) continue;
    record.attributes.emplace(CPLString(feature.GetFieldDefnRef(i)->GetNameRef()).tolower(),
                              feature.GetFieldAsString(i));
  }
  if (const OGRGeometry* geometry = feature.GetGeometryRef()) add_geometry(*geometry, arc_step, record);
  return record;
}

/// The rows of a view are the result of a query in the file, which need never end.
bool is_view(GDALDataset& package, const char* table) {
  OGRLayer* views =
      package.ExecuteSQL("SELECT name FROM sqlite_master WHERE type = 'view'", nullptr, nullptr);
  if (views == nullptr) return false;
  bool found = false;
  for (const auto& view : *views) found = found || EQUAL(view->GetFieldAsString(0), table);
  package.ReleaseResultSet(views);
  return found;
}

class Gdal final : public GdalModule {
 public:
  Gdal() {
    RegisterOGRDXF();
    RegisterOGRLIBKML();
    RegisterOGRGPX();
    RegisterOGRShape();
    RegisterOGRGeoPackage();
  }

  void read(Driver driver, std::span<const File> files, double arc_step,
            const std::function<void(Record)>& take) const override {
    Supervision supervision;
    supervision.set("OGR_ARC_STEPSIZE", CPLSPrintf("%.17g", arc_step));
    supervision.set("DXF_INLINE_BLOCKS", "TRUE");
    supervision.set("DXF_MERGE_BLOCK_GEOMETRIES", "FALSE");  // keeps the layer of each entity in a block
    supervision.set("DXF_FEATURE_LIMIT_PER_BLOCK", "-1");    // the caller has checked its own limit
    supervision.set("LIBKML_READ_GROUND_OVERLAY", "NO");
    supervision.set("LIBKML_EXTERNAL_STYLE", "NO");
    const MemoryFolder folder(files);

    constexpr std::array<const char*, 5> names = {"DXF", "LIBKML", "GPX", "ESRI Shapefile", "GPKG"};
    const std::array<const char*, 2> allowed = {names.at(static_cast<size_t>(driver)), nullptr};
    const GDALDatasetUniquePtr dataset(GDALDataset::Open(folder.path_of(files.front()).c_str(),
                                                         GDAL_OF_VECTOR | GDAL_OF_READONLY, allowed.data()));
    supervision.require(dataset != nullptr, folder);

    for (OGRLayer* layer : dataset->GetLayers()) {
      if (driver == Driver::geopackage && is_view(*dataset, layer->GetName())) continue;
      if (layer->GetGeomType() == wkbNone) continue;
      // These repeat the points of the tracks and routes one by one.
      if (driver == Driver::gpx && std::string_view(layer->GetName()).ends_with("_points")) continue;
      const std::string crs = definition_of(layer->GetSpatialRef());
      for (const auto& feature : *layer) {
        Record record = record_of(*feature, arc_step);
        record.table = layer->GetName();
        record.crs = crs;
        take(std::move(record));
      }
      supervision.require(true, folder);
    }
  }

  std::vector<File> unzip(const File& archive,
                          const std::function<bool(const std::string&)>& wanted) const override {
    const Supervision supervision;
    const MemoryFolder folder({&archive, 1});
    const std::string root = "/vsizip/" + folder.path_of(archive);
    const CPLStringList names(VSIReadDirRecursive(root.c_str()));
    supervision.require(!names.empty(), folder);

    std::vector<File> members;
    size_t total = 0;
    for (int i = 0; i < names.size(); ++i) {
      if (!wanted(names[i])) continue;
      const std::unique_ptr<VSILFILE, decltype(&VSIFCloseL)> stream(
          VSIFOpenL((root + "/" + names[i]).c_str(), "rb"), VSIFCloseL);
      supervision.require(stream != nullptr, folder);
      File& member = members.emplace_back(File{names[i], {}});
      // The sizes that an archive states are not trusted.
      std::vector<char> block(1 << 16);
      while (const size_t size = VSIFReadL(block.data(), 1, block.size(), stream.get())) {
        limits::require(total += size, limits::file_bytes, "bytes when unpacked");
        member.bytes.append(block.data(), size);
      }
    }
    supervision.require(true, folder);
    return members;
  }
};

}  // namespace

extern "C" const GdalModule* windrow_module() {
  static const Gdal module;
  return &module;
}

}  // namespace windrow::formats
