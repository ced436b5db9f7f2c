// Runs code that may crash or hang in a process of its own.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <string>

namespace windrow::cli {

using Seconds = std::chrono::duration<double>;

enum class End : std::uint8_t { passed, refused, failed, crashed, hung };

struct Ending {
  End end = End::passed;
  /// Why it did not pass.
  std::string reason;
  /// The last thing that the work told.
  std::string told;
  /// The end of what it wrote to standard error.
  std::string log;
  /// On a processor or asleep, but not waiting for its turn.
  Seconds spent{};
};

/// Leaves a text for the parent, which outlives a crash.
using Tell = std::function<void(const std::string&)>;

/// The work refuses by throwing `InputError`, and fails by throwing anything else or by writing to standard
/// output. It hangs if it takes more processor time than `limit`, or sleeps for several times as long.
/// The caller must have no other thread.
Ending run_in_child(const std::function<void(const Tell&)>& work, Seconds limit);

}  // namespace windrow::cli
