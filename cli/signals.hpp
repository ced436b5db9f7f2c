// Ctrl-C and its kin end the program at once, unless outputs are open: then it first discards them.
#pragma once

namespace windrow::cli {

/// Also makes a closed pipe and a file-size limit errors of a write, and not the end of the program.
void handle_signals();

/// While one lives, the first signal only sets `interrupted`.
class DeferredSignals {
 public:
  DeferredSignals();
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  ~DeferredSignals();  // NOLINT(performance-trivially-destructible): only the Python module's is.
};

bool interrupted();

/// Ends by the signal that was deferred, so that a calling shell stops too.
[[noreturn]] void end_by_signal();

}  // namespace windrow::cli
