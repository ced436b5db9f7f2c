#include "readers/xml.hpp"

#include <algorithm>

#include "limits.hpp"
#include "text/words.hpp"

namespace windrow::formats {
namespace {

std::string local(std::string_view name) { return fold_case(name.substr(name.find(':') + 1)); }

struct DepthCheck : pugi::xml_tree_walker {
  bool for_each(pugi::xml_node& /*node*/) override {
    limits::require(depth(), limits::nesting, "levels of nesting");
    return true;
  }
};

}  // namespace

void parse_xml(std::string_view text, pugi::xml_document& document) {
  limits::require(std::ranges::count(text, '<'), 3 * limits::vertices, "XML tags");
  const pugi::xml_parse_result result =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result) {
    throw InputError("the XML is damaged or cut off at " +
                     place_in(text, std::min<size_t>(result.offset, text.size())) +
                     "; export or copy it again");
  }
  DepthCheck check;
  document.traverse(check);
}

std::string name_of(pugi::xml_node element) { return local(element.name()); }

pugi::xml_node child_named(pugi::xml_node element, std::string_view name) {
  return element.find_child([&](pugi::xml_node child) { return name_of(child) == name; });
}

std::string_view attribute_named(pugi::xml_node element, std::string_view name) {
  return element
      .find_attribute([&](pugi::xml_attribute attribute) { return local(attribute.name()) == name; })
      .value();
}

void walk(pugi::xml_node element, const std::function<bool(pugi::xml_node)>& visit) {
  for (const pugi::xml_node child : element.children()) {
    if (child.type() == pugi::node_element && visit(child)) walk(child, visit);
  }
}

}  // namespace windrow::formats
