#include "session.hpp"

#include <cxxabi.h>
#include <unistd.h>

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

PyObject* decoded(std::string_view text) {
  return PyUnicode_DecodeUTF8(text.data(), std::ssize(text), "replace");
}

/// Waits without the interpreter's lock.
bool ends_soon(const std::future<void>& result) {
  PyThreadState* state = PyEval_SaveThread();
  const bool has_ended = result.wait_for(kPatience) == std::future_status::ready;
  try {
    PyEval_RestoreThread(state);
  } catch (const abi::__forced_unwind&) {
    // The interpreter has ended, and this is a daemon thread. Unwinding would touch its objects.
    for (;;) pause();
  }
  return has_ended;
}

}  // namespace

py::str python_text(std::string_view text) {
  PyObject* made = decoded(text);
  if (made == nullptr) throw py::error_already_set();
  return py::reinterpret_steal<py::str>(made);
}

Session::Session(py::list warnings, py::object progress)
    : warnings_(std::move(warnings)), progress_(std::move(progress)), outer_(std::exchange(current, this)) {}

Session::~Session() {
  current = outer_;
  for (const std::string& message : warned_) {
    PyObject* text = decoded(message);
    if (text == nullptr || PyList_Append(warnings_.ptr(), text) != 0) PyErr_WriteUnraisable(nullptr);
    Py_XDECREF(text);
  }
}

void Session::run(const std::function<void()>& work) {
  std::future<void> result = std::async(std::launch::async, [&] {
    current = this;
    work();
  });
  try {
    while (!ends_soon(result)) attend();
  } catch (const py::error_already_set&) {
    is_stopped_ = true;
    while (!ends_soon(result)) continue;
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
