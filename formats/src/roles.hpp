// The words by which files say what a shape is.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "drawing.hpp"

namespace windrow::formats {

/// The role that a layer's name suggests: "Buildings", "jps-obstacles", "PARKING_LOT".
std::optional<Role> role_named(std::string_view layer);

/// The depth in a name such as "Drift 3".
std::optional<int> depth_named(std::string_view layer);

/// The cubic metres in a name such as "Bank 12.5 m3". Only such a layer is a bank, since the word has other
/// uses.
std::optional<double> capacity_named(std::string_view layer);

/// Gives a feature's attribute as text, by its name in lower case; empty if it has none.
using Attributes = std::function<std::string(std::string_view name)>;

/// A feature with no geometry yet, and the layer, role, depth and capacity that its attributes state.
Feature feature_with(const Attributes& attribute, std::string layer = {});

/// The same, with the values that an option may pick it by.
using AttributeMap = std::map<std::string, std::string, std::less<>>;
Feature feature_with(const AttributeMap& attributes, std::string layer = {});

/// Hints from a name that gives no role: "Pond", "Parking stripes", "C-PROP-BOUNDARY", "C-PVMT-ASPH".
bool sounds_solid(std::string_view name);
bool sounds_flat(std::string_view name);
bool sounds_like_property(std::string_view name);
bool sounds_paved(std::string_view name);

}  // namespace windrow::formats
