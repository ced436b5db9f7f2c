// The terminal: results go to standard output; messages and the progress bar to standard error.
// The Python module has its own python/session.cpp in place of console.cpp and signals.cpp.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "windrow/progress.hpp"

namespace windrow::cli {

enum class Verbosity : std::uint8_t { quiet, normal, verbose };

void set_verbosity(Verbosity verbosity);

void log_error(const std::string& message);
void log_warning(const std::string& message);
void log_note(const std::string& message);
/// Shown only with -v.
void log_detail(const std::string& message);

/// Writes to standard output. Returns false once its reader has gone, which is no error.
bool print(std::string_view text);
/// Whether what is printed piles up, as in a file. A pipe or a device takes any amount.
bool prints_to_disk();
void print_to_stderr(std::string_view text);

/// Shows a bar on a terminal once work takes long, and stops the work after Ctrl-C.
Progress progress();

}  // namespace windrow::cli
