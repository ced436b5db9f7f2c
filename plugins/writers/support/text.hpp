// Numbers and names as the writers print them.
#pragma once

#include <windrow/plugin.h>

#include <string>
#include <string_view>

namespace windrow::writers {

inline constexpr const char* kSideNames[] = {"front", "left", "back", "right"};

/// Degrees clockwise from the heading, as the chute of a machine is set.
inline constexpr int kSideAngles[] = {0, -90, 180, 90};

/// Degrees this fine place a point within a millimetre or so.
inline constexpr int kDegreeDecimals = 8;

/// With at most so many decimals, no trailing zeros and no exponent.
std::string decimal(double number, int decimals);

/// The decimals that it takes to show a difference of `resolution`.
int decimals_for(double resolution);

/// Text from a stranger, made safe between XML's tags or quotes: valid UTF-8, with no control characters.
/// Past `most` characters it is cut short.
std::string xml_text(std::string_view text, std::size_t most = 200);

/// The same, as a JSON string with its quotes. It may also stand inside an HTML script.
std::string json_string(std::string_view text);

/// The start of such text, with '_' for all but ASCII letters, digits, spaces, dots and hyphens.
std::string plain_text(std::string_view text);

}  // namespace windrow::writers
