#include "vendors.hpp"

#include <algorithm>

#include "text/words.hpp"

namespace windrow::formats {
namespace {

struct Word {
  std::string_view attribute;
  /// In lower case, each between spaces. A star stands for any but "no".
  std::string_view values;
  /// Without a role, the layer's name decides, so that a file of one building is still a lot.
  std::optional<Role> role;
  std::string_view layer = {};
  Feature::Habit habit = Feature::Habit::none;
};

using enum Role;
using enum Feature::Habit;

/// The first row that fits is taken.
constexpr Word kWords[] = {
    // OpenMowerNext
    {"type", " operation ", lot},
    {"type", " exclusion ", obstacle},
    {"type", " navigation ", path},
    {"type", " docking_station ", garage, {}, dock},
    // OpenMower's GUI
    {"feature_type", " workarea ", lot},
    {"feature_type", " obstacle ", obstacle},
    {"feature_type", " navigation ", path},
    {"feature_type", " dock ", garage, {}, dock},
    // Mammotion. Its stations are the dock and the RTK base, and its dump is where the bin may be emptied.
    {"type_name", " area ", lot},
    {"type_name", " obstacle virtual_wall ", obstacle},
    {"type_name", " path ", path},
    {"type_name", " station ", garage, {}, dock_if_so_named},
    {"type_name", " dump ", ignored, "dump"},
    {"type_name", " mow_path border_pass mow_progress dynamics_line label ", ignored},
    // Yarbo
    {"zone_type", " areas ", lot},
    {"zone_type", " nogozones ", obstacle},
    {"zone_type", " novisionzones ", ignored},
    {"zone_type", " elec_fence ", obstacle, {}, fence},
    {"zone_type", " pathways sidewalks deadends ", path},
    {"zone_type", " charging ", garage, {}, dock},
    // CaSSAndRA
    {"name", " dockpoints ", path, {}, ends_at_dock},
    {"name", " search wire ", ignored},
    // OpenStreetMap
    {"amenity", " parking ", {}, "parking"},
    {"amenity", " parking_space ", ignored, "parking space"},
    {"building", "*", {}, "building"},
    {"barrier", " fence wall hedge retaining_wall guard_rail bollard block ", {}, "fence", fence},
    {"natural", " tree tree_row ", {}, "tree"},
    {"highway", "*", {}, {}, centre_line},
};

}  // namespace

void take_vendors_words(const Attributes& attribute, Feature& feature) {
  std::string value;
  std::string_view asked;
  for (const Word& word : kWords) {
    if (word.attribute != asked) value = fold_case(trim(attribute(asked = word.attribute)));
    if (value.empty()) continue;
    const bool is_phrase = word.attribute == "name";
    const bool fits = word.values == "*" ? value != "no" && value != "0" && value != "false"
                      : is_phrase        ? word.values == ' ' + value + ' '
                                         : word.values.find(' ' + value + ' ') != std::string_view::npos;
    if (!fits) continue;
    feature.role = word.role;
    feature.habit = word.habit;
    if (!word.layer.empty()) feature.layer = word.layer;
    return;
  }
}

}  // namespace windrow::formats
