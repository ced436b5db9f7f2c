// The path in the input's coordinates: a LineString for each stretch with the tool in one state.
#include "support/task.hpp"
#include "support/text.hpp"

namespace windrow::writers {
namespace {

constexpr windrow_option kOptions[] = {
    {"coordinates", WINDROW_CHOICE, "as in the input (default), or on WGS 84", nullptr, "input degrees", 0,
     0},
    {},
};
constexpr char kYields[] = "--coordinates";

void close_feature(Task& task, const Leg& last) {
  task.print(R"(]}},"properties":{{"working":{})", last.working != 0);
  if (last.chute != WINDROW_NONE) {
    task.print(R"(,"chute":"{}","throw_m":{})", kSideNames[last.chute],
               decimal(static_cast<double>(last.distance) * task.plan.width, 4));
    if (task.details.has_angles != 0) task.print(R"(,"chute_deg":{})", decimal(last.chute_angle, 1));
  }
  if (last.reverse) task.put(R"(,"reverse":true)");
  if (task.details.has_speeds != 0) task.print(R"(,"speed_mps":{})", decimal(last.speed, 4));
  if (last.empties != WINDROW_NONE) task.print(R"(,"empty_bin":"{}")", kSideNames[last.empties]);
  task.put("}}");
}

void write_geojson(Task& task) {
  const int target = task.text("coordinates") == "degrees" ? WINDROW_LON_LAT : WINDROW_INPUT_COORDINATES;
  const int decimals = decimals_for(task.plan.width / task.metres_per_unit(target) / 10'000);
  const auto put_point = [&](windrow_point point) {
    task.print("[{},{}]", decimal(point.x, decimals), decimal(point.y, decimals));
  };
  task.print(R"({{"type":"FeatureCollection","name":{},)", json_string(task.plan.name));
  if (const std::string_view crs = task.plan.crs;
      target != WINDROW_LON_LAT && !crs.empty() && crs != "EPSG:4326") {
    task.print(R"("crs":{{"type":"name","properties":{{"name":{}}}}},)", json_string(crs));
  }
  task.put(R"("features":[)");

  Leg last{};
  last.to = task.converted(task.garage(), target);
  bool begun = false;
  const auto take = [&](std::span<const Leg> legs) {
    for (const Leg& leg : legs) {
      if (!begun || !leg.is_driven_like(last) || last.empties != WINDROW_NONE) {
        if (begun) close_feature(task, last);
        task.put(begun ? ",\n" : "\n");
        task.put(R"({"type":"Feature","geometry":{"type":"LineString","coordinates":[)");
        put_point(last.to);
      }
      task.put(",");
      put_point(leg.to);
      last = leg;
      begun = true;
    }
  };
  task.read_legs(take, target);
  if (begun) close_feature(task, last);
  task.put("\n]}\n");
}

constexpr windrow_writer kWriter = {WINDROW_HEAD(windrow_writer),
                                    "geojson",
                                    "The path as lines, in the input's coordinates",
                                    kOptions,
                                    ".geojson",
                                    0,
                                    as_writer<write_geojson>,
                                    yielding<kYields>};

}  // namespace
}  // namespace windrow::writers

const windrow_plugin* windrow_entry(uint32_t /*host_version*/) {
  return windrow::writers::plugin_of<windrow::writers::kWriter>();
}
