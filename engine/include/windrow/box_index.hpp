// An R-tree of numbered boxes. Boost's cannot search along a ray, nor put the parts of a box where the box
// was.
#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "windrow/plane.hpp"

namespace windrow {

class BoxIndex {
 public:
  BoxIndex() = default;
  /// Numbers the shapes from 0.
  template <class Shapes, class BoxOf = std::identity>
  explicit BoxIndex(const Shapes& shapes, BoxOf box_of = {}) : slots_(shapes.size()) {
    std::vector<Entry> entries;
    entries.reserve(shapes.size());
    for (const auto& shape : shapes)
      entries.push_back({std::invoke(box_of, shape), static_cast<int>(entries.size())});
    if (!entries.empty()) root_ = pack(entries);
  }

  /// The number must not be in use.
  void insert(const Extent& box, int number);
  /// The same, but quicker, for a box that lies in or next to that of `neighbour`.
  void insert_beside(int neighbour, const Extent& box, int number);
  void erase(int number);

  /// The numbers of the boxes that meet `box`, in rising order.
  template <class List = std::vector<int>>
  List meeting(const Extent& box) const {
    List numbers;
    any_meeting(box, [&](int number) {
      numbers.push_back(number);
      return false;
    });
    std::sort(numbers.begin(), numbers.end());
    return numbers;
  }

  /// Whether the number of a box that meets `box` passes the test. They are tried in no particular order.
  template <class Test>
  bool any_meeting(const Extent& box, const Test& test) const {
    return root_ >= 0 && any_below(nodes_[root_], box, test);
  }

  /// One such number.
  template <class Test>
  std::optional<int> find_meeting(const Extent& box, const Test& test) const {
    std::optional<int> found;
    any_meeting(box, [&](int number) {
      if (test(number)) found = number;
      return found.has_value();
    });
    return found;
  }

  /// Calls `visit(number)` for the boxes whose `bound(box)` is below the limit, low bounds first. What
  /// `visit` returns is the limit from then on.
  template <class Bound, class Visit>
  void search(double limit, const Bound& bound, const Visit& visit) const {
    if (root_ >= 0) search_below(nodes_[root_], limit, bound, visit);
  }

 private:
  static constexpr int kFanOut = 8;

  /// In a leaf the number is the caller's, and elsewhere that of a node.
  struct Entry {
    Extent box;
    int number = 0;
  };
  struct Slot {
    int node = -1;
    int place = 0;
  };
  /// A coordinate to an array, so that the compiler tests the boxes side by side.
  struct Node {
    std::array<double, kFanOut> x0{}, y0{}, x1{}, y1{};
    std::array<int, kFanOut> numbers{};
    int size = 0;
    bool is_leaf = true;
    Slot parent;

    Extent box(int place) const { return {{x0[place], y0[place]}, {x1[place], y1[place]}}; }
    Extent whole() const;
  };

  int add_node(bool is_leaf);
  int pack(std::span<Entry> entries);
  void pack_into(int node, std::span<Entry> entries, std::size_t each);
  static void halve(std::span<Entry> entries, std::size_t first);

  void put(Slot slot, const Entry& entry);
  void append(int node, const Entry& entry) { put({node, nodes_[node].size++}, entry); }
  void add(int node, const Entry& entry);
  void refit(int node);

  template <class Test>
  bool any_below(const Node& node, const Extent& box, const Test& test) const {
    std::array<double, kFanOut> gaps;
    for (int i = 0; i < kFanOut; ++i) {
      const auto larger = [](double a, double b) { return a > b ? a : b; };
      gaps[i] = larger(larger(node.x0[i] - box.high.x, box.low.x - node.x1[i]),
                       larger(node.y0[i] - box.high.y, box.low.y - node.y1[i]));
    }
    std::array<int, kFanOut> met;
    int count = 0;
    for (int i = 0; i < node.size; ++i) {
      met[count] = node.numbers[i];
      count += gaps[i] <= 0 ? 1 : 0;
    }
    for (int i = 0; i < count; ++i) {
      if (node.is_leaf ? test(met[i]) : any_below(nodes_[met[i]], box, test)) return true;
    }
    return false;
  }

  template <class Bound, class Visit>
  void search_below(const Node& node, double& limit, const Bound& bound, const Visit& visit) const {
    std::array<double, kFanOut> bounds;
    std::array<int, kFanOut> numbers;
    int count = 0;
    for (int i = 0; i < node.size; ++i) {
      bounds[count] = bound(node.box(i));
      numbers[count] = node.numbers[i];
      count += bounds[count] < limit ? 1 : 0;
    }
    while (count > 0) {
      const auto best = std::min_element(bounds.begin(), bounds.begin() + count) - bounds.begin();
      if (bounds[best] >= limit) return;
      const int number = numbers[best];
      --count;
      bounds[best] = bounds[count];
      numbers[best] = numbers[count];
      if (node.is_leaf) {
        limit = visit(number);
      } else {
        search_below(nodes_[number], limit, bound, visit);
      }
    }
  }

  /// No node but the root is empty.
  std::vector<Node> nodes_;
  std::vector<int> vacant_nodes_;
  int root_ = -1;
  /// By the caller's number.
  std::vector<Slot> slots_;
};

}  // namespace windrow
