#include "readers/kml_notes.hpp"

#include <sstream>

#include "readers/xml.hpp"
#include "text/words.hpp"

namespace windrow::formats {
namespace {

/// A character for private use, which the number of a note follows.
constexpr std::string_view kMark = "\uF8F0";

void split_rings(pugi::xml_node boundary) {
  while (boundary.first_child() != boundary.last_child())
    boundary.parent().insert_child_after(boundary.name(), boundary).append_move(boundary.last_child());
}

bool is_hidden(pugi::xml_node element) {
  const std::string_view visibility = trim(child_named(element, "visibility").text().get());
  return visibility == "0" || visibility == "false";
}

}  // namespace

std::string KmlNotes::annotated(const std::string& text) {
  pugi::xml_document document;
  parse_xml(text, document);
  const std::function<void(pugi::xml_node, const Note&)> visit = [&](pugi::xml_node parent,
                                                                     const Note& around) {
    // Placemarks side by side share two notes.
    const size_t first = notes_.size();
    notes_.insert(notes_.end(), {around, {around.folders, true}});
    walk(parent, [&](pugi::xml_node element) {
      const std::string name = name_of(element);
      if (name == "folder" || name == "document") {
        Note inner{around.folders, around.is_hidden || is_hidden(element)};
        inner.folders.push_back(printable(trim(child_named(element, "name").text().get())));
        visit(element, inner);
        return false;
      }
      if (name == "innerboundaryis") split_rings(element);
      if (name != "placemark") return true;
      pugi::xml_node label = child_named(element, "name");
      if (label.empty()) label = element.prepend_child("name");
      label.text().set((std::string(trim(label.text().get())).append(kMark) +
                        std::to_string(first + (is_hidden(element) ? 1 : 0)))
                           .c_str());
      return true;
    });
  };
  visit(document, {});
  std::ostringstream out;
  document.save(out, "", pugi::format_raw | pugi::format_no_declaration);
  return std::move(out).str();
}

KmlNotes::Note KmlNotes::take_from(std::string& name) const {
  const size_t mark = name.rfind(kMark);
  if (mark == std::string::npos) return {};
  const double number = to_number(std::string_view(name).substr(mark + kMark.size())).value_or(-1);
  name.erase(mark);
  return number >= 0 && number < static_cast<double>(notes_.size()) ? notes_[static_cast<size_t>(number)]
                                                                    : Note{};
}

}  // namespace windrow::formats
