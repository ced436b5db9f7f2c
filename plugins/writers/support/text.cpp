#include "support/text.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

namespace windrow::writers {
namespace {

/// The bytes of the printable character with which `text` begins, or 0 if there is none.
std::size_t printable_size(std::string_view text) {
  const auto first = static_cast<unsigned char>(text[0]);
  if (first < 0x80) return first >= ' ' && first != 0x7f ? 1 : 0;
  const std::size_t size = first >= 0xf0 ? 4 : first >= 0xe0 ? 3 : 2;
  if (first < 0xc0 || first > 0xf4 || size > text.size()) return 0;
  char32_t code = first & (0x7fU >> size);
  for (const char next : text.substr(1, size - 1)) {
    if ((next & 0xc0) != 0x80) return 0;
    code = code << 6U | (next & 0x3f);
  }
  constexpr char32_t least[] = {0xa0, 0x800, 0x10000};
  const bool barred =
      (code >= 0xd800 && code < 0xe000) || code == 0xfffe || code == 0xffff || code > 0x10ffff;
  return code < least[size - 2] || barred ? 0 : size;
}

/// `markup` lists the characters that are written as a number, in the given format.
std::string escaped(std::string_view text, std::size_t most, std::string_view markup,
                    fmt::format_string<int> format) {
  std::string safe;
  for (std::size_t count = 0; !text.empty(); ++count) {
    if (count == most) return safe + "…";
    const std::size_t size = printable_size(text);
    if (size == 0) {
      safe += ' ';
    } else if (markup.find(text[0]) != std::string_view::npos) {
      safe += fmt::format(format, static_cast<int>(text[0]));
    } else {
      safe += text.substr(0, size);
    }
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return safe;
}

}  // namespace

std::string decimal(double number, int decimals) {
  char digits[400];  // The largest double has 309 before its point.
  char* end = std::to_chars(digits, digits + sizeof digits, number, std::chars_format::fixed, decimals).ptr;
  std::string_view text(digits, end);
  if (decimals > 0) text = text.substr(0, text.find_last_not_of('0') + 1);
  if (text.ends_with('.')) text.remove_suffix(1);
  return std::string(text == "-0" ? "0" : text);
}

int decimals_for(double resolution) {
  return resolution > 0 ? static_cast<int>(std::clamp(std::ceil(-std::log10(resolution)), 0.0, 15.0)) : 15;
}

std::string xml_text(std::string_view text, std::size_t most) {
  return escaped(text, most, "<>&\"'", "&#{};");
}

std::string plain_text(std::string_view text) {
  std::string plain(text.substr(0, 48));
  for (char& c : plain) {
    if (c <= 0 || (std::isalnum(c) == 0 && c != ' ' && c != '.' && c != '-')) c = '_';
  }
  return plain;
}

std::string json_string(std::string_view text) {
  return '"' + escaped(text, std::string::npos, "<>&\"\\", "\\u{:04x}") + '"';
}

}  // namespace windrow::writers
