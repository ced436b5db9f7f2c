// The values of flags, beyond the quantities of the formats library. Bad text throws `InputError`.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "windrow/grid.hpp"

namespace windrow::cli {

std::string lower_case(std::string_view text);

/// Text that may come from a file, with no character that a terminal would obey.
std::string harmless(std::string_view text);

/// The name that `typed` is likely to be a slip for.
std::optional<std::string> closest(std::string_view typed, const std::vector<std::string>& names);

/// The index of `typed` among `names`, in any letter case. The error, "unknown `kind`", suggests one.
std::size_t choose(std::string_view typed, const std::vector<std::string>& names, std::string_view kind);

/// The names of models, writers or options.
std::vector<std::string> names_of(const auto& list) {
  std::vector<std::string> names;
  names.reserve(list.size());
  for (const auto& item : list) names.push_back(item.name);
  return names;
}

double parse_number(std::string_view text);
/// "15", "15deg" or "15°".
double parse_degrees(std::string_view text);
Count parse_count(std::string_view text);
/// A parser of whole numbers in this range.
std::function<Coord(std::string_view)> whole_number(Coord least, Coord most);
/// Metres, more than none.
double parse_positive_length(std::string_view text);
/// Metres a second, from "0.5", "0.5m/s", "3km/h" or "2mph".
double parse_speed(std::string_view text);
/// Seconds, from "2", "2s" or "1min".
double parse_duration(std::string_view text);
/// From "500MB" or "2GB". A bare number is bytes.
double parse_bytes(std::string_view text);
/// From 0 to 1, from "40%".
double parse_percentage(std::string_view text);

}  // namespace windrow::cli
