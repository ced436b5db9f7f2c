#include <algorithm>

#include "limits.hpp"
#include "plane.hpp"
#include "readers/readers.hpp"
#include "text/words.hpp"
#include "windrow/linework.hpp"

namespace windrow::formats {
namespace {

constexpr std::string_view ground_marks = ".G0123456789";
constexpr std::string_view all_marks = ".G0123456789#~";

/// The pixel (x, y) is the unit square north-east of that point; y counts rows from the bottom.
class Pixels {
 public:
  explicit Pixels(std::string_view text) {
    size_t count = 0;
    for (size_t line = 1; !text.empty(); ++line) {
      std::string row(trim(take_line(text)));
      if (row.empty()) continue;
      std::ranges::replace(row, 'g', 'G');
      check(row, "line " + std::to_string(line));
      limits::require(count += row.size(), limits::grid_pixels, "pixels");
      rows_.push_back(std::move(row));
    }
    std::ranges::reverse(rows_);
  }

  int width() const { return rows_.empty() ? 0 : static_cast<int>(rows_[0].size()); }
  int height() const { return static_cast<int>(rows_.size()); }

  bool has(int x, int y, std::string_view marks) const {
    return x >= 0 && y >= 0 && x < width() && y < height() &&
           marks.find(rows_[y][x]) != std::string_view::npos;
  }

 private:
  void check(const std::string& row, const std::string& line) const {
    if (const size_t wrong = row.find_first_not_of(all_marks); wrong != std::string::npos) {
      throw InputError(
          line + ": pixel " + std::to_string(wrong + 1) + " is " + quote(row.substr(wrong, 1)) +
          "; use . for snow, a digit for its depth, # for a wall, ~ for a cliff and G for the garage");
    }
    if (!rows_.empty() && row.size() != rows_[0].size()) {
      throw InputError(line + " has " + counted(row.size(), "pixel") + " and the first row " +
                       std::to_string(width()) + "; make all rows equally long");
    }
  }

  std::vector<std::string> rows_;
};

Point corner(int x, int y) { return {static_cast<double>(x), static_cast<double>(y)}; }

/// Adds the straight stretches of edge along one family of grid lines. `side(along, line)` is 0 where
/// there is no edge, and tells the two sides apart, so a stretch ends where two regions touch at a corner.
template <class Side, class Corner>
void add_edges(int length, int lines, const Side& side, const Corner& at, std::vector<Polyline>& edges) {
  for (int line = 0; line <= lines; ++line) {
    for (int start = 0, end = 1; start < length; start = end++) {
      const int kind = side(start, line);
      while (end < length && side(end, line) == kind) ++end;
      if (kind != 0) edges.push_back({at(start, line), at(end, line)});
    }
    limits::require(edges.size(), limits::shapes, "corners");
  }
}

Area region(const Pixels& pixels, std::string_view marks) {
  const auto in = [&](int x, int y) { return pixels.has(x, y, marks) ? 1 : 0; };
  std::vector<Polyline> edges;
  add_edges(
      pixels.width(), pixels.height(), [&](int x, int y) { return in(x, y) - in(x, y - 1); }, corner, edges);
  add_edges(
      pixels.height(), pixels.width(), [&](int y, int x) { return in(x, y) - in(x - 1, y); },
      [](int y, int x) { return corner(x, y); }, edges);
  Area faces = faces_between(edges);
  std::erase_if(faces, [&](const Polygon& face) {
    const Point first = std::ranges::min(face.outer, WestFirst());  // the corner of a pixel of the face
    return in(static_cast<int>(first.x), static_cast<int>(first.y)) == 0;
  });
  return faces;
}

Feature garage_of(const Pixels& pixels) {
  Feature garage;
  garage.role = Role::garage;
  for (int y = 0; y < pixels.height(); ++y) {
    for (int x = 0; x < pixels.width(); ++x) {
      if (pixels.has(x, y, "G")) garage.points.push_back({x + 0.5, y + 0.5});
    }
  }
  if (garage.points.size() > 1)
    throw InputError("it has " + counted(garage.points.size(), "garage") + "; keep one G");
  return garage;
}

}  // namespace

bool looks_like_grid(std::string_view text) {
  return text.find_first_not_of(std::string(all_marks) + "g\r\n") == std::string_view::npos &&
         text.find_first_of("#~Gg") != std::string_view::npos;
}

Drawing read_grid(std::string_view text) {
  const Pixels pixels(text);
  Drawing drawing("grid");
  drawing.is_grid = true;
  drawing.closes_rings = false;
  const auto add = [&](Role role, std::string_view marks, int depth) {
    if (role == Role::drift && text.find(marks) == std::string_view::npos) return;
    Feature feature;
    feature.role = role;
    feature.depth = depth;
    feature.polygons = region(pixels, marks);
    drawing.add(std::move(feature));
  };
  add(Role::lot, ground_marks, 1);
  add(Role::obstacle, "#", 1);
  add(Role::cliff, "~", 1);
  for (const char digit : std::string_view("023456789")) add(Role::drift, {&digit, 1}, digit - '0');
  drawing.add(garage_of(pixels));
  return drawing;
}

}  // namespace windrow::formats
