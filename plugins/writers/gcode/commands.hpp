// The user's own G-code for the tool, the chute and the bin.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>

#include "support/task.hpp"

namespace windrow::writers {

enum class Dialect { grbl, linuxcnc };

struct Command {
  /// Reads the option, with `;` between lines. Throws `Refusal` for what could drive the machine or what the
  /// dialect rejects. If the tour `uses` it, warns of what only some controllers take.
  Command(const Task& task, Dialect dialect, const char* name, std::string_view fallback, bool uses,
          std::initializer_list<std::string_view> placeholders = {});

  bool has(std::string_view placeholder) const { return lines.find(placeholder) != std::string::npos; }
  bool has_letter(char letter) const { return letters.find(letter) != std::string::npos; }
  /// Throws `Refusal` if it would give a word that takes no sign a negative value.
  void check_sign(std::string_view placeholder, double value) const;

  const char* option;
  /// Whole lines, with their placeholders.
  std::string lines;
  /// Of its words, in upper case.
  std::string letters;

 private:
  /// In upper case but for the placeholders, and without spaces.
  std::string words_;
};

std::string replaced(std::string text, std::string_view what, std::string_view with);

}  // namespace windrow::writers
