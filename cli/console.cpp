#include "console.hpp"

#include <spdlog/logger.h>
#include <spdlog/sinks/stdout_sinks.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <cstdio>
#include <mutex>
#include <set>
#include <system_error>

#include "signals.hpp"
#include "values.hpp"

namespace windrow::cli {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

/// There is one standard error, which the log and the bar share.
class Console {
 public:
  Console() { logger_.set_pattern("%v"); }
  ~Console() { erase_bar(); }

  void set_level(spdlog::level::level_enum level) { logger_.set_level(level); }

  void log(spdlog::level::level_enum level, const std::string& line) {
    const std::lock_guard lock(mutex_);
    erase_bar();
    logger_.log(level, spdlog::string_view_t(harmless(line)));
  }

  void clear() {
    const std::lock_guard lock(mutex_);
    erase_bar();
  }

  std::string stamped(std::string_view text) const {
    return fmt::format("[{:7.3f} s] {}", std::chrono::duration<double>(Clock::now() - start_).count(), text);
  }

  void advance(std::string_view stage, double done) {
    const std::lock_guard lock(mutex_);
    // Stages that run side by side take turns, so each is logged only once.
    if (logger_.should_log(spdlog::level::debug) && stages_.emplace(stage).second) {
      erase_bar();
      logger_.log(spdlog::level::debug, spdlog::string_view_t(stamped(stage)));
    }
    if (!is_terminal_ || !logger_.should_log(spdlog::level::info) || Clock::now() < next_draw_) return;
    next_draw_ = Clock::now() + 100ms;
    constexpr int width = 30;
    const double part = done > 0 ? std::min(done, 1.0) : 0;
    std::string bar(static_cast<std::size_t>(part * width), '#');
    bar.resize(width, '.');
    std::fputs(fmt::format("\r[{}] {:3.0f}% {:.40}\x1b[K", bar, 100 * part, stage).c_str(), stderr);
    bar_shown_ = true;
  }

 private:
  void erase_bar() {
    if (bar_shown_) std::fputs("\r\x1b[K", stderr);
    bar_shown_ = false;
  }

  spdlog::logger logger_{"windrow", std::make_shared<spdlog::sinks::stderr_sink_st>()};
  std::mutex mutex_;
  Clock::time_point start_ = Clock::now();
  Clock::time_point next_draw_ = start_ + 400ms;
  std::set<std::string> stages_;
  bool is_terminal_ = ::isatty(STDERR_FILENO) == 1;
  bool bar_shown_ = false;
};

Console& console() {
  static Console one;
  return one;
}

}  // namespace

void set_verbosity(Verbosity verbosity) {
  constexpr spdlog::level::level_enum levels[] = {spdlog::level::err, spdlog::level::info,
                                                  spdlog::level::debug};
  console().set_level(levels[static_cast<int>(verbosity)]);
}

void log_error(const std::string& message) { console().log(spdlog::level::err, "windrow: " + message); }
void log_warning(const std::string& message) {
  console().log(spdlog::level::warn, "windrow: warning: " + message);
}
void log_note(const std::string& message) { console().log(spdlog::level::info, message); }
void log_detail(const std::string& message) {
  console().log(spdlog::level::debug, console().stamped(message));
}

bool print(std::string_view text) {
  static const bool to_terminal = ::isatty(STDOUT_FILENO) == 1;
  if (to_terminal) console().clear();
  while (!text.empty()) {
    if (interrupted()) throw Cancelled();
    const ssize_t written = ::write(STDOUT_FILENO, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(written);
    } else if (errno == EPIPE) {
      return false;
    } else if (errno != EINTR) {
      throw std::system_error(errno, std::generic_category(), "standard output could not be written");
    }
  }
  return true;
}

bool prints_to_disk() {
  struct stat status {};
  return ::fstat(STDOUT_FILENO, &status) != 0 || S_ISREG(status.st_mode);
}

void print_to_stderr(std::string_view text) {
  console().clear();
  std::fwrite(text.data(), 1, text.size(), stderr);
}

Progress progress() {
  return [](std::string_view stage, double done) {
    console().advance(stage, done);
    return !interrupted();
  };
}

}  // namespace windrow::cli
