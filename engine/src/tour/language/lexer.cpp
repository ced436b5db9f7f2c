#include "tour/language/lexer.hpp"

#include <algorithm>
#include <charconv>

namespace windrow {
namespace {

constexpr std::string_view kKeywords[] = {"and",    "array",  "break", "const", "else", "for",
                                          "if",     "in",     "let",   "not",   "or",   "proc",
                                          "return", "series", "table", "var"};
constexpr std::string_view kPairs[] = {"==", "!=", "<=", ">=", ".."};

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || c == '_'; }
bool is_word(char c) { return is_letter(c) || is_digit(c); }

}  // namespace

ProgramFault ProgramFault::quoting(std::string_view program) const {
  for (int line = 1; line < line_ && program.find('\n') != std::string_view::npos; ++line)
    program.remove_prefix(program.find('\n') + 1);
  program.remove_prefix(std::min(program.find_first_not_of(' '), program.size()));
  constexpr std::size_t kLongest = 100;
  return {line_, std::string(what()) +
                     ", in: " + std::string(program.substr(0, std::min(program.find('\n'), kLongest)))};
}

void fail_on_line(int line, const std::string& what) {
  throw ProgramFault(line, "the plan's program is faulty on line " + std::to_string(line) + ": " + what);
}

bool Lexer::at_name() const {
  return !token_.empty() && is_letter(token_[0]) && !std::ranges::binary_search(kKeywords, token_);
}

bool Lexer::at_number() const { return !token_.empty() && is_digit(token_[0]); }

void Lexer::expect(std::string_view token) {
  if (!accept(token)) expected("'" + std::string(token) + "'");
}

std::string_view Lexer::name() {
  if (!at_name()) expected("a name");
  const std::string_view name = token_;
  advance();
  return name;
}

Coord Lexer::number() {
  Coord value = 0;
  const char* const end = token_.data() + token_.size();
  const auto [stop, error] = std::from_chars(token_.data(), end, value);
  if (error != std::errc{} || stop != end) expected("a number below 2^63");
  advance();
  return value;
}

void Lexer::advance() {
  last_line_ = line_;
  for (bool comment = false; !rest_.empty(); rest_.remove_prefix(1)) {
    const char c = rest_[0];
    if (c == '\n') ++line_;
    comment = c == '#' || (comment && c != '\n');
    if (!comment && c != ' ' && c != '\n' && c != '\t' && c != '\r') break;
  }
  std::size_t length = 0;
  while (length < rest_.size() && is_word(rest_[length])) ++length;
  if (length == 0) length = std::ranges::find(kPairs, rest_.substr(0, 2)) != std::end(kPairs) ? 2 : 1;
  token_ = rest_.substr(0, length);
  rest_.remove_prefix(token_.size());
}

void Lexer::expected(const std::string& what) const {
  std::string found(token_.substr(0, 40));
  std::ranges::replace_if(
      found, [](char c) { return c < ' ' || c > '~'; }, '?');
  fail("expected " + what + ", found " + (found.empty() ? "the end" : "'" + found + "'"));
}

}  // namespace windrow
