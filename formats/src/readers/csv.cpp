#include <algorithm>
#include <cmath>
#include <map>
#include <tuple>
#include <utility>

#include "limits.hpp"
#include "modules/proj_module.hpp"
#include "readers/readers.hpp"
#include "readers/table.hpp"
#include "roles.hpp"
#include "shaping/placement.hpp"
#include "text/units.hpp"
#include "text/words.hpp"

namespace windrow::formats {
namespace {

/// What the header says.
struct Columns {
  std::optional<size_t> x, y, wkt;
  bool degrees = false;
  std::optional<double> metres_per_unit;
  std::string unknown_unit;
  std::map<std::string, size_t, std::less<>> by_title;

  bool has_geometry() const { return (x && y) || wkt; }
  std::string attribute(const Row& row, std::string_view title) const {
    const auto column = by_title.find(title);
    return column == by_title.end() ? "" : std::string(row.cell(column->second));
  }
};

Columns columns_of(const Row& header) {
  Columns columns;
  std::optional<size_t> longitude, latitude;
  for (size_t i = 0; i < header.cells.size(); ++i) {
    columns.by_title.emplace(fold_case(header.cells[i]), i);
    const Title title = title_of(header.cells[i]);
    const std::vector<std::string>& words = title.words;
    if (words.empty() || words.size() > 3) continue;
    const auto claim = [&](std::optional<size_t>& column, std::initializer_list<std::string_view> titles) {
      if (!column && std::ranges::find_first_of(words, titles) != words.end()) column = i;
    };
    claim(columns.x, {"x", "easting", "east", "xcoord"});
    claim(columns.y, {"y", "northing", "north", "ycoord"});
    if (words.size() == 1) {
      claim(columns.x, {"e"});
      claim(columns.y, {"n"});
    }
    claim(longitude, {"lon", "lng", "long", "longitude"});
    claim(latitude, {"lat", "latitude"});
    claim(columns.wkt, {"wkt", "geometry", "geom"});
    if (columns.x != i && columns.y != i) continue;
    if (title.unit && columns.metres_per_unit && title.unit != columns.metres_per_unit)
      throw InputError("the two columns of coordinates have different units; give both in one");
    if (title.unit) columns.metres_per_unit = title.unit;
    if (!title.unknown_unit.empty()) columns.unknown_unit = title.unknown_unit;
  }
  if (longitude && latitude) {
    columns.x = longitude;
    columns.y = latitude;
    columns.degrees = true;
    columns.unknown_unit.clear();
  }
  return columns;
}

/// Reads numbers with either decimal mark, as long as the file keeps to one.
class Numbers {
 public:
  double read(std::string_view cell) {
    constexpr size_t longest = 400;
    std::string text(cell.size() <= longest ? cell : "");
    if (text.starts_with('\'')) text.erase(0, 1);  // a spreadsheet's mark for text
    if (text.starts_with("−")) text.replace(0, std::string_view("−").size(), "-");
    const double sign = take_hemisphere(text);
    drop_group_spaces(text);
    note_decimal_mark(text, cell);
    const std::optional<double> number = to_number(text);
    if (cell.empty()) throw InputError("a coordinate is missing; fill it in or remove the row");
    if (!number || !std::isfinite(*number)) {
      throw InputError("the coordinate " + quote(cell) +
                       " is not a finite number; write it like -73.46 or remove the row");
    }
    return sign * *number;
  }

  /// At the end: "1,250" is a thousand and more, unless another number has shown that commas are decimal.
  void require_no_doubt() const {
    if (!doubtful_.empty() && mark_ != ',') {
      throw InputError("the comma in " + quote(doubtful_) +
                       " could mark decimals or thousands; "
                       "write the numbers with a decimal point and no other mark");
    }
  }

 private:
  /// "41.08° N", "73.46W".
  static double take_hemisphere(std::string& text) {
    const char last = text.empty() ? ' ' : text.back();
    if (std::string_view("NSEW").find(last) != std::string_view::npos && text.find('.') != std::string::npos)
      text.pop_back();
    text = trim(text);
    if (text.ends_with("°")) text.resize(text.size() - std::string_view("°").size());
    return last == 'S' || last == 'W' ? -1 : 1;
  }

  /// "4 500 000,25" and "4'500'000.25".
  static void drop_group_spaces(std::string& text) {
    for (const std::string_view space : {" ", "'", "\u202F"}) {
      for (size_t at = 0; (at = text.find(space)) != std::string::npos;) {
        const size_t group = at + space.size();
        if (std::min(text.find_first_not_of("0123456789", group), text.size()) != group + 3) break;
        text.erase(at, space.size());
      }
    }
  }

  void note_decimal_mark(std::string& text, std::string_view cell) {
    const size_t last = text.find_last_of(".,");
    if (last == std::string::npos) return;
    const char mark = text[last];
    const size_t digits_before = last - (text.starts_with('-') ? 1 : 0);
    const bool could_group = mark == ',' && text.size() - last == 4 && digits_before >= 1 &&
                             digits_before <= 3 && text[last - digits_before] != '0';
    if (could_group) {
      doubtful_ = cell;
    } else if (mark_ != 0 && mark_ != mark) {
      throw InputError("the number " + quote(cell) +
                       " has another decimal mark than those before it; use one mark throughout");
    } else {
      mark_ = mark;
    }
    // Before the decimal mark, the other one can only group thousands.
    std::erase(text, mark == '.' ? ',' : '.');
    std::ranges::replace(text, ',', '.');
  }

  char mark_ = 0;
  std::string doubtful_;
};

bool is_numeric(std::string cell) {
  std::ranges::replace(cell, ',', '.');
  return to_number(cell).has_value();
}

/// With no header, a row is x and y, perhaps after a label. A third number could be a height or, in front,
/// a surveyor's point number followed by north and east; only a height of 0 settles that.
Columns columns_without_header(const Row& row) {
  Columns columns;
  columns.x = is_numeric(row.cells[0]) ? 0 : 1;
  columns.y = *columns.x + 1;
  if (is_numeric(std::string(row.cell(*columns.y + 1))) && to_number(row.cell(*columns.y + 1)) != 0.0) {
    throw InputError("line " + std::to_string(row.line) +
                     " has more than two numbers, and no header says which are the coordinates; "
                     "add a first line such as id,x,y or lat,lon,height");
  }
  return columns;
}

/// True if the row under the header gives the units of the columns, and no point.
bool take_units(const Row& row, Columns& columns) {
  if (!columns.x || !columns.y) return false;
  const std::string_view x = row.cell(*columns.x), y = row.cell(*columns.y);
  const std::vector<std::string> words = words_of(x);
  const std::optional<double> unit = words.size() == 1 ? find_unit(words[0]) : std::nullopt;
  if (x != y || !(unit || x == "-" || x == "°" || x.starts_with("deg"))) return false;
  if (unit) columns.metres_per_unit = unit;
  return true;
}

/// Passes over titles to the header, and leaves the first row of data in `row`.
Columns find_columns(Table& table, Row& row) {
  std::string last_title;
  while (table.next(row)) {
    if (std::ranges::count_if(row.cells, is_numeric) >= 2) {
      if (last_title.empty()) return columns_without_header(row);
      break;
    }
    if (Columns columns = columns_of(row); columns.has_geometry()) {
      if (!table.next(row) || (take_units(row, columns) && !table.next(row))) {
        throw InputError("the table has a header and no rows; list the lot's corners under it");
      }
      return columns;
    }
    last_title = row.cells.size() > 1 ? row.cells[0] + ", " + row.cells[1] : "";
  }
  throw InputError("no columns of coordinates were found" +
                   (last_title.empty() ? "" : " among " + quote(last_title)) +
                   "; title them x and y, easting and northing, or lat and lon");
}

/// Rows that follow one another belong to one ring for as long as this stays the same.
auto ring_key(const Feature& described, const Columns& columns, const Row& row) {
  std::string labels = described.layer;
  for (const char* title : {"ring", "polygon", "shape", "part"})
    labels += '\n' + columns.attribute(row, title);
  return std::tuple(described.role, described.depth, described.capacity_m3, fold_case(labels));
}

std::vector<std::string> values_in(const Row& row, const Columns& columns) {
  std::vector<std::string> values;
  for (const auto& [title, column] : columns.by_title) {
    if (column == columns.x || column == columns.y || column == columns.wkt || row.cell(column).empty())
      continue;
    values.emplace_back(row.cell(column));
    values.push_back(title + '=' + values.back());
  }
  return values;
}

/// One corner is a point, two are a line, and more are an outline.
void add_corners(Feature feature, Polyline corners, Drawing& drawing) {
  if (corners.size() >= 3) {
    feature.polygons.push_back({std::move(corners), {}});
  } else if (corners.size() == 2) {
    feature.lines.push_back(std::move(corners));
  } else {
    feature.points = std::move(corners);
  }
  drawing.add(std::move(feature));
}

}  // namespace

Drawing read_csv(std::string_view text) {
  Table table(text);
  Row row;
  const Columns columns = find_columns(table, row);
  Drawing drawing("CSV");
  if (columns.degrees) drawing.crs = wgs84;
  drawing.metres_per_unit = columns.metres_per_unit.value_or(1);
  drawing.unknown_unit = columns.unknown_unit;

  const bool of_corners = !columns.wkt || (columns.x && columns.y && !looks_like_wkt(row.cell(*columns.wkt)));
  drawing.closes_rings = !of_corners;
  const auto described = [&] {
    // Corners have names of their own, which say nothing about their ring.
    return feature_with([&](std::string_view title) {
      return of_corners && title == "name" ? "" : columns.attribute(row, title);
    });
  };
  Numbers numbers;
  Feature feature;
  Polyline corners;
  decltype(ring_key(feature, columns, row)) key;
  do {
    try {
      Feature shape = described();
      if (of_corners) {
        if (auto next = ring_key(shape, columns, row); next != key) {
          add_corners(std::exchange(feature, std::move(shape)), std::exchange(corners, {}), drawing);
          key = std::move(next);
          feature.values = values_in(row, columns);
        }
        corners.push_back({numbers.read(row.cell(*columns.x)), numbers.read(row.cell(*columns.y))});
        limits::require(corners.size(), limits::vertices, "vertices");
      } else {
        if (std::string crs = add_wkt(row.cell(*columns.wkt), shape); !crs.empty())
          drawing.crs = std::move(crs);
        shape.values = values_in(row, columns);
        drawing.add(std::move(shape));
      }
    } catch (const InputError& error) {
      throw InputError((of_corners ? "line " : "in the shape on line ") + std::to_string(row.line) + ": " +
                       error.what());
    }
  } while (table.next(row));
  numbers.require_no_doubt();
  add_corners(std::move(feature), std::move(corners), drawing);
  // WKT has the longitude first, so there is no doubt about the order.
  if (!of_corners && drawing.crs.empty() && looks_like_degrees(extent_of(drawing))) drawing.crs = wgs84;
  return drawing;
}

}  // namespace windrow::formats
