#include "gcode/commands.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <map>

namespace windrow::writers {
namespace {

constexpr std::size_t kLongestCommand = 60;  // Filled in, it still fits GRBL's 79 characters.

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

/// A line holds at most one word of each group.
std::string group_of(char letter, double number) {
  if (letter == 'G') return number == 1 ? "G1" : "G4";
  if (letter != 'M') return {letter};
  return number <= 1 ? "stop" : number <= 5 ? "spindle" : number <= 9 ? "coolant" : "output";
}

/// The words of one line.
class Line {
 public:
  Line(std::string_view words, const char* option, Dialect dialect) : option_(option) {
    while (!words.empty()) {
      const char letter = words[0];
      const char* const last = words.data() + words.size();
      double number = 0;
      const auto [end, error] = std::from_chars(words.data() + 1, last, number, std::chars_format::fixed);
      const std::string_view word(words.data(), error == std::errc() ? end : last);
      if (error != std::errc() || !std::isfinite(number) || !is_harmless(letter, number, dialect))
        refuse(fmt::format("'{}' in this dialect", word), "docs/reference/machines.md lists what it may");
      if (!groups_.emplace(group_of(letter, number), number).second)
        refuse(fmt::format("two {} words in one line", group_of(letter, number)), "part them with ';'");
      words = {end, last};
    }
    check_arguments();
  }

  bool has(const std::string& group) const { return groups_.contains(group); }
  double number(const std::string& group) const { return has(group) ? groups_.at(group) : 0; }
  bool turns_axis() const { return has("Z") || has("A") || has("B") || has("C"); }

 private:
  void check_arguments() const {
    const double output = number("output");
    const bool is_digital = is_one_of(output, {62, 63, 64, 65}), waits = output == 66,
               is_analogue = output > 66;
    const auto require = [&](bool holds, const char* what, const char* remedy) {
      if (!holds) refuse(what, remedy);
    };
    require(!has("G4") || has("P"), "G4 with no time", "write G4 P and the seconds");
    require(!has("G4") || output == 0, "G4 and an output in one line", "part them with ';'");
    require(!is_digital || has("P"), "M62 to M65 with no P", "give the output's number");
    require(!is_analogue || (has("E") && has("Q")), "M67 or M68 without E and Q",
            "give the output and its value");
    require(!waits || has("P") != has("E"), "M66 without just one of P and E", "name one input");
    require(!waits || number("L") == 0 || (has("P") && number("Q") > 0), "M66 that waits without P and Q",
            "name a digital input and the longest wait");
    require(!has("P") || has("G4") || is_digital || waits, "a P that no code uses",
            "put G4 before it for a wait");
    require(!(has("E") || has("Q")) || is_analogue || waits, "an E or Q that no code uses",
            "put M68 before it");
    require(!has("L") || waits, "an L that no code uses", "put M66 before it");
    require(number("P") >= 0 && number("S") >= 0 && number("E") >= 0, "a negative P, S or E",
            "drop the sign");
    require(std::ranges::count_if(groups_, [](const auto& group) { return group.first.size() > 2; }) <= 4,
            "so many M words in one line", "part them with ';'");
  }

  [[noreturn]] void refuse(const std::string& what, const char* remedy) const {
    throw Refusal(
        fmt::format("--{} may not hold {}, be it typed or from a profile; {}", option_, what, remedy));
  }

  const char* option_;
  std::map<std::string, double> groups_;
};

void warn_of_builds(const Task& task, const Line& line, const char* option, Dialect dialect) {
  if (dialect == Dialect::grbl && line.number("coolant") == 7)
    task.warn(fmt::format("--{} holds M7, which GRBL takes only if it was built with ENABLE_M7", option));
  if (line.has("A") || line.has("B") || line.has("C"))
    task.warn(fmt::format("--{} turns a rotary axis, which the machine's configuration must have", option));
  if (is_one_of(line.number("output"), {62, 63, 67}))
    task.warn(fmt::format(
        "--{} holds M{}, which acts only as the next leg begins; to be ready before it, use M{} and G4",
        option, line.number("output"), line.number("output") + (line.number("output") == 67 ? 1 : 2)));
}

}  // namespace

std::string replaced(std::string text, std::string_view what, std::string_view with) {
  for (std::size_t at = 0; (at = text.find(what, at)) != std::string::npos; at += with.size()) {
    text.replace(at, what.size(), with);
  }
  return text;
}

Command::Command(const Task& task, Dialect dialect, const char* name, std::string_view fallback, bool uses,
                 std::initializer_list<std::string_view> placeholders)
    : option(name) {
  for (std::string_view rest = task.text(option).value_or(fallback); !rest.empty();) {
    std::string_view text = rest.substr(0, rest.find(';'));
    rest.remove_prefix(std::min(text.size() + 1, rest.size()));
    if (text.find_first_not_of(' ') == std::string_view::npos) continue;
    text = text.substr(0, text.find_last_not_of(' ') + 1).substr(text.find_first_not_of(' '));
    if (text.size() > kLongestCommand)
      throw Refusal(fmt::format("--{} has too long a line; part it with ';'", option));
    // A stand-in that no G or M code has keeps a placeholder from choosing the code.
    std::string words(text);
    for (const std::string_view placeholder : placeholders) words = replaced(words, placeholder, "0.5");
    std::erase(words, ' ');
    for (char& c : words) c = static_cast<char>(std::toupper(static_cast<unsigned char>(c)));
    const Line line(words, option, dialect);
    if (uses) warn_of_builds(task, line, option, dialect);
    std::ranges::copy_if(words, std::back_inserter(letters), [](char c) { return c >= 'A'; });
    // Left to the modal code, an axis would move in an arc, or at rapid speed.
    lines.append(line.turns_axis() && !line.has("G1") ? "G1 " : "").append(text).append("\n");
  }
  words_ = replaced(replaced(replaced(lines, " ", ""), "s{", "S{"), "p{", "P{");
}

void Command::check_sign(std::string_view placeholder, double value) const {
  if (value >= 0) return;
  for (std::size_t at = 0; (at = words_.find(placeholder, at + 1)) != std::string::npos;) {
    if (words_[at - 1] == 'S' || words_[at - 1] == 'P')
      throw Refusal(
          fmt::format("--{} gives {} to {}, which cannot be negative, and this tour has {}; use an axis",
                      option, placeholder, words_[at - 1], value));
  }
}

}  // namespace windrow::writers
