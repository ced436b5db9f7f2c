// The flags that a command takes, and the values that it was given.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "windrow/error.hpp"

namespace windrow::cli {

struct Flag {
  std::string name;
  /// What stands for its value in the help. Empty for a switch.
  std::string value;
  std::string help;
  char letter = '\0';
  /// It came after the first release, so a plugin's option may have its name.
  bool yields = false;
};

struct FlagGroup {
  std::string title;
  std::vector<Flag> flags;
};

/// The group, with each flag marked as one that yields.
FlagGroup yielding(FlagGroup group);

class Arguments {
 public:
  /// Throws `InputError` for an unknown flag or a missing value.
  Arguments(std::span<const std::string> words, const std::vector<FlagGroup>& groups);

  /// The words that are no flags.
  const std::vector<std::string>& operands() const { return operands_; }

  /// The program no longer sees this flag. It is in `with_plugins_flags` alone.
  void leave_to_plugin(const std::string& flag) { left_.insert(flag); }
  Arguments with_plugins_flags() const;

  bool has(const std::string& flag) const { return given_.contains(flag) && !left_.contains(flag); }
  /// Gives a flag that was not typed a value from elsewhere. `source` stands for it in messages.
  void fall_back(const std::string& flag, const std::string& value, const std::string& source);

  /// Each value of a flag, in order, through `parse`. An `InputError` from that gets the flag's name.
  template <class Parse>
  auto all(const std::string& flag, Parse parse) const {
    std::vector<decltype(parse(flag))> values;
    const auto found = given_.find(flag);
    if (!has(flag)) return values;
    try {
      for (const std::string& text : found->second.texts) values.push_back(parse(text));
    } catch (const InputError& error) {
      throw InputError(found->second.source + ": " + error.what());
    }
    return values;
  }
  std::vector<std::string> all(const std::string& flag) const;

  /// The last value, if there is one.
  template <class Parse>
  auto get(const std::string& flag, Parse parse) const {
    auto values = all(flag, parse);
    std::optional<decltype(parse(flag))> last;
    if (!values.empty()) last.emplace(std::move(values.back()));
    return last;
  }
  std::optional<std::string> get(const std::string& flag) const;

 private:
  struct Given {
    std::string source;
    std::vector<std::string> texts;
  };

  std::vector<std::string> operands_;
  std::map<std::string, Given> given_;
  std::set<std::string> left_;
};

std::vector<std::string> flag_names(const std::vector<FlagGroup>& groups);

}  // namespace windrow::cli
