// Lenient access to JSON, with messages for what does not fit.
#pragma once

#include <nlohmann/json.hpp>

#include "drawing.hpp"
#include "windrow/error.hpp"

namespace windrow::formats {

using Json = nlohmann::json;

/// The member with this name in any letter case, or null.
const Json& member(const Json& object, std::string_view name);
std::string text_of(const Json& value);
/// In lower case.
std::string word_of(const Json& value);
const Json& list(const Json& value, const char* of_what);
double coordinate(const Json& value);

/// Runs `read` on each item, and says in an error which it was.
template <class Read>
void for_each_numbered(const Json& items, const std::string& noun, const Read& read) {
  size_t number = 0;
  for (const Json& item : list(items, (noun + "s").c_str())) {
    ++number;
    try {
      read(item);
    } catch (const InputError& error) {
      throw InputError(noun + " " + std::to_string(number) + ": " + error.what());
    }
  }
}

/// The maps of OpenMower, its GUI and Sunray, and QGroundControl's fence. Nothing for any other JSON.
std::optional<Drawing> read_robots_map(const Json& root);

}  // namespace windrow::formats
