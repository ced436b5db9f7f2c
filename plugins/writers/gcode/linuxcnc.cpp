// G-code with O-words. Each kind of leg is a subroutine, and legs that repeat are a loop of calls. The
// program keeps the machine's place in whole fine units of the grid, so no error builds up in a loop.
#include <array>
#include <cmath>
#include <map>
#include <tuple>

#include "gcode/controller.hpp"
#include "gcode/loops.hpp"
#include "support/text.hpp"

namespace windrow::writers {
namespace {

/// Loops are sought among this many legs at a time, which bounds the memory.
constexpr std::size_t kWindow = 1 << 18;
constexpr std::size_t kLongestLine = 240;

// O numbers. Kinds of legs follow these three, and there are fewer than 1000 of them.
constexpr int kDrive = 1;
constexpr int kSwitch = 2;
constexpr int kAim = 3;
constexpr int kFirstKind = 10;
constexpr int kFirstLoop = 1000;

// Parameters up to #30 are a subroutine's own.
constexpr int kFirstIndex = 31;
constexpr int kFirstSpare = 41;

/// By #1 east and #2 north on the grid, in fine units; and where that is.
constexpr std::string_view kMoveOn = "#<_gx>=[#<_gx>+#1/1024] #<_gy>=[#<_gy>+#2/1024]\n";
constexpr std::string_view kPlace = "X[#<_gx>*#<_ex>-#<_gy>*#<_ey>] Y[#<_gx>*#<_ey>+#<_gy>*#<_ex>]";

struct Kind {
  /// A leg of whole pixels along the grid has a heading, and its length as its argument. Any other has
  /// its two components, in fine units.
  int heading = WINDROW_NONE;
  std::int8_t working = 0;
  std::int8_t chute = WINDROW_NONE;
  std::int8_t empties = WINDROW_NONE;
  /// The next argument is the chute's bearing in tenths, if a command asks for it, and then the distance of a
  /// throw of more than one pixel's reach. Then come, in tenths and only if the plan has such details, the
  /// chute's angle and the feed.
  bool far = false;
  bool ends_trip = false;
  /// 2 or 3 for an arc, as in G2 and G3. It takes its radius, in fine units, as the last argument.
  int motion = 1;
  bool reverse = false;

  auto key() const { return std::tie(heading, working, chute, empties, far, ends_trip, motion, reverse); }
  bool operator<(const Kind& other) const { return key() < other.key(); }
};

/// `base + step * index`, where each of the two is a number or a sum that this function made.
std::string stepped(const std::string& base, const std::string& step, int index) {
  if (step == "0") return base;
  const bool is_number = step.find('#') == std::string::npos;
  const bool negative = is_number && step[0] == '-';
  const std::string factor = is_number ? step.substr(negative ? 1 : 0) : "[" + step + "]";
  const std::string term = factor == "1" ? fmt::format("#{}", index) : fmt::format("{}*#{}", factor, index);
  return base + (negative ? "-" : "+") + term;
}

class LoopedProgram {
 public:
  LoopedProgram(Task& task, const Controller& controller)
      : task_(task), controller_(controller), at_(task.plan.garage) {
    put_drive();
    put_switch();
    if (task.plan.rule->handling == WINDROW_THROWN) put_aim();
  }

  void add(const Leg& leg, int bearing) {
    const std::int64_t dx = leg.fine.x - at_.x;
    const std::int64_t dy = leg.fine.y - at_.y;
    at_ = leg.fine;
    Kind kind{WINDROW_NONE,
              leg.working,
              leg.chute,
              leg.empties,
              leg.chute != WINDROW_NONE && task_.plan.reach > 1,
              leg.ends_trip != 0,
              leg.radius == 0  ? 1
              : leg.radius > 0 ? 3
                               : 2,
              leg.reverse};
    std::array<std::int64_t, 7> arguments = {dx, dy};
    std::size_t count = 2;
    if (leg.radius == 0 && (dx == 0) != (dy == 0) && (dx + dy) % WINDROW_FINE == 0) {
      kind.heading = dx > 0 ? WINDROW_EAST : dx < 0 ? WINDROW_WEST : dy > 0 ? WINDROW_NORTH : WINDROW_SOUTH;
      arguments[0] = std::abs(dx + dy) / WINDROW_FINE;
      count = 1;
    }
    if (takes_bearing(kind)) arguments[count++] = bearing;
    if (kind.far) arguments[count++] = leg.distance;
    if (takes_angle(kind)) arguments[count++] = std::llround(10 * leg.chute_angle);
    if (task_.details.has_speeds != 0) arguments[count++] = std::max(1LL, std::llround(600'000 * leg.speed));
    if (leg.radius != 0)
      arguments[count++] = std::llround(std::abs(leg.radius) / task_.plan.width * WINDROW_FINE);
    loops_.add_call(subroutine_for(kind), std::span(arguments).first(count));
    if (loops_.items().size() == kWindow) flush();
  }

  void flush() {
    loops_.fold();
    std::vector<std::string> arguments;
    for (const Loops::Item& item : loops_.items()) {
      arguments.clear();
      for (const std::int64_t value : loops_.arguments(item)) arguments.push_back(std::to_string(value));
      put_item(item.shape, arguments, kFirstIndex);
    }
    loops_ = {};
  }

 private:
  bool takes_angle(const Kind& kind) const {
    return kind.chute != WINDROW_NONE && task_.details.has_angles != 0;
  }

  bool takes_bearing(const Kind& kind) const {
    return (kind.chute != WINDROW_NONE || kind.empties != WINDROW_NONE) && controller_.uses_bearing();
  }

  void put_drive() {
    const windrow_point east = task_.plan.east;
    task_.print(R"(#<_ex>={1} #<_ey>={2} (grid step, mm)
#<_gx>=0 #<_gy>=0 (place, steps)
(drive by)
o{0} sub
{3}G1 {4}
o{0} endsub
)",
                kDrive, decimal(east.x * 1000, 12), decimal(east.y * 1000, 12), kMoveOn, kPlace);
  }

  /// Switches the tool on if #1 is 1, and off if it is 0.
  void put_switch() {
    const auto lines = [&](bool on) {
      const bool one_feed = controller_.feeds[0] == controller_.feeds[1];
      return controller_.tool(on) + (one_feed ? "" : "F" + controller_.feeds[on ? 1 : 0] + "\n");
    };
    task_.print(R"(#<_on>=0
(tool)
o{0} sub
o5 if [#1 GT #<_on>]
{1}o5 elseif [#1 LT #<_on>]
{2}o5 endif
#<_on>=#1
o{0} endsub
)",
                kSwitch, lines(true), lines(false));
  }

  /// Turns the chute to #1 degrees, which is the bearing #3, to throw #2 pixels far.
  void put_aim() {
    const Aim aim = {"#1", "#3", fmt::format("[#2*{}]", decimal(task_.plan.width, 6)),
                     fmt::format("[#2*1000/{}]", task_.plan.reach)};
    task_.print(R"(#<_angle>=0 #<_throw>=0 #<_bearing>=0
(chute)
o{0} sub
o6 if [[#1 NE #<_angle>] OR [#2 NE #<_throw>] OR [#3 NE #<_bearing>]]
{1}#<_angle>=#1 #<_throw>=#2 #<_bearing>=#3
o6 endif
o{0} endsub
)",
                kAim, controller_.chute(aim));
  }

  /// Defines the subroutine when a kind is first met, which is before the loops that call it are written.
  int subroutine_for(const Kind& kind) {
    const auto [known, is_new] = kinds_.try_emplace(kind, kFirstKind + static_cast<int>(kinds_.size()));
    if (!is_new) return known->second;
    constexpr const char* drives[] = {"[#1] [#2]", "[#1*1024] [0]", "[0] [#1*1024]", "[-#1*1024] [0]",
                                      "[0] [-#1*1024]"};
    task_.print("o{} sub\n", known->second);
    int argument = kind.heading == WINDROW_NONE ? 2 : 1;
    const std::string bearing = takes_bearing(kind) ? fmt::format("[#{}/10]", ++argument) : "[0]";
    if (kind.chute != WINDROW_NONE) {
      const std::string distance = kind.far ? fmt::format("#{}", ++argument) : "1";
      const std::string angle =
          takes_angle(kind) ? fmt::format("#{}/10", ++argument) : std::to_string(kSideAngles[kind.chute]);
      task_.print("o{} call [{}] [{}] {}\n", kAim, angle, distance, bearing);
    }
    task_.print("o{} call [{}]\n", kSwitch, kind.working != 0 ? 1 : 0);
    if (task_.details.has_speeds != 0) task_.print("F[#{}/10]\n", ++argument);
    if (kind.reverse) task_.put("(reverse)\n");
    if (kind.motion == 1) {
      task_.print("o{} call {}\n", kDrive, drives[kind.heading + 1]);
    } else {
      task_.print("{}G{} {} R[#{}*{}]\n", kMoveOn, kind.motion, kPlace, ++argument,
                  decimal(task_.plan.width * 1000 / WINDROW_FINE, 12));
    }
    if (kind.empties != WINDROW_NONE)
      task_.put(controller_.empty_bin({std::to_string(kSideAngles[kind.empties]), bearing}));
    if (kind.ends_trip) task_.print("o{} call [0]\n{}", kSwitch, Controller::kPause);
    task_.print("o{} endsub\n", known->second);
    return known->second;
  }

  void put_item(std::size_t shape_index, std::span<const std::string> arguments, int index) {
    const Loops::Shape& shape = loops_.shape(shape_index);
    if (shape.body.empty()) return put_call(shape.callee, arguments);

    const std::size_t count = (arguments.size() - 1) / 2;
    std::vector<std::string> inner;
    bool counts = false;
    for (std::size_t k = 1; k <= count; ++k) {
      inner.push_back(stepped(arguments[k], arguments[count + k], index));
      counts = counts || arguments[count + k] != "0";
    }
    const std::int64_t label = next_label_++;
    if (counts) task_.print("#{}=0\n", index);
    task_.print("o{} repeat [{}]\n", label, arguments[0]);
    std::span<const std::string> rest = inner;
    for (const std::size_t part : shape.body) {
      put_item(part, rest.first(loops_.shape(part).arguments), index + 1);
      rest = rest.subspan(loops_.shape(part).arguments);
    }
    if (counts) task_.print("#{0}=[#{0}+1]\n", index);
    task_.print("o{} endrepeat\n", label);
  }

  void put_call(int callee, std::span<const std::string> arguments) {
    std::string line = fmt::format("o{} call ", callee);
    int spare = kFirstSpare;
    for (const std::string& argument : arguments) {
      if (argument.size() * arguments.size() < kLongestLine - 20) {
        line += "[" + argument + "]";
      } else {
        task_.print("#{}=[{}]\n", spare, argument);
        line += fmt::format("[#{}]", spare++);
      }
    }
    task_.put(line + "\n");
  }

  Task& task_;
  const Controller& controller_;
  windrow_fine_point at_;
  std::map<Kind, int> kinds_;
  Loops loops_;
  std::int64_t next_label_ = kFirstLoop;
};

}  // namespace

void write_linuxcnc(Task& task, const Controller& controller) {
  LoopedProgram program(task, controller);
  controller.read_legs(task, [&](const Leg& leg, int bearing) { program.add(leg, bearing); });
  program.flush();
}

}  // namespace windrow::writers
