#include "plugin_check_child.hpp"

#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstring>
#include <ctime>
#include <fstream>
#include <optional>
#include <system_error>
#include <thread>

#include "windrow/error.hpp"

namespace windrow::cli {
namespace {

/// Keeps a plugin that prints in an endless loop from filling the memory.
constexpr rlim_t kLargestFile = 64 << 20;
constexpr off_t kLogBytes = 1000;
constexpr off_t kTextBytes = 1 << 20;
/// A plugin may be asleep for a thread or a program that a busy host holds up, so sleep gets this many times
/// the limit: a minute by default.
constexpr int kSleepAllowance = 6;
/// A longer gap between two looks at the child means that the check itself was held up or suspended.
constexpr Seconds kLongestGap{0.1};

int checked(int result) {
  if (result < 0) throw std::system_error(errno, std::generic_category(), "the check could not be started");
  return result;
}

/// A file in memory that both processes hold. Unlike a pipe, it never makes the child wait.
class SharedText {
 public:
  SharedText() : file_(checked(::memfd_create("windrow", MFD_CLOEXEC))) {}
  SharedText(const SharedText&) = delete;
  SharedText& operator=(const SharedText&) = delete;
  ~SharedText() { ::close(file_); }

  void stand_in_for(int stream) const { ::dup2(file_, stream); }

  void set(const std::string& text) const {
    if (::ftruncate(file_, 0) != 0 || ::pwrite(file_, text.data(), text.size(), 0) < 0) std::_Exit(1);
  }

  std::string last(off_t bytes) const {
    const off_t size = checked(static_cast<int>(::lseek(file_, 0, SEEK_END)));
    std::string text(std::min(size, bytes), '\0');
    text.resize(std::max<ssize_t>(0, ::pread(file_, text.data(), text.size(), size - std::ssize(text))));
    return text;
  }

 private:
  int file_;
};

struct Channels {
  /// The `End` as one byte, and then the reason. It stays empty if the work never returns.
  SharedText result;
  SharedText told;
  SharedText out;
  SharedText log;
};

[[noreturn]] void be_child(const std::function<void(const Tell&)>& work, const Channels& channels) {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  const rlimit none = {0, 0};
  const rlimit largest = {kLargestFile, kLargestFile};
  ::setrlimit(RLIMIT_CORE, &none);
  ::setrlimit(RLIMIT_FSIZE, &largest);
  channels.out.stand_in_for(STDOUT_FILENO);
  channels.log.stand_in_for(STDERR_FILENO);

  const auto finish = [&](End end, const char* reason) {
    channels.result.set(static_cast<char>(end) + std::string(reason));
  };
  try {
    work([&](const std::string& text) { channels.told.set(text); });
    finish(End::passed, "");
  } catch (const InputError& error) {
    finish(End::refused, error.what());
  } catch (const std::exception& error) {
    finish(End::failed, error.what());
  } catch (...) {
    finish(End::failed, "it let an exception cross the interface");
  }
  std::fflush(stdout);
  std::_Exit(0);
}

/// Times a process in a way that the host's load does not change: a wait for a processor or a disk is left
/// out.
class Stopwatch {
 public:
  explicit Stopwatch(pid_t process) : process_(process) {}

  /// To be called often, since sleep is sampled.
  void look() {
    clockid_t clock{};
    timespec used{};
    if (::clock_getcpuclockid(process_, &clock) == 0 && ::clock_gettime(clock, &used) == 0)
      working_ = std::chrono::seconds(used.tv_sec) + std::chrono::nanoseconds(used.tv_nsec);
    const auto now = std::chrono::steady_clock::now();
    if (is_asleep()) asleep_ += std::min<Seconds>(now - last_look_, kLongestGap);
    last_look_ = now;
  }

  /// Of all its threads together.
  Seconds working() const { return working_; }
  Seconds asleep() const { return asleep_; }

 private:
  /// Also if the state cannot be read, so that the wall clock still ends a hang.
  bool is_asleep() const {
    std::string line;
    std::getline(std::ifstream(fmt::format("/proc/{}/stat", process_)), line);
    // The state follows the name, which is in brackets and may hold any character.
    const std::size_t name_end = line.rfind(") ");
    return name_end == std::string::npos || (line[name_end + 2] != 'R' && line[name_end + 2] != 'D');
  }

  pid_t process_;
  std::chrono::steady_clock::time_point last_look_ = std::chrono::steady_clock::now();
  Seconds working_{};
  Seconds asleep_{};
};

/// The child's status, or nothing if it had to be killed.
std::optional<int> wait_for(pid_t child, Stopwatch& watch, Seconds limit) {
  int status = 0;
  while (::waitpid(child, &status, WNOHANG) == 0) {
    watch.look();
    if (watch.working() > limit || watch.asleep() > kSleepAllowance * limit) {
      ::kill(child, SIGKILL);
      ::waitpid(child, &status, 0);
      return std::nullopt;
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  return status;
}

}  // namespace

Ending run_in_child(const std::function<void(const Tell&)>& work, Seconds limit) {
  const Channels channels;
  std::signal(SIGCHLD, SIG_DFL);  // If it came ignored, the child would leave no status.
  const pid_t child = checked(::fork());
  if (child == 0) be_child(work, channels);
  Stopwatch watch(child);
  const std::optional<int> status = wait_for(child, watch, limit);

  const auto ending = [&](End end, std::string reason) {
    return Ending{end, std::move(reason), channels.told.last(kTextBytes), channels.log.last(kLogBytes),
                  watch.working() + watch.asleep()};
  };
  if (!status && watch.working() > limit)
    return ending(End::hung,
                  fmt::format("it had not finished after {:g} s of processor time", limit.count()));
  if (!status)
    return ending(End::hung, fmt::format("it had slept for {:g} s", kSleepAllowance * limit.count()));
  if (WIFSIGNALED(*status)) return ending(End::crashed, ::strsignal(WTERMSIG(*status)));
  const std::string result = channels.result.last(kTextBytes);
  if (result.empty())
    return ending(End::crashed, fmt::format("it ended the process, with status {}", WEXITSTATUS(*status)));
  const auto end = static_cast<End>(result.front());
  if (end != End::failed && !channels.out.last(1).empty())
    return ending(End::failed, "it wrote to standard output, which spoils -o - and --json; use host->warn");
  return ending(end, result.substr(1));
}

}  // namespace windrow::cli
