// The part of a DXF drawing that can outline a lot: the curves and blocks of model space.
#pragma once

#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "dxf/entity.hpp"

namespace windrow::formats::dxf {

struct Block {
  std::string name;
  Point base;
  std::vector<Entity> entities;
};

struct Document {
  bool is_binary = false;
  /// From $INSUNITS.
  std::optional<double> metres_per_unit;
  /// Names are UTF-8.
  std::vector<std::string> layers;
  std::set<std::string> hidden_layers;
  /// Those of the hidden ones that also hide the whole of a block that is inserted on them.
  std::set<size_t> frozen_layers;
  /// The first is model space. One that is inserted but never defined is empty.
  std::vector<Block> blocks;
  /// Counts by name of the entities that may hold an outline but cannot be read.
  std::map<std::string, size_t> unread;
};

/// Any sections may be missing but ENTITIES.
Document parse(std::string_view bytes);

}  // namespace windrow::formats::dxf
