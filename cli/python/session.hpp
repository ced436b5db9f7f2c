// One call from Python. It stands in for the terminal and the signals of console.hpp and signals.hpp.
#pragma once

#include <pybind11/pybind11.h>

#include <atomic>
#include <functional>
#include <mutex>
#include <string>
#include <vector>

namespace windrow::cli {

/// Text that may come from a file, and so need not be UTF-8.
pybind11::str python_text(std::string_view text);

/// While one lives, it takes what its thread logs and prints. Its own functions need the interpreter's lock.
class Session {
 public:
  /// Warnings are appended to the list. `progress` is None, or takes a stage and the part of it that is done.
  Session(pybind11::list warnings, pybind11::object progress);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  /// Does the work on another thread, without the interpreter's lock. This one reports the progress and heeds
  /// signals. If either raises, the work is stopped and that is passed on.
  void run(const std::function<void()>& work);

  const std::string& printed() const { return printed_; }

  // For the work.
  void warn(const std::string& message);
  void print(std::string_view text) { printed_ += text; }
  bool advance(std::string_view stage, double done);
  bool is_stopped() const { return is_stopped_; }

 private:
  void attend();

  pybind11::list warnings_;
  pybind11::object progress_;
  /// A throw model may plan a tour of its own.
  Session* outer_;
  std::string printed_;
  std::atomic<bool> is_stopped_ = false;
  std::mutex mutex_;
  std::vector<std::string> warned_;
  std::string stage_;
  double done_ = 0;
};

}  // namespace windrow::cli
