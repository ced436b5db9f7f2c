// The path as one GPX 1.1 track.
#include "support/task.hpp"
#include "support/text.hpp"

namespace windrow::writers {
namespace {

std::string place(windrow_point point) {
  return fmt::format(R"(lat="{}" lon="{}")", decimal(point.y, kDegreeDecimals),
                     decimal(point.x, kDegreeDecimals));
}

void write_gpx(Task& task) {
  const std::string garage = place(task.converted(task.garage(), WINDROW_LON_LAT));
  task.print(R"(<?xml version="1.0" encoding="UTF-8"?>
<gpx version="1.1" creator="Windrow" xmlns="http://www.topografix.com/GPX/1/1">
<wpt {0}><name>Garage</name></wpt>
<trk><name>{1}</name><trkseg>
<trkpt {0}/>
)",
             garage, xml_text(task.plan.name));
  const auto take = [&](std::span<const Leg> legs) {
    for (const Leg& leg : legs) {
      task.print("<trkpt {}><type>{}{}</type></trkpt>\n", place(leg.to), leg.working != 0 ? "work" : "travel",
                 leg.empties != WINDROW_NONE ? ", empty bin" : "");
    }
  };
  task.read_legs(take, WINDROW_LON_LAT);
  task.put("</trkseg></trk>\n</gpx>\n");
}

constexpr windrow_writer kWriter = {
    WINDROW_HEAD(windrow_writer), "gpx",        "The path as a GPS track", nullptr, ".gpx", 0,
    as_writer<write_gpx>,         knows_details};

}  // namespace
}  // namespace windrow::writers

const windrow_plugin* windrow_entry(uint32_t /*host_version*/) {
  return windrow::writers::plugin_of<windrow::writers::kWriter>();
}
