// What GDAL loses of a KML document: the folders round a placemark, that one of them is hidden, and all but
// one ring of an inner boundary. So it is given a copy in which the names carry the first two.
#pragma once

#include <string>
#include <vector>

namespace windrow::formats {

class KmlNotes {
 public:
  struct Note {
    std::vector<std::string> folders;
    bool is_hidden = false;
  };

  std::string annotated(const std::string& text);
  /// Takes the mark off a name that GDAL has read.
  Note take_from(std::string& name) const;

 private:
  std::vector<Note> notes_;
};

}  // namespace windrow::formats
