// Machine profiles: files of `key = value` lines. docs/reference/machines.md lists the keys.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace windrow {

struct ProfileEntry {
  /// In lower case, with '-' between its words.
  std::string key;
  /// As it was typed.
  std::string value;
  std::size_t line = 0;
};

/// Takes any common encoding. Throws `InputError` for a line that is no entry, and for a repeated key.
std::vector<ProfileEntry> parse_profile(std::string bytes);

/// The same for a file. A message begins with the path.
std::vector<ProfileEntry> read_profile(const std::filesystem::path& path);

/// The profiles of the installation, in order. Each is known by its file's stem.
std::vector<std::filesystem::path> shipped_profiles();

}  // namespace windrow
