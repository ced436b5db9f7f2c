// The extension by which a model gives an envelope.
#pragma once

#include "plugins/call.hpp"

namespace windrow::plugins {

/// Null for a model of four ranges.
const windrow_envelope* envelope_in(const windrow_model& model);

windrow_chute chute_of(const windrow_envelope& envelope, Call& call);

/// Throws `InputError`, which names the plugin, for an envelope that is of no use to this machine.
Machine with_envelope(Machine machine, const windrow_envelope& given, Call& call);

}  // namespace windrow::plugins
