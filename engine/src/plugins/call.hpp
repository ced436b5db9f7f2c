// One call of a plugin's function: its options, its messages, and the exceptions that must not cross it.
#pragma once

#include <windrow/plugin.h>

#include <exception>
#include <string>

#include "windrow/plugins.hpp"

namespace windrow::plugins {

class Call {
 public:
  /// `offer` must outlive the call. Throws `InputError` if a setting does not suit its option.
  Call(const Offer& offer, const Settings& settings, Warn warn);
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;

  const windrow_host* host() const { return &host_; }

  /// Does the host's work for the plugin. The first exception is kept for `finish`, and ends all work.
  template <class Work>
  windrow_status guard(Work&& work) noexcept {
    if (failure_) return WINDROW_FAILED;
    try {
      work();
      return WINDROW_OK;
    } catch (...) {
      failure_ = std::current_exception();
      return WINDROW_FAILED;
    }
  }

  /// Takes the status that the plugin returned, and throws if either side failed.
  void finish(windrow_status status) const;
  /// Throws the error for a fault of the plugin, which names its file.
  [[noreturn]] void blame(const std::string& fault) const;

  /// The same as an `InputError`, for an answer that other options might put right.
  [[noreturn]] void refuse(const std::string& fault) const;

 private:
  static Call& of(const windrow_host* host) { return *static_cast<Call*>(host->context); }
  const char* text(const char* option) noexcept;

  const Offer& offer_;
  Settings settings_;
  Warn warn_;
  std::string message_ = "it gave no reason";
  std::exception_ptr failure_;
  windrow_host host_;
};

/// The size of each struct that plugins make, as version 1 had it. A field that is added later may be read
/// only where `size` covers it.
template <class Struct>
inline constexpr std::size_t kFirstSize = offsetof(Struct, extension) + sizeof(void*);
template <>
inline constexpr std::size_t kFirstSize<windrow_strategy> = offsetof(windrow_strategy, code) + sizeof(void*);
template <>
inline constexpr std::size_t kFirstSize<windrow_envelope> = offsetof(windrow_envelope, limit) + sizeof(void*);

/// What is wrong with the version and the size that a plugin's struct begins with; empty if nothing.
template <class Struct>
std::string fault_in_head(const Struct& made) {
  if (made.version < 1 || made.version > WINDROW_PLUGIN_VERSION) {
    return "it is made for version " + std::to_string(made.version) +
           " of the plugin interface, and this Windrow has version " + std::to_string(WINDROW_PLUGIN_VERSION);
  }
  return made.size < kFirstSize<Struct> ? "one of its structs is too small; begin each with WINDROW_HEAD"
                                        : "";
}

}  // namespace windrow::plugins
