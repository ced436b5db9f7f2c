// Which shapes the options name, and which of a layer's named shapes are not the same ground as the others.
#pragma once

#include "drawing.hpp"
#include "shaping/journal.hpp"

namespace windrow::formats {

/// In any letter case. In a pattern, * stands for any text and ? for one character.
bool matches(std::string_view pattern, std::string_view name);
/// Whether any of the options for layers names this one.
bool is_named(std::string_view layer, const ReadOptions& options);

/// A map editor has names and folders, and no layers. So a shape that an option picks by its name, by a
/// folder round it, or failing those by the value of an attribute, gets a layer of that name.
void put_named_shapes_on_layers(Drawing& drawing, const ReadOptions& options);

/// Of two differently named shapes that overlap on one layer, the one that is less like ground becomes a
/// stray, on a layer of its own: a pool across the edge of a lawn.
void part_named_shapes(Drawing& drawing, const ReadOptions& options, const Journal& journal);

}  // namespace windrow::formats
