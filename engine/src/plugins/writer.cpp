// Calls a writer, and serves it the plan and its output.
#include <algorithm>
#include <cstring>
#include <optional>

#include "plugins/call.hpp"
#include "plugins/path_stream.hpp"
#include "plugins/plan_view.hpp"
#include "windrow/replay.hpp"

namespace windrow {
using namespace plugins;
namespace {

static_assert(WINDROW_CLIFF == Raster::kCliff && WINDROW_WALL == Raster::kWall);

constexpr Count kTrialSteps = 200'000;
/// A snapshot replays a grid of up to 400 MB.
constexpr Count kLargestGridReplayed = 100'000'000;

bool has_angles(const Plan& plan) {
  return plan.is_off_grid && plan.machine.envelope &&
         std::ranges::any_of(plan.machine.envelope->angles, [](int angle) { return angle % 900 != 0; });
}

class Writing {
 public:
  Writing(const Writer& writer, const Plan& plan, const Destination& destination, Count most_steps)
      : writer_(writer),
        plan_(plan),
        destination_(destination),
        most_steps_(most_steps),
        call_(writer, plan.settings, destination.warn),
        view_(plan),
        speeds_(plan) {}

  void run() {
    check_that_it_knows_details();
    const windrow_plan plan = serve_plan();
    const windrow_output output = serve_output();
    call_.finish(writer_.functions->write(call_.host(), &plan, &output));
  }

  /// The bytes so far, and those of them that came before the tour was first read.
  double bytes() const { return bytes_; }
  double head_bytes() const { return head_bytes_.value_or(bytes_); }
  bool was_cut_short() const { return stream_ && stream_->steps_taken() >= most_steps_; }

 private:
  template <class Served>
  static Writing& of(const Served* served) {
    return *static_cast<Writing*>(served->context);
  }

  void check_that_it_knows_details() const {
    if (!has_angles(plan_) && !speeds_.vary() && !plan_.machine.chassis.reverses) return;
    if (writer_.functions->extension != nullptr && writer_.functions->extension(WINDROW_DETAILS) != nullptr)
      return;
    if (plan_.machine.chassis.reverses) {
      throw InputError("the writer " + writer_.name +
                       " knows nothing of reversing; plan without --reverse, or use a writer that knows the "
                       "extension " WINDROW_DETAILS);
    }
    if (has_angles(plan_)) {
      throw InputError("the writer " + writer_.name +
                       " knows only four sides of the chute, and this plan has angles between them; plan "
                       "with --chute-step 90, or use a writer that knows the extension " WINDROW_DETAILS);
    }
    if (destination_.warn)
      destination_.warn("the writer " + writer_.name +
                        " knows only one working speed, so its machine will not slow down in deep snow");
  }

  windrow_plan serve_plan() {
    windrow_plan served = view_.data();
    served.context = this;
    served.on_earth = static_cast<bool>(destination_.to_lon_lat);
    served.read_legs = &read<windrow_leg>;
    served.read_steps = &read<windrow_step>;
    served.seek = [](const windrow_plan* plan, std::uint64_t moves, windrow_fine_point* place) {
      Writing& self = of(plan);
      return self.call_.guard([&] {
        const PathStream& stream = self.stream_.emplace(self.plan_, self.speeds_, moves, self.most_steps_,
                                                        self.destination_.progress);
        if (place != nullptr) *place = stream.position();
      });
    };
    served.convert = [](const windrow_plan* plan, std::int32_t target, windrow_point* points,
                        std::size_t count) {
      return of(plan).call_.guard([&] { of(plan).convert(target, {points, count}); });
    };
    served.extension = [](const windrow_plan* plan, const char* name) { return of(plan).extension(name); };
    return served;
  }

  windrow_output serve_output() {
    return {
        WINDROW_HEAD(windrow_output), this, destination_.suffix.c_str(),
        [](const windrow_output* output, const void* bytes, std::size_t count) {
          Writing& self = of(output);
          self.bytes_ += static_cast<double>(count);
          return self.call_.guard([&] { self.destination_.write({static_cast<const char*>(bytes), count}); });
        },
        [](const windrow_output* output) { return of(output).call_.guard([&] { of(output).next_file(); }); }};
  }

  template <class Item>
  static std::size_t read(const windrow_plan* plan, Item* items, std::size_t room) {
    Writing& self = of(plan);
    std::size_t count = 0;
    self.call_.guard([&] {
      if (!self.head_bytes_) self.head_bytes_ = self.bytes_;
      PathStream& stream = self.stream_ ? *self.stream_
                                        : self.stream_.emplace(self.plan_, self.speeds_, 0, self.most_steps_,
                                                               self.destination_.progress);
      count = stream.read(std::span(items, room));
    });
    return count;
  }

  void convert(std::int32_t target, std::span<windrow_point> points) {
    if (target != WINDROW_INPUT_COORDINATES && target != WINDROW_LON_LAT)
      call_.blame("it asked for unknown coordinates");
    if (target == WINDROW_LON_LAT && !destination_.to_lon_lat) {
      throw InputError(writer_.name +
                       " holds degrees, and the lot has no place on the earth; give that of its (0, 0) with "
                       "--origin LAT,LON");
    }
    const auto& conversion = target == WINDROW_LON_LAT ? destination_.to_lon_lat : destination_.to_input;
    if (!conversion) return;
    std::vector<Point> copy;
    copy.reserve(points.size());
    for (const windrow_point point : points) copy.push_back({point.x, point.y});
    conversion(copy);
    std::ranges::transform(copy, points.begin(), [](Point point) { return windrow_point{point.x, point.y}; });
  }

  void next_file() const {
    if (!destination_.next_file) {
      throw InputError(writer_.name + " needs several files for this tour; give -o the name of a file");
    }
    destination_.next_file();
  }

  const void* extension(const char* name) {
    static constexpr windrow_raster raster = {
        WINDROW_HEAD(windrow_raster), &cells, [](const windrow_plan* plan, windrow_snapshot* snapshot) {
          return of(plan).call_.guard([&] { of(plan).fill(*snapshot); });
        }};
    static constexpr windrow_off_grid off_grid = {
        WINDROW_HEAD(windrow_off_grid), [](const windrow_plan* plan) {
          windrow_area lines{};
          of(plan).call_.guard([&] { lines = of(plan).view_.watersheds(); });
          return lines;
        }};
    const void* found = nullptr;
    if (name == nullptr) return found;
    const Chassis& chassis = plan_.machine.chassis;
    details_ = {WINDROW_HEAD(windrow_details),
                has_angles(plan_),
                speeds_.vary(),
                plan_.machine.scatter(),
                [](const windrow_plan* plan, std::size_t index) {
                  const std::optional<PathStream>& stream = of(plan).stream_;
                  return stream && index < stream->details().size() ? &stream->details()[index] : nullptr;
                },
                chassis.turning_radius,
                chassis.body_front,
                chassis.body_rear,
                chassis.tool_ahead,
                chassis.tool_right,
                chassis.reverses};
    if (std::strcmp(name, WINDROW_DETAILS) == 0) found = &details_;
    if (std::strcmp(name, WINDROW_ZONES) == 0) found = &view_.zones();
    if (std::strcmp(name, WINDROW_RASTER) == 0) found = &raster;
    if (std::strcmp(name, WINDROW_OFF_GRID) == 0 && plan_.is_off_grid) found = &off_grid;
    if (std::strcmp(name, WINDROW_STRUCTURE) == 0) call_.guard([&] { found = &view_.structure(); });
    if (std::strcmp(name, WINDROW_GROUND) == 0)
      call_.guard([&] { found = view_.ground(destination_.progress); });
    return found;
  }

  static const std::int32_t* cells(const windrow_plan* plan) {
    Writing& self = of(plan);
    if (self.raster_.cells.empty()) {
      self.call_.guard([&] { self.raster_ = replay_first(self.plan_, 0, self.destination_.progress).lot; });
    }
    return self.raster_.cells.empty() ? nullptr : self.raster_.cells.data();
  }

  void fill(windrow_snapshot& box) const {
    const Outline& outline = plan_.outline;
    if (box.size < offsetof(windrow_snapshot, known) + sizeof box.known || box.cells == nullptr ||
        box.x < 0 || box.y < 0 || box.columns < 1 || box.rows < 1 || box.columns > outline.columns - box.x ||
        box.rows > outline.rows - box.y) {
      call_.blame(
          "it asked for a snapshot without WINDROW_HEAD, room for its cells, or a box within the grid");
    }
    if (Count{outline.columns} * outline.rows > kLargestGridReplayed) {
      std::ranges::copy(rasterize_box(outline, plan_.garage, {box.x, box.y}, box.columns, box.rows).cells,
                        box.cells);
      box.load = 0;
      box.known = box.ticks == 0 && !plan_.job.start;
      return;
    }
    const auto [lot, load] = replay_first(plan_, box.ticks, destination_.progress);
    for (Coord row = 0; row < box.rows; ++row)
      std::copy_n(&lot.cells[lot.index({box.x, box.y + row})], box.columns, box.cells + row * box.columns);
    box.load = load;
    box.known = !plan_.is_off_grid || (box.ticks == 0 && !plan_.job.start);
  }

  const Writer& writer_;
  const Plan& plan_;
  const Destination& destination_;
  Count most_steps_;
  Call call_;
  PlanView view_;
  Speeds speeds_;
  windrow_details details_{};
  std::optional<PathStream> stream_;
  Raster raster_;
  double bytes_ = 0;
  std::optional<double> head_bytes_;
};

}  // namespace

void Writer::write(const Plan& plan, const Destination& destination) const {
  Writing(*this, plan, destination, kAllSteps).run();
}

double Writer::foretell_size(const Plan& plan, const Destination& destination) const {
  if ((functions->flags & WINDROW_BOUNDED) != 0) return 0;
  Destination nowhere = destination;
  nowhere.write = [](std::string_view) {};
  nowhere.next_file = [] {};
  nowhere.warn = {};
  Writing trial(*this, plan, nowhere, kTrialSteps);
  trial.run();
  if (!trial.was_cut_short()) return trial.bytes();
  const double times = static_cast<double>(plan.report.tally.steps) / static_cast<double>(kTrialSteps);
  return trial.head_bytes() + (trial.bytes() - trial.head_bytes()) * std::max(times, 1.0);
}

}  // namespace windrow
