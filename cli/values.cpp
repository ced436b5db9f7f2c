#include "values.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <initializer_list>
#include <numeric>

#include "windrow/error.hpp"
#include "windrow/quantity.hpp"

namespace windrow::cli {
namespace {

/// Letters to add, drop, change or swap with a neighbour.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({old[j] + 1, row[j - 1] + 1, old[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
        row[j] = std::min(row[j], older[j - 2] + 1);
    }
  }
  return row.back();
}

struct Unit {
  std::string_view name;
  double worth;
};

double with_unit(std::string_view text, std::initializer_list<Unit> units, std::string_view expected) {
  std::string typed = lower_case(text);
  std::erase(typed, ' ');
  refuse_ambiguous_comma(typed);
  std::ranges::replace(typed, ',', '.');
  if (typed.starts_with('+')) typed.erase(0, 1);
  double number = 0;
  const auto [end, error] = std::from_chars(typed.data(), typed.data() + typed.size(), number);
  const Unit* unit = std::ranges::find(units, std::string_view(end), &Unit::name);
  if (error != std::errc() || unit == units.end() || !std::isfinite(number * unit->worth)) {
    throw InputError(fmt::format("'{}' is not {}", text, expected));
  }
  return number * unit->worth;
}

}  // namespace

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return lower;
}

std::optional<std::string> closest(std::string_view typed, const std::vector<std::string>& names) {
  const std::string word = lower_case(typed);
  std::optional<std::string> best;
  std::size_t least = 2 + word.size() / 4;
  for (const std::string& name : names) {
    if (const std::size_t distance = edit_distance(word, name); distance < least)
      least = distance, best = name;
  }
  for (const std::string& name : names) {
    const bool overlaps = name.find(word) != std::string::npos || word.starts_with(name);
    if (!best && word.size() >= 3 && name.size() >= 3 && overlaps) best = name;
  }
  return best;
}

std::size_t choose(std::string_view typed, const std::vector<std::string>& names, std::string_view kind) {
  const auto found = std::ranges::find(names, lower_case(typed));
  if (found != names.end()) return found - names.begin();
  std::string advice;
  for (const std::string& name : names) advice += (advice.empty() ? "choose from " : ", ") + name;
  if (const auto meant = closest(typed, names)) advice = "did you mean " + *meant + "?";
  throw InputError(
      fmt::format("unknown {} '{}'; {}", kind, typed, names.empty() ? "none is installed" : advice));
}

double parse_number(std::string_view text) { return with_unit(text, {{"", 1}}, "a number"); }

Count parse_count(std::string_view text) {
  Count count = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (error != std::errc() || end != text.data() + text.size() || count < 0) {
    throw InputError(fmt::format("'{}' is not a whole number of 0 or more", text));
  }
  return count;
}

std::function<Coord(std::string_view)> whole_number(Coord least, Coord most) {
  return [=](std::string_view text) {
    const Count count = parse_count(text);
    if (count < least) throw InputError(fmt::format("it must be at least {}, not {}", least, text));
    if (count > most) throw InputError(fmt::format("it must be at most {}, not {}", most, text));
    return static_cast<Coord>(count);
  };
}

double parse_positive_length(std::string_view text) {
  const double metres = parse_length(text);
  if (metres <= 0) throw InputError("it must be more than 0");
  return metres;
}

double parse_degrees(std::string_view text) {
  for (const std::string_view unit : {"deg", "°"}) {
    if (text.ends_with(unit)) text.remove_suffix(unit.size());
  }
  return parse_number(text);
}

double parse_speed(std::string_view text) {
  return with_unit(text,
                   {{"", 1},
                    {"m/s", 1},
                    {"cm/s", 0.01},
                    {"m/min", 1 / 60.0},
                    {"mm/min", 1 / 60'000.0},
                    {"km/h", 1 / 3.6},
                    {"kph", 1 / 3.6},
                    {"mph", 0.44704},
                    {"ft/s", 0.3048}},
                   "a speed such as 0.5m/s, 3km/h or 2mph");
}

double parse_duration(std::string_view text) {
  return with_unit(text, {{"", 1}, {"ms", 0.001}, {"s", 1}, {"sec", 1}, {"min", 60}, {"h", 3600}},
                   "a time such as 2s or 1min");
}

double parse_bytes(std::string_view text) {
  const double bytes =
      with_unit(text, {{"", 1}, {"b", 1}, {"kb", 1e3}, {"mb", 1e6}, {"gb", 1e9}, {"tb", 1e12}},
                "a size such as 500MB or 2GB");
  if (bytes <= 0) throw InputError("it must be more than 0");
  return bytes;
}

double parse_percentage(std::string_view text) {
  const double percent = with_unit(text, {{"%", 1}}, "a percentage such as 40%");
  if (percent < 0 || percent > 100) throw InputError(fmt::format("{} is not between 0% and 100%", text));
  return percent / 100;
}

std::string harmless(std::string_view text) {
  std::string shown(text);
  for (std::size_t at = 0; at < shown.size(); ++at) {
    const auto byte = static_cast<unsigned char>(shown[at]);
    if ((byte < ' ' && byte != '\n') || byte == 0x7f) shown[at] = '?';
    // The second range of control characters, U+0080 to U+009F.
    if (byte == 0xc2 && at + 1 < shown.size() && (shown[at + 1] & 0xe0) == 0x80) shown.replace(at, 2, "?");
  }
  return shown;
}

}  // namespace windrow::cli
