// The writers for ArduPilot Rover: missions, the parameters that they rely on, and a fence.
#include "wpl/rover.hpp"

namespace windrow::writers {
namespace {

constexpr windrow_option kOptions[] = {
    {"max-items", WINDROW_INTEGER, "the most items in one mission", "650", nullptr, 16, 65535},
    {"waypoint-tolerance", WINDROW_LENGTH, "how far a curve may be straightened", "0.01", nullptr, 0, 1},
    {"tool-relay", WINDROW_INTEGER, "relay of the blade or auger", "0", nullptr, 0, 15},
    {"bin-relay", WINDROW_INTEGER, "relay that empties the bin", "1", nullptr, 0, 15},
    {"chute-servo", WINDROW_INTEGER, "servo that turns the chute", "9", nullptr, 1, 32},
    {"throw-servo", WINDROW_INTEGER, "servo that sets the throw's distance", "10", nullptr, 1, 32},
    {"servo-low", WINDROW_INTEGER, "pulse in µs at -180° and at no throw", "1000", nullptr, 500, 2500},
    {"servo-high", WINDROW_INTEGER, "pulse in µs at 180° and at full reach", "2000", nullptr, 500, 2500},
    {},
};
constexpr windrow_option kOutputs[] = {kOptions[2], kOptions[3], kOptions[4], kOptions[5], {}};
constexpr char kParametersYield[] = "param .param";
constexpr char kFenceYields[] = "fence .fence";

constexpr windrow_writer kMissions = {WINDROW_HEAD(windrow_writer),
                                      "wpl",
                                      "Waypoint missions for ArduPilot (QGC WPL 110)",
                                      kOptions,
                                      ".waypoints .wpl",
                                      0,
                                      as_writer<write_missions>,
                                      knows_details};

constexpr windrow_writer kParameters = {WINDROW_HEAD(windrow_writer),
                                        "param",
                                        "The parameters of ArduPilot that a mission relies on",
                                        kOutputs,
                                        ".param",
                                        WINDROW_BOUNDED,
                                        as_writer<write_parameters>,
                                        yielding<kParametersYield>};

constexpr windrow_writer kFence = {WINDROW_HEAD(windrow_writer),
                                   "fence",
                                   "The lot and its obstacles as a fence for ArduPilot",
                                   nullptr,
                                   ".fence",
                                   WINDROW_BOUNDED,
                                   as_writer<write_fence>,
                                   yielding<kFenceYields>};

}  // namespace
}  // namespace windrow::writers

const windrow_plugin* windrow_entry(uint32_t /*host_version*/) {
  using namespace windrow::writers;
  return plugin_of<kMissions, kParameters, kFence>();
}
