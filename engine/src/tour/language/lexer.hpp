// Cuts the text of a program into tokens.
#pragma once

#include <algorithm>
#include <functional>
#include <string>
#include <string_view>

#include "windrow/error.hpp"
#include "windrow/grid.hpp"

namespace windrow {

/// A fault of a plan's program. In a file it is bad input; in a plan just made, a strategy is to blame.
class ProgramFault : public InputError {
 public:
  ProgramFault(int line, const std::string& what) : InputError(what), line_(line) {}

  /// The same with its line quoted, for the author of a strategy, whose lines have other numbers.
  ProgramFault quoting(std::string_view program) const;

 private:
  int line_;
};

[[noreturn]] void fail_on_line(int line, const std::string& what);

class Lexer {
 public:
  explicit Lexer(std::string_view text) : rest_(text) { advance(); }

  /// The next token, which is empty at the end.
  std::string_view peek() const { return token_; }
  bool at_name() const;
  bool at_number() const;
  /// Of the token that was taken last.
  int line() const { return last_line_; }

  /// Takes the next token if it is this one.
  [[gnu::always_inline]] bool accept(std::string_view token) {
    if (token_.size() != token.size() ||
        !std::equal(token.begin(), token.end(), token_.begin(), std::equal_to<>()))
      return false;
    advance();
    return true;
  }
  void expect(std::string_view token);
  std::string_view name();
  Coord number();

  [[noreturn]] void fail(const std::string& what) const { fail_on_line(line_, what); }

 private:
  void advance();
  [[noreturn]] void expected(const std::string& what) const;

  std::string_view rest_;
  std::string_view token_;
  int line_ = 1;
  int last_line_ = 1;
};

}  // namespace windrow
