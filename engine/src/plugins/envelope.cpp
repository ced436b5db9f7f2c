// Samples a model's envelope, so that a plan replays without the plugin.
#include "windrow/envelope.hpp"

#include <cmath>

#include "plugins/call.hpp"
#include "plugins/envelope.hpp"

namespace windrow::plugins {
namespace {

/// A fault in what the plugin has said. It is told with the plugin's name and file.
void require(bool holds, const char* complaint) {
  if (!holds) throw InputError(complaint);
}

std::vector<double> angles_of(const windrow_chute& chute) {
  constexpr const char* kTooLarge = "the envelope is too large: it has more than 360 angles";
  if (chute.notch_count > 0) {
    require(chute.notches != nullptr,
            "the envelope is contradictory: it has a count of notches, and no list");
    require(chute.notch_count <= Envelope::kMostAngles, kTooLarge);
    return {chute.notches, chute.notches + chute.notch_count};
  }
  require(std::isfinite(chute.first + chute.last + chute.step),
          "the envelope is not finite: one of its angles is no number");
  require(chute.first <= chute.last && chute.step > 0,
          "the envelope is contradictory: its first angle is past its last, or its step is not positive");
  const double steps = std::ceil((chute.last - chute.first) / chute.step - 1e-9);
  require(steps <= Envelope::kMostAngles, kTooLarge);
  // The multiples of the step keep the four sides among them.
  std::vector<double> angles{chute.first, chute.last};
  const double first = std::floor(chute.first / chute.step);
  for (int i = 1; i <= static_cast<int>(steps); ++i) {
    if ((first + i) * chute.step < chute.last) angles.push_back((first + i) * chute.step);
  }
  return angles;
}

}  // namespace

const windrow_envelope* envelope_in(const windrow_model& model) {
  return model.extension == nullptr ? nullptr
                                    : static_cast<const windrow_envelope*>(model.extension(WINDROW_ENVELOPE));
}

windrow_chute chute_of(const windrow_envelope& envelope, Call& call) {
  windrow_chute chute = {WINDROW_HEAD(windrow_chute), -90, 90, 15, nullptr, 0, 0, 0, 0};
  if (envelope.chute != nullptr) call.finish(envelope.chute(call.host(), &chute));
  return chute;
}

Machine with_envelope(Machine machine, const windrow_envelope& given, Call& call) {
  const windrow_chute chute = chute_of(given, call);
  machine.rule.handling = chute.pushes != 0 ? Handling::binned : Handling::thrown;
  if (chute.pushes != 0) return windrow::with_envelope(std::move(machine), pushers_envelope());
  bool has_failed = false;
  const auto limit = [&](Throw& wanted) {
    if (given.limit == nullptr) return;
    windrow_throw asked = {
        WINDROW_HEAD(windrow_throw), wanted.angle, wanted.bearing, wanted.load, wanted.least, wanted.most};
    has_failed = true;
    call.finish(given.limit(call.host(), &asked));
    has_failed = false;
    wanted.least = asked.least;
    wanted.most = asked.most;
  };
  try {
    Envelope envelope = sample_envelope(angles_of(chute), machine, limit);
    envelope.scatter = chute.scatter;
    envelope.chute_time = chute.turn_time;
    return windrow::with_envelope(std::move(machine), std::move(envelope));
  } catch (const InputError& fault) {
    if (!has_failed) call.refuse(fault.what());
    throw;
  }
}

}  // namespace windrow::plugins
