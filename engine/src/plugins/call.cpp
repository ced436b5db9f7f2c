#include "plugins/call.hpp"

#include <utility>

#include "plugins/numbers.hpp"

namespace windrow::plugins {

Call::Call(const Offer& offer, const Settings& settings, Warn warn)
    : offer_(offer), settings_(settle(offer.options, settings)), warn_(std::move(warn)) {
  settings_.merge(settle(pace_options(), settings));
  settings_.try_emplace("travel-speed", number_text(pace_of(settings).travel_speed));
  host_ = {
      WINDROW_HEAD(windrow_host),
      this,
      [](const windrow_host* host, const char* option) { return of(host).text(option); },
      [](const windrow_host* host, const char* option) {
        const char* value = of(host).text(option);
        return value != nullptr ? parse_number(value).value_or(0) : 0;
      },
      [](const windrow_host* host, windrow_status status, const char* message) {
        if (message != nullptr) of(host).guard([&] { of(host).message_ = message; });
        return status;
      },
      [](const windrow_host* host, const char* message) {
        Call& call = of(host);
        if (message != nullptr && call.warn_)
          call.guard([&] { call.warn_(call.offer_.name + ": " + message); });
      },
      [](const windrow_host*, const char*) -> const void* { return nullptr; },
  };
}

const char* Call::text(const char* option) noexcept {
  for (const auto& [name, value] : settings_) {
    if (option != nullptr && name == option) return value.c_str();
  }
  return nullptr;
}

void Call::finish(windrow_status status) const {
  if (failure_) std::rethrow_exception(failure_);
  if (status == WINDROW_REFUSED) throw InputError(offer_.name + ": " + message_);
  if (status != WINDROW_OK) blame(message_);
}

void Call::refuse(const std::string& fault) const {
  throw InputError(offer_.file.string() + ": the model " + offer_.name + " cannot be used: " + fault);
}

void Call::blame(const std::string& fault) const {
  throw std::runtime_error(offer_.file.string() + ": the plugin '" + offer_.name + "' failed: " + fault);
}

}  // namespace windrow::plugins
