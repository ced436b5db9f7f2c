// Missions, as many as the flight controller's memory needs. Rover starts the DO items before a waypoint one
// by one while it drives there, and drops the rest when it arrives.
#include <cmath>
#include <complex>
#include <numbers>
#include <utility>

#include "support/straightener.hpp"
#include "support/text.hpp"
#include "wpl/rover.hpp"

namespace windrow::writers {
namespace {

/// In metres. Rover holds places to about 1 cm, so the bearing of a shorter leg is noise.
constexpr double kShortestLeg = 0.05;
/// Two ticks of a mission loop of 50 Hz.
constexpr double kSecondsPerCommand = 0.04;
/// Rover forgets the speed in a pause. It is set again within so many metres, or before the next leg.
constexpr double kSpeedEvery = 10;
/// In degrees. Without a pivot to do it in, the machine stops for a larger swing of the chute.
constexpr double kSwingUnderWay = 30;
constexpr std::size_t kSmallBoardItems = 308;
constexpr std::size_t kDefaultItems = 650;

/// What the items of a mission have set so far. A mission assumes nothing of the one before it.
struct State {
  double speed = -1;
  double tool = -1;
  double chute = -1;
  double distance = -1;
  double reverse = -1;
  double metres_since_speed = 0;
};

class Missions {
 public:
  explicit Missions(Task& task)
      : task_(task),
        most_items_(static_cast<std::size_t>(task.number("max-items"))),
        home_(task.converted(task.garage(), WINDROW_LON_LAT)) {
    last_.to = home_;
    last_.fine = task.plan.garage;
  }

  void add(const Leg& leg) {
    check_speed(leg.speed);
    if (items_.empty()) begin(leg.speed);
    const std::size_t before = items_.size();
    append(leg);
    if (items_.size() + kClosingItems > most_items_) {
      items_.resize(before);
      numbered_ = true;
      close();
      begin(leg.speed);
      append(leg);
    }
    if (way_of(leg) != 0.0) way_ = way_of(leg);
    if (leg.chute != WINDROW_NONE) angle_ = leg.chute_angle;
    last_ = leg;
    if (leg.ends_trip == 0) return;
    numbered_ = true;
    close();
  }

  void finish() {
    if (items_.empty() && !numbered_) begin(task_.number("travel-speed"));
    if (!items_.empty()) close();
    if (most_items_ == kDefaultItems && largest_ > kSmallBoardItems)
      task_.warn(fmt::format(
          "a mission has {} items, and the smaller boards hold {}; for those pass --max-items 300", largest_,
          kSmallBoardItems));
  }

 private:
  static constexpr std::size_t kClosingItems = 2;

  /// In metres on the grid.
  std::complex<double> way_of(const Leg& leg) const {
    return std::complex(static_cast<double>(leg.fine.x - last_.fine.x),
                        static_cast<double>(leg.fine.y - last_.fine.y)) *
           (task_.plan.width / WINDROW_FINE);
  }

  void begin(double speed) {
    items_ = {{kWaypoint, 0, 0, home_}};
    state_ = {};
    set(state_.speed, kSpeed, 1, speed);
    set(state_.tool, kRelay, task_.number("tool-relay"), 0);
    wait(1);
    items_.push_back({kWaypoint, 0, 0, last_.to});
  }

  /// A mission is over at its last NAV item, so a wait follows the one that stops the tool. There is no
  /// return to launch, which without a fence drives straight through anything.
  void close() {
    items_.push_back({kRelay, task_.number("tool-relay"), 0});
    wait(1);
    if (numbered_) task_.next_file();
    put_items(task_, items_);
    largest_ = std::max(largest_, items_.size());
    items_.clear();
  }

  void append(const Leg& leg) {
    if (way_of(leg) != 0.0) drive(leg);
    if (leg.empties == WINDROW_NONE) return;
    if (aim(kSideAngles[leg.empties])) wait(1);
    items_.push_back({kRelay, task_.number("bin-relay"), 1});
    wait(std::max(1.0, std::ceil(task_.number("empty-time"))));
    items_.push_back({kRelay, task_.number("bin-relay"), 0});
  }

  void drive(const Leg& leg) {
    const double length = std::abs(way_of(leg));
    bool swings_late = false;
    if (leg.working == 0) set(state_.tool, kRelay, task_.number("tool-relay"), 0);
    if (leg.chute != WINDROW_NONE) {
      const bool pivots = task_.details.turning_radius == 0 && way_ != 0.0 &&
                          std::abs(std::arg(way_of(leg) / way_)) > kPivotAngle * std::numbers::pi / 180;
      swings_late = state_.chute < 0 || (!pivots && std::abs(leg.chute_angle - angle_) > kSwingUnderWay);
      aim(leg.chute_angle);
      const double part = static_cast<double>(leg.distance) / static_cast<double>(task_.plan.reach);
      set(state_.distance, kServo, task_.number("throw-servo"), pulse(part));
    }
    if (leg.working != 0) set(state_.tool, kRelay, task_.number("tool-relay"), 1);
    const double reverse = leg.reverse ? 1 : 0;
    const bool shifts = task_.details.reverses != 0 && std::exchange(state_.reverse, reverse) != reverse;
    if (shifts) items_.push_back({kReverse, reverse});
    if (state_.metres_since_speed > 0 && state_.metres_since_speed + length > kSpeedEvery) state_.speed = -1;
    if (set(state_.speed, kSpeed, 1, leg.speed)) state_.metres_since_speed = 0;
    state_.metres_since_speed += length;
    const double seconds = (length - kWaypointRadius) / leg.speed;
    if (shifts || swings_late || kSecondsPerCommand * pending_commands() > seconds) wait(1);
    items_.push_back({kWaypoint, 0, 0, leg.to});
  }

  double pending_commands() const {
    const auto is_nav = [](const Item& item) { return item.command <= kDelay; };
    return static_cast<double>(std::find_if(items_.rbegin(), items_.rend(), is_nav) - items_.rbegin());
  }

  /// Unlike a waypoint's hold, a delay does not steer. The waypoint before it gets a hold, or Rover would
  /// look ahead to the delay for a place to round the corner towards.
  void wait(double seconds) {
    for (std::size_t i = items_.size() - 1; i > 0 && items_[i].command != kDelay; --i) {
      if (items_[i].command != kWaypoint) continue;
      items_[i].first = 1;
      break;
    }
    items_.push_back({kDelay, seconds, -1});
  }

  bool aim(double angle) {
    return set(state_.chute, kServo, task_.number("chute-servo"), pulse(0.5 + angle / 360));
  }

  /// Returns whether that took an item.
  bool set(double& current, Command command, double which, double value) {
    if (std::exchange(current, value) == value) return false;
    items_.push_back({command, which, value});
    return true;
  }

  double pulse(double part) const {
    return std::round(std::lerp(task_.number("servo-low"), task_.number("servo-high"), part));
  }

  Task& task_;
  std::size_t most_items_;
  windrow_point home_;
  Leg last_{};
  std::complex<double> way_;
  double angle_ = 0;
  std::vector<Item> items_;
  State state_;
  bool numbered_ = false;
  std::size_t largest_ = 0;
};

/// Leaves out each corner that is too near the last one.
class ShortLegs {
 public:
  ShortLegs(const Task& task, Missions& missions)
      : missions_(missions), shortest_(kShortestLeg / task.plan.width * WINDROW_FINE) {
    held_.fine = from_ = task.plan.garage;
    held_.to = task.converted(task.garage(), WINDROW_LON_LAT);
  }

  void add(Leg leg) {
    if (!is_near(held_.fine, leg.fine)) return hold(leg, true);
    if (leg.empties != WINDROW_NONE || leg.ends_trip != 0) {
      leg.to = held_.to;
      leg.fine = held_.fine;
      return hold(leg, false);
    }
    // The middle of a short leg strays from the path half as far as one of its ends.
    const windrow_fine_point middle = {(held_.fine.x + leg.fine.x) / 2, (held_.fine.y + leg.fine.y) / 2};
    if (!std::exchange(may_move_, false) || is_near(from_, middle)) return;
    held_.fine = middle;
    held_.to = {(held_.to.x + leg.to.x) / 2, (held_.to.y + leg.to.y) / 2};
  }

  void flush() {
    if (std::exchange(holds_, false)) missions_.add(held_);
  }

 private:
  bool is_near(windrow_fine_point a, windrow_fine_point b) const {
    return std::hypot(static_cast<double>(a.x - b.x), static_cast<double>(a.y - b.y)) < shortest_;
  }

  void hold(const Leg& leg, bool has_length) {
    flush();
    from_ = held_.fine;
    held_ = leg;
    holds_ = true;
    may_move_ = has_length && leg.empties == WINDROW_NONE && leg.ends_trip == 0;
  }

  Missions& missions_;
  double shortest_;
  windrow_fine_point from_{};
  Leg held_{};
  bool holds_ = false;
  bool may_move_ = false;
};

}  // namespace

void write_missions(Task& task) {
  check_machine(task);
  warn_of_suffix(task);
  if (task.plan.width < 4 * kShortestLeg)
    task.warn(
        "legs under 5 cm are left out, which is coarse for so narrow a machine; give it --clearance 5cm");
  Missions missions(task);
  ShortLegs short_legs(task, missions);
  Straightener straightener(task.plan.garage,
                            task.number("waypoint-tolerance") / task.plan.width * WINDROW_FINE,
                            [&](const Leg& leg) { short_legs.add(leg); });
  const auto take = [&](std::span<const Leg> legs) {
    for (const Leg& leg : legs) straightener.add(leg);
  };
  task.read_legs(take, WINDROW_LON_LAT);
  straightener.flush();
  short_legs.flush();
  missions.finish();
}

}  // namespace windrow::writers
