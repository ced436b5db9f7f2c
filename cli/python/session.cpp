#include "session.hpp"

#include <chrono>
#include <future>
#include <utility>

#include "console.hpp"
#include "signals.hpp"

namespace windrow::cli {
namespace py = pybind11;
namespace {

constexpr std::chrono::milliseconds kPatience{50};

thread_local Session* current = nullptr;

}  // namespace

py::str python_text(std::string_view text) {
  PyObject* decoded = PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
  if (decoded == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(decoded);
}

Session::Session(py::list warnings, py::object progress)
    : warnings_(std::move(warnings)), progress_(std::move(progress)), outer_(std::exchange(current, this)) {}

Session::~Session() {
  current = outer_;
  try {
    for (const std::string& message : warned_) warnings_.append(python_text(message));
  } catch (py::error_already_set& no_memory) {
    no_memory.discard_as_unraisable("windrow's warnings");
  }
}

void Session::run(const std::function<void()>& work) {
  std::future<void> result = std::async(std::launch::async, [&] {
    current = this;
    work();
  });
  // The lock is taken back by a plain call: at the interpreter's exit that ends a daemon thread by unwinding,
  // which no destructor survives.
  const auto ends_within = [&](std::chrono::milliseconds time) {
    PyThreadState* state = PyEval_SaveThread();
    const bool has_ended = result.wait_for(time) == std::future_status::ready;
    PyEval_RestoreThread(state);
    return has_ended;
  };
  try {
    while (!ends_within(kPatience)) attend();
  } catch (const py::error_already_set&) {
    is_stopped_ = true;
    while (!ends_within(kPatience)) continue;
    throw;
  }
  result.get();
}

void Session::attend() {
  if (PyErr_CheckSignals() != 0) throw py::error_already_set();
  std::unique_lock lock(mutex_);
  const std::string stage = stage_;
  const double done = done_;
  lock.unlock();
  if (!progress_.is_none() && !stage.empty()) progress_(python_text(stage), done);
}

void Session::warn(const std::string& message) {
  const std::lock_guard lock(mutex_);
  warned_.push_back(message);
}

bool Session::advance(std::string_view stage, double done) {
  const std::lock_guard lock(mutex_);
  stage_ = stage;
  done_ = done > 0 ? std::min(done, 1.0) : 0;
  return !is_stopped_;
}

void log_warning(const std::string& message) { current->warn(message); }
void log_error(const std::string& message) { current->warn(message); }
void log_note(const std::string& /*message*/) {}
void log_detail(const std::string& /*message*/) {}

bool print(std::string_view text) {
  current->print(text);
  return true;
}
bool prints_to_disk() { return true; }
void print_to_stderr(std::string_view text) { current->print(text); }

Progress progress() {
  return [session = current](std::string_view stage, double done) { return session->advance(stage, done); };
}

bool interrupted() { return current->is_stopped(); }

// Python defers all signals.
DeferredSignals::DeferredSignals() = default;
DeferredSignals::~DeferredSignals() = default;

}  // namespace windrow::cli
