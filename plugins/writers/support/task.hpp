// The plugin interface as the built-in writers use it: buffered output, loops over the tour, exceptions.
#pragma once

#include <fmt/core.h>
#include <windrow/plugin.h>

#include <cstring>
#include <functional>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace windrow::writers {

/// The options or the plan do not suit. The message says what to do.
class Refusal : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// With what the extension WINDROW_DETAILS tells of it.
struct Leg : windrow_leg {
  double chute_angle = 0;
  double speed = 0;
  double radius = 0;
  bool reverse = false;

  /// Whether the tool, the chute and the gear are set alike.
  bool is_driven_like(const Leg& other) const {
    return working == other.working && chute == other.chute && chute_angle == other.chute_angle &&
           distance == other.distance && speed == other.speed && reverse == other.reverse;
  }
};

/// One call of a writer. Its functions throw if the host fails.
class Task {
 public:
  Task(const windrow_host& host, const windrow_plan& given, const windrow_output& output);

  const windrow_plan& plan;
  const windrow_details& details;
  const windrow_zones& zones;

  std::optional<std::string_view> text(const char* option) const;
  double number(const char* option) const { return host_.number(&host_, option); }
  void warn(const std::string& message) const { host_.warn(&host_, message.c_str()); }
  std::string_view suffix() const { return output_.suffix; }

  template <class Extension>
  const Extension& extension(const char* name) const {
    const void* found = plan.extension(&plan, name);
    if (found == nullptr) throw std::runtime_error(fmt::format("the host lacks the extension {}", name));
    return *static_cast<const Extension*>(found);
  }

  windrow_point to_metres(windrow_fine_point place) const;
  windrow_point garage() const { return to_metres(plan.garage); }
  windrow_point converted(windrow_point point, int target) const;
  /// Of the coordinates `target`, northwards from the garage.
  double metres_per_unit(int target) const;

  /// Hands over the rest of the tour in batches. With a `target`, the legs end in those coordinates.
  void read_legs(const std::function<void(std::span<const Leg>)>& take, std::optional<int> target = {});
  void read_steps(const std::function<void(std::span<const windrow_step>)>& take);

  void put(std::string_view bytes) {
    if (bytes.size() > buffer_.size() - used_) return put_long(bytes);
    std::memcpy(buffer_.data() + used_, bytes.data(), bytes.size());
    used_ += bytes.size();
  }
  /// As `decimal` has it, but quickly.
  void put(double number, int decimals);
  template <class... Values>
  void print(fmt::format_string<Values...> format, Values&&... values) {
    put(fmt::format(format, std::forward<Values>(values)...));
  }
  void next_file();
  void flush();

 private:
  void put_long(std::string_view bytes);

  const windrow_host& host_;
  const windrow_output& output_;
  std::vector<char> buffer_ = std::vector<char>(1 << 16);
  std::size_t used_ = 0;
};

/// Throws unless a function of the host has succeeded.
void require(windrow_status status);

windrow_status run_writer(void (*write)(Task&), const windrow_host& host, const windrow_plan& plan,
                          const windrow_output& output) noexcept;

/// Makes a `windrow_writer`'s function of one that takes a task and throws.
template <void (*kWrite)(Task&)>
windrow_status as_writer(const windrow_host* host, const windrow_plan* plan, const windrow_output* output) {
  return run_writer(kWrite, *host, *plan, *output);
}

/// The `extension` of each built-in writer.
const void* knows_details(const char* name);

/// The same, for one with names that came after the first release, and so give way to a user's plugin.
template <const char* kNames>
const void* yielding(const char* name) {
  return std::strcmp(name, WINDROW_YIELDS) == 0 ? kNames : knows_details(name);
}

/// What `windrow_entry` returns for a plugin of these writers.
template <const windrow_writer&... kWriters>
const windrow_plugin* plugin_of() {
  static constexpr const windrow_writer* writers[] = {&kWriters..., nullptr};
  static constexpr windrow_plugin plugin = {WINDROW_HEAD(windrow_plugin), nullptr, writers, nullptr};
  return &plugin;
}

}  // namespace windrow::writers
