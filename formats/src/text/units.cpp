#include "text/units.hpp"

#include <algorithm>
#include <array>

#include "text/words.hpp"

namespace windrow::formats {
namespace {

struct Unit {
  double metres;
  std::string_view name;
  std::array<std::string_view, 4> spellings;
};

constexpr std::array<Unit, 10> units = {{
    {0.001, "millimetre", {"mm", "millimetres", "millimeter", "millimeters"}},
    {0.01, "centimetre", {"cm", "centimetres", "centimeter", "centimeters"}},
    {0.1, "decimetre", {"dm", "decimetres", "decimeter", "decimeters"}},
    {1, "metre", {"m", "metres", "meter", "meters"}},
    {1000, "kilometre", {"km", "kilometres", "kilometer", "kilometers"}},
    {inch, "inch", {"in", "inches", "\""}},
    {foot, "foot", {"ft", "feet", "'"}},
    {survey_foot, "US survey foot", {"us-ft", "usft", "ftus", "us survey feet"}},
    {0.9144, "yard", {"yd", "yards"}},
    {1609.344, "mile", {"mi", "miles"}},
}};

}  // namespace

std::optional<double> find_unit(std::string_view name) {
  const std::string wanted = fold_case(trim(name));
  if (wanted.empty()) return std::nullopt;
  for (const Unit& unit : units) {
    if (wanted == fold_case(unit.name) || std::ranges::count(unit.spellings, wanted) > 0) return unit.metres;
  }
  return std::nullopt;
}

Title title_of(std::string_view text) {
  const auto is_in = [](std::string_view list) {
    return [list](const std::string& word) { return list.find(' ' + word + ' ') != std::string_view::npos; };
  };
  std::string plain(text);
  for (const std::string_view mark :
       {"（", "［", "【", "〔", "[", "{", "）", "］", "】", "〕", "]", "}", "\u3000"}) {
    const bool opens = std::string_view("（［【〔[{").find(mark) != std::string_view::npos;
    for (size_t at = 0; (at = plain.find(mark, at)) != std::string::npos;)
      std::fill_n(&plain[at], mark.size(), opens ? '(' : ' ');
  }
  const size_t bracket = std::min(plain.find('('), plain.size());
  Title title{words_of(plain.substr(0, bracket)), {}, {}};
  std::vector<std::string> rest = words_of(plain.substr(bracket));
  // Without brackets, the unit is the last words, after at least one other.
  const auto is_odd = is_in(" chain chains link links rod rods furlong furlongs vara varas px pixel pixels ");
  while (rest.empty()
             ? title.words.size() > 1 && (find_unit(title.words.back()) || is_odd(title.words.back()))
             : bracket == plain.size() && title.words.size() > 1 &&
                   is_in(" in us survey international intl ")(title.words.back())) {
    rest.insert(rest.begin(), title.words.back());
    title.words.pop_back();
  }
  for (const std::string& word : rest) {
    if (find_unit(word) && !(word == "in" && word != rest.back())) title.unit = find_unit(word);
  }
  if (title.unit == foot && std::ranges::any_of(rest, is_in(" us survey "))) title.unit = survey_foot;
  // What stands in brackets may name a system instead.
  const auto is_no_unit = [&](const std::string& word) {
    return word[0] <= '9' || is_in(
                                 " utm epsg nad wgs etrs gda mga osgb rd lv local grid map site world east "
                                 "north easting northing e n x y deg degrees ")(word);
  };
  if (std::ranges::any_of(rest, is_odd) ||
      (!title.unit && !rest.empty() && std::ranges::none_of(rest, is_no_unit))) {
    title.unit.reset();
    for (const std::string& word : rest) title.unknown_unit += (title.unknown_unit.empty() ? "" : " ") + word;
  }
  return title;
}

std::string unit_name(double metres_per_unit) {
  const auto* unit = std::ranges::find(units, metres_per_unit, &Unit::metres);
  return unit != units.end() ? std::string(unit->name) : exact(metres_per_unit) + " m";
}

}  // namespace windrow::formats
