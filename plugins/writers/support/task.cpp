#include "support/task.hpp"

#include <cmath>

#include "support/text.hpp"

namespace windrow::writers {
namespace {

constexpr std::size_t kBatch = 1024;

}  // namespace

void require(windrow_status status) {
  if (status != WINDROW_OK) throw std::runtime_error("the host failed");
}

const void* knows_details(const char* name) {
  return std::strcmp(name, WINDROW_DETAILS) == 0 ? name : nullptr;
}

Task::Task(const windrow_host& host, const windrow_plan& given, const windrow_output& output)
    : plan(given),
      details(extension<windrow_details>(WINDROW_DETAILS)),
      zones(extension<windrow_zones>(WINDROW_ZONES)),
      host_(host),
      output_(output) {}

std::optional<std::string_view> Task::text(const char* option) const {
  const char* value = host_.text(&host_, option);
  if (value == nullptr) return std::nullopt;
  return value;
}

windrow_point Task::to_metres(windrow_fine_point place) const {
  const double x = static_cast<double>(place.x) / WINDROW_FINE;
  const double y = static_cast<double>(place.y) / WINDROW_FINE;
  return {plan.origin.x + x * plan.east.x - y * plan.east.y,
          plan.origin.y + x * plan.east.y + y * plan.east.x};
}

windrow_point Task::converted(windrow_point point, int target) const {
  require(plan.convert(&plan, target, &point, 1));
  return point;
}

void Task::read_legs(const std::function<void(std::span<const Leg>)>& take, std::optional<int> target) {
  std::vector<windrow_leg> legs(kBatch);
  std::vector<Leg> detailed(kBatch);
  std::vector<windrow_point> points(kBatch);
  while (const std::size_t count = plan.read_legs(&plan, legs.data(), legs.size())) {
    if (target) {
      for (std::size_t i = 0; i < count; ++i) points[i] = legs[i].to;
      require(plan.convert(&plan, *target, points.data(), count));
      for (std::size_t i = 0; i < count; ++i) legs[i].to = points[i];
    }
    for (std::size_t i = 0; i < count; ++i) {
      const windrow_detail& detail = *details.of(&plan, i);
      detailed[i] = {legs[i], detail.chute_angle, detail.speed, detail.radius, detail.reverse != 0};
    }
    take({detailed.data(), count});
  }
}

void Task::read_steps(const std::function<void(std::span<const windrow_step>)>& take) {
  std::vector<windrow_step> steps(kBatch);
  while (const std::size_t count = plan.read_steps(&plan, steps.data(), steps.size()))
    take({steps.data(), count});
}

double Task::metres_per_unit(int target) const {
  const windrow_point here = garage();
  const windrow_point a = converted(here, target), b = converted({here.x, here.y + 1}, target);
  return 1 / std::hypot(a.x - b.x, a.y - b.y);
}

void Task::put(double number, int decimals) {
  constexpr double kScales[] = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11};
  constexpr double kLargestExact = 1e15, kHalf = 0.5;
  if (decimals >= std::ssize(kScales) || !(std::abs(number) * kScales[decimals] < kLargestExact))
    return put(decimal(number, decimals));
  auto units = static_cast<std::uint64_t>(std::abs(number) * kScales[decimals] + kHalf);
  char digits[32];
  char* const end = std::end(digits);
  char* first = end;
  const bool is_negative = number < 0 && units > 0;
  for (int place = 0; place < decimals; ++place, units /= 10) {
    if (first != end || units % 10 != 0) *--first = static_cast<char>('0' + units % 10);
  }
  if (first != end) *--first = '.';
  do *--first = static_cast<char>('0' + units % 10);
  while ((units /= 10) > 0);
  if (is_negative) *--first = '-';
  put({first, end});
}

void Task::put_long(std::string_view bytes) {
  flush();
  if (bytes.size() <= buffer_.size()) return put(bytes);
  require(output_.write(&output_, bytes.data(), bytes.size()));
}

void Task::next_file() {
  flush();
  require(output_.next_file(&output_));
}

void Task::flush() {
  if (used_ > 0) require(output_.write(&output_, buffer_.data(), used_));
  used_ = 0;
}

windrow_status run_writer(void (*write)(Task&), const windrow_host& host, const windrow_plan& plan,
                          const windrow_output& output) noexcept {
  try {
    Task task(host, plan, output);
    write(task);
    task.flush();
    return WINDROW_OK;
  } catch (const Refusal& refusal) {
    return host.fail(&host, WINDROW_REFUSED, refusal.what());
  } catch (const std::exception& error) {
    return host.fail(&host, WINDROW_FAILED, error.what());
  }
}

}  // namespace windrow::writers
