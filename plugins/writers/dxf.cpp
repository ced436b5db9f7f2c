// The tour as a drawing to lay over the lot's own. DXF R12 needs no counts or handles, so it streams.
#include <cmath>
#include <numbers>

#include "support/ground.hpp"
#include "support/stretches.hpp"
#include "support/text.hpp"

namespace windrow::writers {
namespace {

/// The code of `$INSUNITS` for a unit of so many metres, or 0. A map projection stretches its unit a little.
int unit_code(double metres, bool is_projected) {
  constexpr std::pair<int, double> kUnits[] = {
      {1, 0.0254}, {2, 0.3048}, {21, 1200.0 / 3937}, {3, 1609.344}, {4, 0.001},
      {5, 0.01},   {6, 1},      {7, 1000},           {10, 0.9144},  {14, 0.1}};
  for (const auto& [code, size] : kUnits) {
    if (std::abs(metres / size - 1) < (is_projected ? 0.01 : 5e-7)) return code;
  }
  return 0;
}

void write_dxf(Task& task) {
  const double unit = task.metres_per_unit(WINDROW_INPUT_COORDINATES);
  const int decimals = decimals_for(task.plan.width / unit / 10'000);
  const auto put_place = [&](windrow_point place) {
    task.put("10\n");
    task.put(place.x, decimals);
    task.put("\n20\n");
    task.put(place.y, decimals);
    task.put("\n");
  };
  const auto put_circle = [&](const char* layer, windrow_point centre, double radius) {
    task.print("0\nCIRCLE\n8\n{}\n", layer);
    put_place(task.converted(centre, WINDROW_INPUT_COORDINATES));
    task.print("40\n{}\n", decimal(radius / unit, decimals + 1));
  };

  task.print("999\nWindrow tour of {}\n", plain_text(task.plan.name));
  task.print("0\nSECTION\n2\nHEADER\n9\n$ACADVER\n1\nAC1009\n9\n$INSUNITS\n70\n{}\n0\nENDSEC\n",
             unit_code(unit, *task.plan.crs != '\0'));
  task.put("0\nSECTION\n2\nTABLES\n0\nTABLE\n2\nLTYPE\n70\n1\n");
  task.put(
      "0\nLTYPE\n2\nCONTINUOUS\n70\n0\n3\nSolid\n72\n65\n73\n0\n40\n0\n0\nENDTAB\n0\nTABLE\n2\nLAYER\n70\n4"
      "\n");
  for (const auto& [layer, colour] : {std::pair{"WORK", 5}, {"TRAVEL", 30}, {"LEFT", 1}, {"START", 7}})
    task.print("0\nLAYER\n2\nWINDROW_{}\n70\n0\n62\n{}\n6\nCONTINUOUS\n", layer, colour);
  task.put("0\nENDTAB\n0\nENDSEC\n0\nSECTION\n2\nENTITIES\n");

  put_circle("WINDROW_START", task.garage(), task.plan.width / 2);
  for (const windrow_mark& mark : left_marks(task))
    put_circle("WINDROW_LEFT", mark.place, std::sqrt(mark.m2 / std::numbers::pi));
  read_stretches(task, WINDROW_INPUT_COORDINATES, [&](bool working, std::span<const Stretch> stretches) {
    const std::string layer = working ? "8\nWINDROW_WORK\n" : "8\nWINDROW_TRAVEL\n";
    const std::string head = "0\nPOLYLINE\n" + layer + "66\n1\n10\n0\n20\n0\n",
                      vertex = "0\nVERTEX\n" + layer, foot = "0\nSEQEND\n" + layer;
    for (const Stretch stretch : stretches) {
      task.put(head);
      for (const windrow_point corner : stretch) {
        task.put(vertex);
        put_place(corner);
      }
      task.put(foot);
    }
  });
  task.put("0\nENDSEC\n0\nEOF\n");
}

constexpr char kYields[] = "dxf .dxf";
constexpr windrow_writer kWriter = {WINDROW_HEAD(windrow_writer),
                                    "dxf",
                                    "The tour as CAD layers, in the input's coordinates",
                                    nullptr,
                                    ".dxf",
                                    0,
                                    as_writer<write_dxf>,
                                    yielding<kYields>};

}  // namespace
}  // namespace windrow::writers

const windrow_plugin* windrow_entry(uint32_t /*host_version*/) {
  return windrow::writers::plugin_of<windrow::writers::kWriter>();
}
