// What the programs of robots and of OpenStreetMap call things.
#pragma once

#include "roles.hpp"

namespace windrow::formats {

/// Gives the feature the layer and the role that its attributes have in some program's words, if any.
void take_vendors_words(const Attributes& attribute, Feature& feature);

}  // namespace windrow::formats
