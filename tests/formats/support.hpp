// Small lots as text, and short ways to ask what was read.
#pragma once

#include <gmock/gmock.h>

#include <cstdlib>
#include <filesystem>
#include <fstream>
#include <sstream>
#include <string>

#include "windrow/area.hpp"
#include "windrow/error.hpp"
#include "windrow/reading.hpp"

namespace windrow::test {

using testing::AllOf;
using testing::HasSubstr;

/// A folder that lasts as long as the object.
class Folder {
 public:
  Folder() {
    std::string pattern = (std::filesystem::temp_directory_path() / "windrow-XXXXXX").string();
    path_ = mkdtemp(pattern.data());
  }
  Folder(const Folder&) = delete;
  Folder& operator=(const Folder&) = delete;
  ~Folder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  const std::filesystem::path& path() const { return path_; }

  std::filesystem::path write(const std::string& name, const std::string& bytes) const {
    std::ofstream(path_ / name, std::ios::binary) << bytes;
    return path_ / name;
  }

 private:
  std::filesystem::path path_;
};

inline std::string contents(const std::filesystem::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

/// Sets a few options: `with([](auto& o) { o.width = 1; })`.
template <class Change>
ReadOptions with(const Change& change) {
  ReadOptions options;
  change(options);
  return options;
}

inline Reading read(const std::string& name, const std::string& bytes, const ReadOptions& options = {}) {
  return read_lot(Folder().write(name, bytes), options);
}

inline double ground_area(const Reading& reading) { return area_of(reading.site().ground); }

/// The message of the `InputError` that an action throws.
template <class Action>
std::string refusal_of(const Action& action) {
  try {
    action();
  } catch (const InputError& error) {
    return error.what();
  }
  return "not refused";
}

inline std::string refusal(const std::string& name, const std::string& bytes,
                           const ReadOptions& options = {}) {
  return refusal_of([&] { read(name, bytes, options); });
}

/// One to a line.
inline std::string warnings(const Reading& reading) {
  std::string all;
  for (const Warning& warning : reading.warnings) all += warning.message + '\n';
  return all;
}

inline std::string repeated(const std::string& text, size_t times) {
  std::string all;
  for (size_t i = 0; i < times; ++i) all += text;
  return all;
}

}  // namespace windrow::test
