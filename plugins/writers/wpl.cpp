// Missions for ArduPilot Rover in the format QGC WPL 110, as many as the flight controller's memory needs.
#include <cmath>
#include <utility>

#include "support/straightener.hpp"
#include "support/task.hpp"
#include "support/text.hpp"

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

/// MAVLink's numbers.
enum Command { kWaypoint = 16, kSpeed = 178, kRelay = 181, kServo = 183, kReverse = 194 };

struct Item {
  Command command;
  double first = 0;
  double second = 0;
  windrow_point place{};
};

/// What the items of a mission have set so far. A mission assumes nothing of the one before it.
struct State {
  double speed = -1;
  double tool = -1;
  double chute = -1;
  double distance = -1;
  double reverse = -1;
};

class Missions {
 public:
  explicit Missions(Task& task)
      : task_(task),
        most_items_(static_cast<std::size_t>(task.number("max-items"))),
        home_(task.converted(task.garage(), WINDROW_LON_LAT)),
        at_(home_) {
    begin();
  }

  void add(const Leg& leg) {
    const std::size_t before = items_.size();
    append(leg);
    if (items_.size() + kClosingItems > most_items_) {
      items_.resize(before);
      next_mission();
      append(leg);
    }
    at_ = leg.to;
    if (leg.ends_trip != 0) next_mission();
  }

  /// A mission is over at its last waypoint, so one more follows the item that stops the tool. There is
  /// no return to launch, which would drive straight through anything.
  void finish() {
    items_.push_back({kRelay, task_.number("tool-relay"), 0});
    items_.push_back({kWaypoint, 1, 0, at_});
    if (numbered_) task_.next_file();
    task_.put("QGC WPL 110\n");
    for (std::size_t index = 0; index < items_.size(); ++index) put(index, items_[index]);
  }

 private:
  static constexpr std::size_t kClosingItems = 2;

  void begin() {
    items_ = {{kWaypoint, 0, 0, home_}, {kWaypoint, 0, 0, at_}};
    state_ = {};
  }

  void next_mission() {
    numbered_ = true;
    finish();
    begin();
  }

  void append(const Leg& leg) {
    if (leg.working == 0) set(state_.tool, kRelay, task_.number("tool-relay"), 0);
    if (leg.chute != WINDROW_NONE) {
      aim(leg.chute_angle);
      const double part = static_cast<double>(leg.distance) / static_cast<double>(task_.plan.reach);
      set(state_.distance, kServo, task_.number("throw-servo"), pulse(part));
    }
    if (leg.working != 0) set(state_.tool, kRelay, task_.number("tool-relay"), 1);
    if (const double reverse = leg.reverse ? 1 : 0;
        task_.details.reverses != 0 && std::exchange(state_.reverse, reverse) != reverse)
      items_.push_back({kReverse, reverse});
    set(state_.speed, kSpeed, 1, leg.speed);
    // A waypoint with a hold is reached and stopped at; one without may be passed at speed.
    items_.push_back({kWaypoint, leg.empties == WINDROW_NONE ? 0.0 : 1.0, 0, leg.to});
    if (leg.empties == WINDROW_NONE) return;
    aim(kSideAngles[leg.empties]);
    items_.push_back({kRelay, task_.number("bin-relay"), 1});
    items_.push_back({kWaypoint, std::max(1.0, std::ceil(task_.number("empty-time"))), 0, leg.to});
    items_.push_back({kRelay, task_.number("bin-relay"), 0});
  }

  void aim(double angle) { set(state_.chute, kServo, task_.number("chute-servo"), pulse(0.5 + angle / 360)); }

  void set(double& current, Command command, double which, double value) {
    if (current != value) items_.push_back({command, which, value});
    current = value;
  }

  double pulse(double part) const {
    return std::round(std::lerp(task_.number("servo-low"), task_.number("servo-high"), part));
  }

  void put(std::size_t index, const Item& item) {
    const bool is_home = index == 0;
    const int frame = is_home ? 0 : 3;                     // altitude above the sea, or above home
    const int throttle = item.command == kSpeed ? -1 : 0;  // -1 leaves it alone
    task_.print("{}\t{}\t{}\t{}\t{}\t{}\t{}\t0\t{:.{}f}\t{:.{}f}\t0\t1\n", index, is_home ? 1 : 0, frame,
                static_cast<int>(item.command), decimal(item.first, 3), decimal(item.second, 3), throttle,
                item.place.y, kDegreeDecimals, item.place.x, kDegreeDecimals);
  }

  Task& task_;
  std::size_t most_items_;
  windrow_point home_;
  windrow_point at_;
  std::vector<Item> items_;
  State state_;
  bool numbered_ = false;
};

void write_wpl(Task& task) {
  Missions missions(task);
  Straightener straightener(task.plan.garage,
                            task.number("waypoint-tolerance") / task.plan.width * WINDROW_FINE,
                            [&](const Leg& leg) { missions.add(leg); });
  const auto take = [&](std::span<const Leg> legs) {
    for (const Leg& leg : legs) straightener.add(leg);
  };
  task.read_legs(take, WINDROW_LON_LAT);
  straightener.flush();
  missions.finish();
}

constexpr windrow_writer kWriter = {WINDROW_HEAD(windrow_writer),
                                    "wpl",
                                    "Waypoint missions for ArduPilot (QGC WPL 110)",
                                    kOptions,
                                    ".waypoints .wpl",
                                    0,
                                    as_writer<write_wpl>,
                                    knows_details};

}  // namespace
}  // namespace windrow::writers

const windrow_plugin* windrow_entry(uint32_t /*host_version*/) {
  return windrow::writers::plugin_of<windrow::writers::kWriter>();
}
