// The units of length that options, column titles and drawings can name.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace windrow::formats {

inline constexpr double inch = 0.0254;
inline constexpr double foot = 0.3048;
inline constexpr double survey_foot = 1200.0 / 3937;

/// The metres in the unit with this symbol or name, in any letter case.
std::optional<double> find_unit(std::string_view name);

/// "metre", "inch"; for a unit with no name, its length.
std::string unit_name(double metres_per_unit);

/// The title of a column, such as "Northing (US survey feet)" or "x_mm".
struct Title {
  /// Those that are not about the unit, in lower case.
  std::vector<std::string> words;
  std::optional<double> unit;
  std::string unknown_unit;
};

Title title_of(std::string_view text);

}  // namespace windrow::formats
