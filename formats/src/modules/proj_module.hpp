// What the library asks of PROJ.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>

#include "windrow/site.hpp"

namespace windrow::formats {

inline constexpr const char* wgs84 = "EPSG:4326";

/// A coordinate system, with east or longitude as x whatever its own axis order.
class CoordinateSystem {
 public:
  virtual ~CoordinateSystem() = default;

  virtual std::string name() const = 0;
  virtual std::string unit_name() const = 0;
  virtual bool is_geographic() const = 0;
  /// Whether its authority lists north or the latitude first.
  virtual bool is_north_first() const = 0;
  /// Only for a site grid that has no place on the earth, and so cannot convert points.
  virtual std::optional<double> plain_metres_per_unit() const = 0;

  /// To and from WGS 84, in place. A point that cannot be converted becomes infinite.
  virtual void to_lon_lat(std::span<Point> points) = 0;
  virtual void from_lon_lat(std::span<Point> points) = 0;

  /// Datum shifts differ by region. This keeps to the one for `lon_lat`, so that a lot across the border
  /// of two regions is not torn.
  virtual void settle_at(Point lon_lat) = 0;
};

class ProjModule {
 public:
  /// From an authority's code, WKT or a PROJ string. Null if PROJ does not know it, or it needs a file.
  virtual std::unique_ptr<CoordinateSystem> open(const std::string& definition) const = 0;

 protected:
  ~ProjModule() = default;
};

/// Loads PROJ if need be. Throws `InputError` for an unknown definition.
std::unique_ptr<CoordinateSystem> open_coordinate_system(const std::string& definition);

/// Likewise, and for a site grid.
std::unique_ptr<CoordinateSystem> open_on_earth(const std::string& definition);

}  // namespace windrow::formats
