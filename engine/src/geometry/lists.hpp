#pragma once

#include <iterator>
#include <vector>

namespace windrow {

template <class Item>
void move_onto(std::vector<Item>& items, std::vector<Item> more) {
  items.insert(items.end(), std::make_move_iterator(more.begin()), std::make_move_iterator(more.end()));
}

}  // namespace windrow
