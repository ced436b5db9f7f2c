#include "windrow/box_index.hpp"

#include <algorithm>

namespace windrow {
namespace {

/// Half of it. Unlike the area, it tells apart boxes that are lines.
double perimeter_of(const Extent& box) { return box.high.x - box.low.x + box.high.y - box.low.y; }

}  // namespace

Extent BoxIndex::Node::whole() const {
  Extent all;
  for (int place = 0; place < size; ++place) all.add(box(place));
  return all;
}

int BoxIndex::add_node(bool is_leaf) {
  int node = static_cast<int>(nodes_.size());
  if (vacant_nodes_.empty()) {
    nodes_.emplace_back();
  } else {
    node = vacant_nodes_.back();
    vacant_nodes_.pop_back();
  }
  nodes_[node].is_leaf = is_leaf;
  return node;
}

/// Brings the `first` lowest entries to the front, along the axis on which the two halves overlap less.
void BoxIndex::halve(std::span<Entry> entries, std::size_t first) {
  Extent middles;
  Point sizes;
  for (const Entry& entry : entries) {
    middles.add(entry.box.centre());
    sizes = sizes + (entry.box.high - entry.box.low);
  }
  const auto count = static_cast<double>(entries.size());
  const Point spread = middles.high - middles.low;
  const double spacing = perimeter_of(middles) / std::sqrt(count) / 4;
  const bool by_x = spread.x * (sizes.y / count + spacing) > spread.y * (sizes.x / count + spacing);
  const auto axis = by_x ? &Point::x : &Point::y;
  std::ranges::nth_element(entries, entries.begin() + static_cast<std::ptrdiff_t>(first), {},
                           [&](const Entry& entry) { return entry.box.low.*axis + entry.box.high.*axis; });
}

int BoxIndex::pack(std::span<Entry> entries) {
  if (nodes_.empty()) nodes_.reserve(entries.size() / 6 + 8);  // Nearly all nodes are full.
  std::size_t each = 1;
  while (each * kFanOut < entries.size()) each *= kFanOut;
  const int node = add_node(each == 1);
  pack_into(node, entries, each);
  return node;
}

/// Gives the node a child for every `each` entries.
void BoxIndex::pack_into(int node, std::span<Entry> entries, std::size_t each) {
  if (each == 1) {
    for (const Entry& entry : entries) append(node, entry);
  } else if (entries.size() <= each) {
    const int child = pack(entries);
    append(node, {nodes_[child].whole(), child});
  } else {
    const std::size_t first = (entries.size() + each - 1) / each / 2 * each;
    halve(entries, first);
    pack_into(node, entries.first(first), each);
    pack_into(node, entries.subspan(first), each);
  }
}

void BoxIndex::put(Slot slot, const Entry& entry) {
  Node& node = nodes_[slot.node];
  node.x0[slot.place] = entry.box.low.x;
  node.y0[slot.place] = entry.box.low.y;
  node.x1[slot.place] = entry.box.high.x;
  node.y1[slot.place] = entry.box.high.y;
  node.numbers[slot.place] = entry.number;
  if (node.is_leaf && entry.number >= std::ssize(slots_)) slots_.resize(entry.number + 1);
  (node.is_leaf ? slots_[entry.number] : nodes_[entry.number].parent) = slot;
}

/// Makes the boxes above a node tight again.
void BoxIndex::refit(int node) {
  while (node != root_) {
    const Slot parent = nodes_[node].parent;
    const Extent whole = nodes_[node].whole();
    if (nodes_[parent.node].box(parent.place) == whole) return;
    put(parent, {whole, node});
    node = parent.node;
  }
}

void BoxIndex::add(int node, const Entry& entry) {
  if (nodes_[node].size < kFanOut) {
    append(node, entry);
    return refit(node);
  }
  std::array<Entry, kFanOut + 1> entries{entry};
  for (int i = 0; i < kFanOut; ++i) entries[i + 1] = {nodes_[node].box(i), nodes_[node].numbers[i]};
  halve(entries, kFanOut / 2);
  const int sibling = add_node(nodes_[node].is_leaf);
  nodes_[node].size = 0;
  for (int i = 0; i <= kFanOut; ++i) append(i < kFanOut / 2 ? node : sibling, entries[i]);
  if (node == root_) {
    root_ = add_node(false);
    append(root_, {{}, node});
  }
  put(nodes_[node].parent, {nodes_[node].whole(), node});
  add(nodes_[node].parent.node, {nodes_[sibling].whole(), sibling});
}

void BoxIndex::insert(const Extent& box, int number) {
  if (root_ < 0) root_ = add_node(true);
  int node = root_;
  while (!nodes_[node].is_leaf) {
    const Node& here = nodes_[node];
    double least = kEndless;
    for (int place = 0; place < here.size; ++place) {
      Extent grown = here.box(place);
      const double before = perimeter_of(grown);
      grown.add(box);
      // Of the boxes that need not grow, the smallest.
      const double cost = perimeter_of(grown) - 0.95 * before;
      node = cost < least ? here.numbers[place] : node;
      least = std::min(least, cost);
    }
  }
  add(node, {box, number});
}

void BoxIndex::insert_beside(int neighbour, const Extent& box, int number) {
  add(slots_[neighbour].node, {box, number});
}

void BoxIndex::erase(int number) {
  Slot slot = slots_[number];
  for (; nodes_[slot.node].size == 1 && slot.node != root_; slot = nodes_[slot.node].parent) {
    nodes_[slot.node].size = 0;
    vacant_nodes_.push_back(slot.node);
  }
  Node& node = nodes_[slot.node];
  --node.size;
  if (slot.place < node.size) put(slot, {node.box(node.size), node.numbers[node.size]});
  if (node.size == 0) node.is_leaf = true;
  refit(slot.node);
}

}  // namespace windrow
