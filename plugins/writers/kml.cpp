// The tour for Google Earth: a placemark each for the garage, the work, the travel and what is left.
#include "support/ground.hpp"
#include "support/stretches.hpp"
#include "support/text.hpp"

namespace windrow::writers {
namespace {

void write_kml(Task& task) {
  const auto put_place = [&](windrow_point place) {
    task.put(place.x, kDegreeDecimals);
    task.put(",");
    task.put(place.y, kDegreeDecimals);
    task.put("\n");
  };
  const auto put_point = [&](const std::string& name, windrow_point metres) {
    task.print("<Placemark><name>{}</name><Point><coordinates>", name);
    put_place(task.converted(metres, WINDROW_LON_LAT));
    task.put("</coordinates></Point></Placemark>\n");
  };
  task.print(R"(<?xml version="1.0" encoding="UTF-8"?>
<kml xmlns="http://www.opengis.net/kml/2.2"><Document><name>{}</name>
)",
             xml_text(task.plan.name));
  put_point("Garage", task.garage());
  read_stretches(task, WINDROW_LON_LAT, [&](bool working, std::span<const Stretch> stretches) {
    task.print(
        "<Placemark><name>{}</name><Style><LineStyle><color>{}</color><width>2</width></LineStyle></Style>\n",
        working ? "Work" : "Travel", working ? "ffffe000" : "ff0090ff");
    task.put("<MultiGeometry>\n");
    for (const Stretch stretch : stretches) {
      task.put("<LineString><tessellate>1</tessellate><coordinates>\n");
      for (const windrow_point corner : stretch) put_place(corner);
      task.put("</coordinates></LineString>\n");
    }
    task.put("</MultiGeometry></Placemark>\n");
  });
  task.put("<Folder><name>Left</name>\n");
  for (const windrow_mark& mark : left_marks(task)) put_point(decimal(mark.m2, 3) + " m²", mark.place);
  task.put("</Folder>\n</Document></kml>\n");
}

constexpr char kYields[] = "kml .kml";
constexpr windrow_writer kWriter = {WINDROW_HEAD(windrow_writer),
                                    "kml",
                                    "The tour for Google Earth",
                                    nullptr,
                                    ".kml",
                                    0,
                                    as_writer<write_kml>,
                                    yielding<kYields>};

}  // namespace
}  // namespace windrow::writers

const windrow_plugin* windrow_entry(uint32_t /*host_version*/) {
  return windrow::writers::plugin_of<windrow::writers::kWriter>();
}
