#include "gcode/controller.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <initializer_list>

#include "support/text.hpp"

namespace windrow::writers {
namespace {

constexpr int kGrblDigits = 8;
constexpr std::size_t kLongestCommand = 60;  // Filled in, it still fits GRBL's 79 characters.

std::string replaced(std::string text, std::string_view what, std::string_view with) {
  for (std::size_t at = 0; (at = text.find(what, at)) != std::string::npos; at += with.size()) {
    text.replace(at, what.size(), with);
  }
  return text;
}

bool is_one_of(double number, std::initializer_list<int> codes) {
  return std::ranges::count(codes, number) > 0;
}

/// Commands travel in plan files, so they may switch and dwell and turn a further axis, and nothing else:
/// not drive, change a mode, end the program or start one of LinuxCNC's external ones (M100 and up).
bool is_harmless(char letter, double number, Dialect dialect) {
  const bool grbl = dialect == Dialect::grbl;
  if (letter == 'G') return is_one_of(number, {1, 4});
  if (letter == 'M') {
    return is_one_of(number, {0, 1, 3, 4, 5, 7, 8, 9}) ||
           (!grbl && is_one_of(number, {62, 63, 64, 65, 66, 67, 68}));
  }
  return std::string_view(grbl ? "PSZ" : "PSZABCELQ").find(letter) != std::string_view::npos;
}

void check_words(std::string_view words, const char* option, Dialect dialect) {
  while (!words.empty()) {
    const char letter = words[0];
    const char* const last = words.data() + words.size();
    double number = 0;
    const auto [end, error] = std::from_chars(words.data() + 1, last, number, std::chars_format::fixed);
    if (error != std::errc() || !std::isfinite(number) || !is_harmless(letter, number, dialect)) {
      throw Refusal(
          fmt::format("--{} may not hold '{}' in this dialect, be it typed or from a profile; "
                      "docs/machines.md lists what it may",
                      option, std::string_view(words.data(), error == std::errc() ? end : last)));
    }
    words = {end, last};
  }
}

/// The option's command, checked, with a line break for each ';'.
std::string command(const Task& task, Dialect dialect, const char* option, std::string_view fallback,
                    std::initializer_list<std::string_view> placeholders = {}) {
  std::string lines;
  for (std::string_view rest = task.text(option).value_or(fallback); !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find(';'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (line.find_first_not_of(' ') == std::string_view::npos) continue;
    line = line.substr(0, line.find_last_not_of(' ') + 1).substr(line.find_first_not_of(' '));
    if (line.size() > kLongestCommand)
      throw Refusal(fmt::format("--{} has too long a line; part it with ';'", option));
    // A stand-in that no G or M code has keeps a placeholder from choosing the code.
    std::string words(line);
    for (const std::string_view placeholder : placeholders) words = replaced(words, placeholder, "-1.5");
    std::erase(words, ' ');
    for (char& c : words) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
    check_words(words, option, dialect);
    lines.append(line).append("\n");
  }
  return lines;
}

int decimals_of(const Task& task, Dialect dialect) {
  const double width_mm = task.plan.width * 1000;
  const int wanted = std::clamp(decimals_for(width_mm / 1000), 1, 4);
  const double across_mm = std::hypot(task.plan.columns, task.plan.rows) * width_mm;
  const int whole_digits = static_cast<int>(std::floor(std::log10(std::max(across_mm, 1.0)))) + 1;
  const int decimals = std::min(wanted, (dialect == Dialect::grbl ? kGrblDigits : 15) - whole_digits);
  if (decimals < 0 || std::pow(10, -decimals) > width_mm / 50) {
    throw Refusal(
        dialect == Dialect::grbl
            ? "GRBL's numbers of 8 digits cannot place the machine on this lot; use --dialect linuxcnc"
            : "G-code's numbers cannot place the machine on this lot; use --to moves");
  }
  return decimals;
}

/// GRBL acts on '?', '!', '~' and high bytes even in a comment, and brackets would end it.
std::string comment_text(std::string_view name) {
  std::string text(name.substr(0, 48));
  for (char& c : text) {
    const bool plain = c > 0 && (std::isalnum(c) != 0 || c == ' ' || c == '.' || c == '-');
    if (!plain) c = '_';
  }
  return text;
}

}  // namespace

Controller::Controller(const Task& task, Dialect chosen)
    : dialect(chosen),
      decimals(decimals_of(task, chosen)),
      feeds{feed(task.number("travel-speed")), feed(task.number("speed"))},
      tool_on_(command(task, chosen, "tool-on", "M3")),
      tool_off_(command(task, chosen, "tool-off", "M5")),
      chute_command_(
          command(task, chosen, "chute-command",
                  chosen == Dialect::grbl ? "G1 Z{angle} S{power}" : "M67 E0 Q{angle}; M67 E1 Q{distance}",
                  {"{angle}", "{distance}", "{power}"})),
      empty_command_(command(task, chosen, "empty-command",
                             chosen == Dialect::grbl ? "G1 Z{angle}; M8; G4 P{seconds}; M9"
                                                     : "M68 E0 Q{angle}; M8; G4 P{seconds}; M9",
                             {"{angle}", "{seconds}"})),
      empty_seconds_(decimal(task.number("empty-time"), 2)) {}

std::string Controller::feed(double metres_a_second) {
  return decimal(std::max(0.1, metres_a_second * 60'000), 1);
}

std::string Controller::opening(const Task& task) const {
  // No comment begins with the name, since LinuxCNC obeys those that begin with certain words.
  std::string text = fmt::format("(Windrow tour of {})\n", comment_text(task.plan.name));
  text += fmt::format("(Model {}, width {} mm)\n", comment_text(task.plan.model),
                      decimal(task.plan.width * 1000, 2));
  const windrow_point garage = task.converted(task.garage(), WINDROW_INPUT_COORDINATES);
  text += "(Origin: the garage. X east, Y north, in mm)\n";
  text += fmt::format("(Garage in the lot's file: {:.10g} {:.10g})\n", garage.x, garage.y);
  if (task.plan.on_earth != 0) {
    const windrow_point degrees = task.converted(task.garage(), WINDROW_LON_LAT);
    text += fmt::format("(Garage at latitude {} longitude {})\n", decimal(degrees.y, kDegreeDecimals),
                        decimal(degrees.x, kDegreeDecimals));
  }
  // G61 keeps LinuxCNC from rounding corners, as GRBL never does.
  text += dialect == Dialect::grbl ? "G17 G21 G90 G94\n" : "G17 G21 G40 G61 G90 G94\n";
  return text + "F" + feeds[0] + " S1000\n" + tool_off_;
}

std::string Controller::chute(const Aim& aim) const {
  const std::string angled = replaced(chute_command_, "{angle}", aim.angle);
  return replaced(replaced(angled, "{distance}", aim.distance), "{power}", aim.power);
}

std::string Controller::empty_bin(const std::string& angle) const {
  return replaced(replaced(empty_command_, "{angle}", angle), "{seconds}", empty_seconds_);
}

}  // namespace windrow::writers
