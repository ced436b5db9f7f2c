// G-code for GRBL and LinuxCNC. Every straight drive is a G1, since a controller may bend a G0.
#include "gcode/controller.hpp"

namespace windrow::writers {
namespace {

constexpr windrow_option kOptions[] = {
    {"dialect", WINDROW_CHOICE, "default: linuxcnc for .ngc, else grbl", nullptr, "grbl linuxcnc", 0, 0},
    {"tool-on", WINDROW_TEXT, "G-code that starts the blade or auger", nullptr, nullptr, 0, 0},
    {"tool-off", WINDROW_TEXT, "G-code that stops it", nullptr, nullptr, 0, 0},
    {"chute-command", WINDROW_TEXT, "G-code with {angle}, {distance} or {power}", nullptr, nullptr, 0, 0},
    {"empty-command", WINDROW_TEXT, "G-code with {angle} or {seconds}, for the bin", nullptr, nullptr, 0, 0},
    {"chute-time", WINDROW_DURATION, "the wait for the chute, as its {seconds} (1s)", nullptr, nullptr, 0,
     600},
    {"longest-move", WINDROW_LENGTH, "GRBL drives a longer leg in equal parts", nullptr, nullptr, 0.1, 1e6},
    {},
};
constexpr char kYields[] = "--chute-time --longest-move";

void write_gcode(Task& task) {
  const bool loops =
      task.text("dialect").value_or(task.suffix() == ".ngc" ? "linuxcnc" : "grbl") == "linuxcnc";
  const Controller controller(task, loops ? Dialect::linuxcnc : Dialect::grbl);
  task.put(controller.opening(task));
  (loops ? write_linuxcnc : write_grbl)(task, controller);
  task.put(controller.closing());
}

constexpr windrow_writer kWriter = {WINDROW_HEAD(windrow_writer),
                                    "gcode",
                                    "G-code: flat for GRBL, or with loops for LinuxCNC",
                                    kOptions,
                                    ".gcode .nc .ngc",
                                    0,
                                    as_writer<write_gcode>,
                                    yielding<kYields>};

}  // namespace
}  // namespace windrow::writers

const windrow_plugin* windrow_entry(uint32_t /*host_version*/) {
  return windrow::writers::plugin_of<windrow::writers::kWriter>();
}
