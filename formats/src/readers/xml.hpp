// XML by pugixml, which expands no entities and opens no file.
#pragma once

#include <functional>
#include <pugixml.hpp>
#include <string>
#include <string_view>

namespace windrow::formats {

/// The text is UTF-8. Throws `InputError` if it is damaged, or nests too deep to be walked.
void parse_xml(std::string_view text, pugi::xml_document& document);

/// Without its namespace, in lower case.
std::string name_of(pugi::xml_node element);
/// The first child element, or the attribute's value, with such a name.
pugi::xml_node child_named(pugi::xml_node element, std::string_view name);
std::string_view attribute_named(pugi::xml_node element, std::string_view name);

/// Visits the elements below this one in order, and those below each for which `visit` is true.
void walk(pugi::xml_node element, const std::function<bool(pugi::xml_node)>& visit);

}  // namespace windrow::formats
