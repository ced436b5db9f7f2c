// The path as a table: a row for the garage, and one for the end of each leg. It holds no text from the
// input, so no cell can be a formula.
#include <cmath>
#include <numbers>

#include "support/task.hpp"
#include "support/text.hpp"

namespace windrow::writers {
namespace {

class Table {
 public:
  // Coarser places would turn a short leg, and with it a long throw.
  explicit Table(Task& task)
      : task_(task), decimals_(decimals_for(task.plan.width / 10'000)), at_(task.garage()) {}

  void add(std::span<const Leg> legs) {
    degrees_.clear();
    if (task_.plan.on_earth != 0) {
      for (const Leg& leg : legs) degrees_.push_back(leg.to);
      require(task_.plan.convert(&task_.plan, WINDROW_LON_LAT, degrees_.data(), degrees_.size()));
    }
    for (std::size_t i = 0; i < legs.size(); ++i) {
      task_.print("{},{},", decimal(legs[i].to.x, decimals_), decimal(legs[i].to.y, decimals_));
      if (!degrees_.empty()) {
        task_.print("{},{},", decimal(degrees_[i].y, kDegreeDecimals),
                    decimal(degrees_[i].x, kDegreeDecimals));
      }
      put_state(legs[i]);
    }
  }

 private:
  static const char* side_name(int side) { return side == WINDROW_NONE ? "" : kSideNames[side]; }

  void put_state(const Leg& leg) {
    if (leg.to.x != at_.x || leg.to.y != at_.y) {
      const double degrees = std::atan2(leg.to.x - at_.x, leg.to.y - at_.y) * 180 / std::numbers::pi;
      heading_ = decimal(std::fmod(std::round(degrees * 100) + 36'000, 36'000) / 100, 2);
    }
    at_ = leg.to;
    const double metres = static_cast<double>(leg.distance) * task_.plan.width;
    task_.print("{},{},{},{},{},{},{}{}\n", heading_, int{leg.working}, side_name(leg.chute),
                leg.chute == WINDROW_NONE ? "" : decimal(metres, decimals_), side_name(leg.empties),
                leg.chute == WINDROW_NONE ? "" : decimal(leg.chute_angle, 1), leg.reverse ? 1 : 0,
                task_.details.has_speeds != 0 ? "," + decimal(leg.speed, 4) : "");
  }

  Task& task_;
  int decimals_;
  windrow_point at_;
  std::string heading_;
  std::vector<windrow_point> degrees_;
};

void write_csv(Task& task) {
  task.print("x_m,y_m,{}heading_deg,tool,chute,throw_m,empty_bin,chute_deg,reverse{}\n",
             task.plan.on_earth != 0 ? "latitude,longitude," : "",
             task.details.has_speeds != 0 ? ",speed_mps" : "");
  Table table(task);
  const Leg start = {{task.garage(), task.plan.garage, 0, 0, WINDROW_NONE, WINDROW_NONE, 0}};
  table.add({&start, 1});
  task.read_legs([&](std::span<const Leg> legs) { table.add(legs); });
}

constexpr windrow_writer kWriter = {WINDROW_HEAD(windrow_writer),
                                    "csv",
                                    "A table of places, headings, tool and chute",
                                    nullptr,
                                    ".csv",
                                    0,
                                    as_writer<write_csv>,
                                    knows_details};

}  // namespace
}  // namespace windrow::writers

const windrow_plugin* windrow_entry(uint32_t /*host_version*/) {
  return windrow::writers::plugin_of<windrow::writers::kWriter>();
}
