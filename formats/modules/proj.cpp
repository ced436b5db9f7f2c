// Coordinate systems by PROJ, in a context that can open nothing but PROJ's own database.
#include <proj.h>

#include <cmath>

#include "modules/proj_module.hpp"

namespace windrow::formats {
namespace {

using Context =
    std::unique_ptr<PJ_CONTEXT, decltype([](PJ_CONTEXT* context) { proj_context_destroy(context); })>;
using Object = std::unique_ptr<PJ, decltype([](PJ* object) { proj_destroy(object); })>;

/// A definition can name grids and init files in many ways, so they are refused where PROJ would open
/// them. Results then also do not depend on which grids a computer happens to have.
constexpr PROJ_FILE_API no_files = {
    .version = 1,
    .open_cbk = [](PJ_CONTEXT*, const char*, PROJ_OPEN_ACCESS, void*) -> PROJ_FILE_HANDLE* {
      return nullptr;
    },
    .read_cbk = [](PJ_CONTEXT*, PROJ_FILE_HANDLE*, void*, size_t, void*) -> size_t { return 0; },
    .write_cbk = [](PJ_CONTEXT*, PROJ_FILE_HANDLE*, const void*, size_t, void*) -> size_t { return 0; },
    .seek_cbk = [](PJ_CONTEXT*, PROJ_FILE_HANDLE*, long long, int, void*) { return 0; },
    .tell_cbk = [](PJ_CONTEXT*, PROJ_FILE_HANDLE*, void*) { return 0ULL; },
    .close_cbk = [](PJ_CONTEXT*, PROJ_FILE_HANDLE*, void*) {},
    .exists_cbk = [](PJ_CONTEXT*, const char*, void*) { return 0; },
    .mkdir_cbk = [](PJ_CONTEXT*, const char*, void*) { return 0; },
    .unlink_cbk = [](PJ_CONTEXT*, const char*, void*) { return 0; },
    .rename_cbk = [](PJ_CONTEXT*, const char*, const char*, void*) { return 0; },
};

Context closed_context() {
  Context context(proj_context_create());
  proj_log_func(context.get(), nullptr, [](void*, int, const char*) {});
  proj_context_set_enable_network(context.get(), 0);
  proj_context_get_database_path(context.get());  // opens the database while that is still possible
  proj_context_set_fileapi(context.get(), &no_files, nullptr);
  return context;
}

/// Strips the heights and the datum shift that may be wrapped round a system.
Object horizontal_part(PJ_CONTEXT* context, const PJ* crs) {
  switch (proj_get_type(crs)) {
    case PJ_TYPE_COMPOUND_CRS:
      return horizontal_part(context, Object(proj_crs_get_sub_crs(context, crs, 0)).get());
    case PJ_TYPE_BOUND_CRS:
      return horizontal_part(context, Object(proj_get_source_crs(context, crs)).get());
    default:
      return Object(proj_clone(context, crs));
  }
}

class ProjSystem final : public CoordinateSystem {
 public:
  explicit ProjSystem(const std::string& definition) {
    PJ_CONTEXT* context = context_.get();
    const std::string text = definition.starts_with('+') ? definition + " +type=crs" : definition;
    const Object crs(proj_create(context, text.c_str()));
    if (!crs || proj_is_crs(crs.get()) == 0) return;

    const Object horizontal = horizontal_part(context, crs.get());
    if (!horizontal) return;
    type_ = proj_get_type(horizontal.get());
    if (const char* name = proj_get_name(horizontal.get())) name_ = name;
    const Object axes(proj_crs_get_coordinate_system(context, horizontal.get()));
    const char* unit = "";
    const char* direction = "";
    if (axes)
      proj_cs_get_axis_info(context, axes.get(), 0, nullptr, nullptr, &direction, &unit_size_, &unit, nullptr,
                            nullptr);
    unit_name_ = unit;
    is_north_first_ = std::string_view(direction) == "north";
    if (!is_geographic() && type_ != PJ_TYPE_PROJECTED_CRS) return;

    const Object earth(proj_create(context, wgs84));
    if (!earth) return;
    const Object operation(proj_create_crs_to_crs_from_pj(context, crs.get(), earth.get(), nullptr, nullptr));
    if (operation) operation_.reset(proj_normalize_for_visualization(context, operation.get()));
  }

  bool is_usable() const { return operation_ || plain_metres_per_unit(); }

  std::string name() const override { return name_; }
  std::string unit_name() const override { return unit_name_; }
  bool is_geographic() const override {
    return type_ == PJ_TYPE_GEOGRAPHIC_2D_CRS || type_ == PJ_TYPE_GEOGRAPHIC_3D_CRS;
  }
  bool is_north_first() const override { return is_north_first_; }
  std::optional<double> plain_metres_per_unit() const override {
    return type_ == PJ_TYPE_ENGINEERING_CRS && unit_size_ > 0 ? std::optional(unit_size_) : std::nullopt;
  }

  void to_lon_lat(std::span<Point> points) override { convert(PJ_FWD, points); }
  void from_lon_lat(std::span<Point> points) override { convert(PJ_INV, points); }

  void settle_at(Point lon_lat) override {
    from_lon_lat({&lon_lat, 1});
    if (Object used{proj_trans_get_last_used_operation(operation_.get())}) operation_ = std::move(used);
  }

 private:
  void convert(PJ_DIRECTION direction, std::span<Point> points) {
    for (Point& point : points) {
      const PJ_COORD to = proj_trans(operation_.get(), direction, proj_coord(point.x, point.y, 0, HUGE_VAL));
      point = {to.xy.x, to.xy.y};
    }
  }

  Context context_ = closed_context();
  Object operation_;
  PJ_TYPE type_ = PJ_TYPE_UNKNOWN;
  std::string name_;
  std::string unit_name_;
  double unit_size_ = 0;
  bool is_north_first_ = false;
};

class Proj final : public ProjModule {
 public:
  std::unique_ptr<CoordinateSystem> open(const std::string& definition) const override {
    auto system = std::make_unique<ProjSystem>(definition);
    return system->is_usable() ? std::move(system) : nullptr;
  }
};

}  // namespace

extern "C" const ProjModule* windrow_module() {
  static const Proj proj;
  return &proj;
}

}  // namespace windrow::formats
